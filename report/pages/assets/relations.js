// Gold arcs above the words, and the wrong predicted ones below them.

function comparisonOf({ gold, pred, wrong }) {
  const [right, guessed] = [arcsOf(gold), arcsOf(pred)];
  const pairs = wrong.map(([ours, theirs]) => [right[ours - 1], guessed[theirs - 1]]);
  for (const [missed, mistaken] of pairs) {
    if (missed) missed.style = "missed";
    if (mistaken) Object.assign(mistaken, { style: "wrong", relation: `✗ ${mistaken.relation}` });
  }
  const hasSameWords = gold.length === pred.length && gold.every(([form], n) => form === pred[n][0]);
  const pictures = hasSameWords
    ? [drawArcs(gold, "gold and wrong arcs", right, guessed.filter((arc) => arc.style))]
    : [drawArcs(gold, "gold arcs", right), drawArcs(pred, "predicted arcs", [], guessed)];
  for (const pair of pairs) lightTogether(...pair.map((arc) => arc?.element));
  return [html("section", { class: "pane" }, pictures)];
}

new List({
  filters: {
    ...(ITEMS.some((item) => item.cost) ? { "with errors": (item) => item.cost } : {}),
    all: Boolean,
    ...filtersByKind(["head", "relation", "tokenisation"]),
  },
  orders: BY_COST,
  keys: [],
  measure: (item) => `${item.cost} wrong`,
  body: comparisonOf,
});
byId("keys").append("Gold arcs are above, heavy where missed. Wrong arcs are below, dashed and marked ✗.");
