// Draws dependency arcs. A word is [form, tag, head, relation].

const LEVEL = 24;

const arcsOf = (words) => words.map(([, , head, relation], n) => ({ word: n + 1, head, relation }));

// Sets each arc's level, and returns that of a root: above them all.
function stackArcs(arcs, length) {
  const taken = Array(length + 1).fill(0);
  const span = ({ word, head }) => [Math.min(word, head), Math.max(word, head)];
  const byLength = arcs.filter((arc) => arc.head).sort((a, b) => Math.abs(a.word - a.head) - Math.abs(b.word - b.head));
  for (const arc of byLength) {
    arc.level = Math.max(...taken.slice(...span(arc))) + 1;
    taken.fill(arc.level, ...span(arc));
  }
  const top = Math.max(...taken) + (arcs.some((arc) => !arc.head) ? 1 : 0);
  for (const arc of arcs) if (!arc.head) arc.level = top;
  return top;
}

// Far enough apart for the words, their tags, and the label of each arc.
function wordCentres(words, arcs) {
  const centres = [0];
  let edge = 0;
  words.forEach(([form, tag], n) => {
    const ending = arcs.filter(({ word, head }) => Math.max(word, head) === n + 1);
    const over = ending.filter((arc) => !arc.head).map((arc) => widthOf(arc.relation, 12));
    const half = Math.max(widthOf(form, 14), widthOf(tag, 12), 24, ...over) / 2;
    const needed = ending.filter((arc) => arc.head)
      .map(({ word, head, relation }) => centres[Math.min(word, head)] + widthOf(relation, 12) + 20);
    centres.push(Math.max(edge + half, ...needed));
    edge = centres.at(-1) + half + 10;
  });
  return [centres, edge - 10];
}

// `way` is -1 for an arc above the words and 1 for one below.
function arcOf({ word, head, relation, level, style = "" }, centres, base, way) {
  const [x, y] = [centres[word], base + way * level * LEVEL];
  const start = head ? centres[head] + Math.sign(x - centres[head]) * (4 + 8 / level) : x;
  return svg("g", { class: `arc ${style}` },
    line([[start, head ? base : y], [start, y], [x, y], [x, base]]),
    line([[x - 3, base + 6 * way], [x, base], [x + 3, base + 6 * way]]),
    svg("text", { x: (start + x) / 2, y: way < 0 ? y - 4 : y + 13, class: "small" }, relation));
}

// Each arc gets its drawing as `element`.
function drawArcs(words, label, above, below = []) {
  const [centres, width] = wordCentres(words, [...above, ...below]);
  const base = stackArcs(above, words.length) * LEVEL + 10;
  const depth = below.length ? stackArcs(below, words.length) * LEVEL + 14 : 0;
  for (const arc of above) arc.element = arcOf(arc, centres, base, -1);
  for (const arc of below) arc.element = arcOf(arc, centres, base + 38, 1);
  const texts = words.flatMap(([form, tag], n) => [
    svg("text", { x: centres[n + 1], y: base + 16 }, form),
    svg("text", { x: centres[n + 1], y: base + 31, class: "small" }, tag),
  ]);
  return picture(width, base + 34 + depth, label, [...[...above, ...below].map((a) => a.element), ...texts]);
}
