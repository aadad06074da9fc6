// Two trees side by side, with their differences and the validator's findings marked.

const PARTS = ["category", "function", "lexeme", "antecedent"];
const LETTERS = ["A", "B"];

// What a drawing does not show of a node.
const detailsOf = ([, , , , attributes = [], comments = []]) =>
  [...attributes.filter(([key]) => key !== "t").map(([key, value]) => `:${key} "${value}"`), ...comments];

function marksOf(item) {
  const marks = [new Map(), new Map()];
  const add = (side, number, note, more) => {
    const mark = marks[side].get(number) ?? { notes: [] };
    marks[side].set(number, { ...mark, ...more, notes: [...mark.notes, note] });
  };
  if (item.partners) {
    const paired = new Set(item.partners);
    const [a, b] = item.sides.map((side) => side.rows);
    item.partners.forEach((partner, number) => {
      if (partner < 0) return add(0, number, "only in A", { kind: "deleted" });
      const differing = PARTS.filter((_, bit) => item.differences[number] & (1 << bit));
      const details = [a[number], b[partner]].map(detailsOf);
      const apart = details.map((own, side) => own.filter((detail) => !details[1 - side].includes(detail)));
      if (apart.flat().length) differing.push("attributes");
      if (differing.length) {
        for (const [side, own] of [number, partner].entries()) {
          add(side, own, `different ${differing.join(", ")}`, { kind: "changed", differing, apart: apart[side] });
        }
      }
    });
    b.forEach((_, number) => paired.has(number) || add(1, number, "only in B", { kind: "inserted" }));
  }
  item.sides.forEach((tree, side) => {
    for (const [number, rule, message] of tree?.findings ?? []) {
      add(side, number, `${rule} ${message}`, { hasFinding: true });
    }
  });
  return marks;
}

function comparisonOf(item, choice, withTriangles) {
  const marks = marksOf(item);
  const drawn = item.sides.map((tree, side) =>
    tree?.rows && drawTree(tree.rows, `tree ${LETTERS[side]}`, marks[side], withTriangles));
  item.partners?.forEach((partner, n) => lightTogether(drawn[0].nodes.get(n), drawn[1].nodes.get(partner)));
  return item.sides.map((tree, side) => {
    const findings = (tree?.findings ?? []).map(([number, rule, message]) => {
      const entry = html("li", {}, html("b", {}, `! ${rule} `), message);
      lightTogether(entry, drawn[side]?.nodes.get(number));
      return entry;
    });
    const details = [...marks[side]].filter(([, mark]) => mark.apart?.length).map(([number, mark]) => {
      const [, , category, , attributes = []] = tree.rows[number];
      const name = attributes.find(([key]) => key === "t")?.[1] ?? category;
      const entry = html("li", {}, html("b", {}, `≠ ${name} `), mark.apart.join(" "));
      lightTogether(entry, drawn[side].nodes.get(number));
      return entry;
    });
    const remarks = (tree?.comments ?? []).filter((comment) => !item.sides[1 - side]?.comments.includes(comment))
      .filter((comment) => !/^#\s*sent\s*=/.test(comment)).map((comment) => html("li", {}, comment));
    // Two trees too wide to stand side by side go one above the other.
    const style = `flex-basis: ${drawn[side]?.element.leastWidth ?? 0}px`;
    return html("section", { class: choice === LETTERS[side] ? "pane chosen" : "pane", style },
      html("h2", {}, `${LETTERS[side]}: ${FACTS.names[side].split(/[\\/]/).pop()}`),
      drawn[side]?.element ?? html("pre", {}, tree?.unread || "No tree."),
      html("ul", { class: "findings" }, findings, details, remarks));
  });
}
