// Draws a constituent tree. The layout is that of report/drawing, with the browser's own measures.

const ROW = 46;

const splitSubscript = (label) => label.match(/^([^_]+)_(\p{L}+)$/u)?.slice(1) ?? [label, ""];

function shapesOf(rows) {
  const path = [];
  return rows.map(([depth, role, label, index = "", attributes = []], number) => {
    const [category, subscript] = splitSubscript(label);
    const written = attributes.map(([key, value]) =>
      key === "correct" ? `[${value}]` : key === "t" || key === "p" ? value : "");
    const shape = {
      number, depth, role, category, index, attributes,
      subscript: [subscript, index].filter(Boolean).join(" "),
      words: label === "GAP" ? "–" : written.join(""),
      isHead: role === "Head" || role.endsWith("-Head"),
      parent: path[depth - 1],
      children: [],
    };
    shape.parent?.children.push(shape);
    path[depth] = shape;
    return shape;
  });
}

// Returns the shapes that stay in view. Each triangle holds a phrase with nothing of interest.
function folded(shapes, isOfInterest) {
  for (const shape of shapes.toReversed()) {
    shape.isPlain = !isOfInterest(shape.number) && shape.children.every((c) => c.isPlain && !c.index);
    shape.allWords = shape.children.length ? shape.children.map((c) => c.allWords).join(" ") : shape.words;
  }
  const shown = shapes.slice(0, 1);
  for (const shape of shown) {
    const hasDepth = shape.children.some((child) => child.children.length);
    if (shape.parent && shape.isPlain && hasDepth) {
      Object.assign(shape, { isTriangle: true, words: shape.allWords, children: [] });
    }
    shown.push(...shape.children);
  }
  return shown;
}

// From a fused node's parent up to the other phrase in which it has a function.
function secondPath({ role, parent }) {
  if (!/-Head$|^Head-/.test(role) || !parent?.parent) return [];
  const path = [parent, parent.parent];
  while (role === "Det-Head" && path.at(-1).category === "Nom" && path.at(-1).parent) {
    path.push(path.at(-1).parent);
  }
  return path.at(-1).category === "NP" ? path : path.slice(0, 2);
}

// Sets each shape's x and returns the width of them all.
function placeShapes(shapes) {
  const passed = new Set(shapes.flatMap((shape) => secondPath(shape).slice(0, -1)));
  for (const shape of shapes.toReversed()) {
    const category = widthOf(shape.category, 14) + widthOf(shape.subscript, 12);
    shape.half = Math.max(category, widthOf(`${shape.role}:`, 12)) / 2 + 3;
    shape.wordsHalf = widthOf(shape.words, 14) / 2;
    let rows = [];
    for (const child of shape.children) {
      const shared = rows.slice(0, child.outline.length);
      child.offset = rows.length ? Math.max(...shared.map((row, n) => row[1] - child.outline[n][0])) + 12 : 0;
      child.outline.forEach(([left, right], n) => {
        rows[n] = [rows[n]?.[0] ?? left + child.offset, right + child.offset];
      });
    }
    const isLoneFusion = shape.children.length === 1 && secondPath(shape.children[0]).length;
    const middle = isLoneFusion ? shape.half / 2 : (shape.children.at(-1)?.offset ?? 0) / 2;
    for (const child of shape.children) child.offset -= middle;
    if (!shape.children.length) rows = [[-shape.wordsHalf, shape.wordsHalf]];
    const own = [-shape.half - (passed.has(shape) ? 10 : 0), shape.half];
    shape.outline = [own, ...rows.map((row) => row.map((edge) => edge - middle))];
  }
  const edges = shapes[0].outline.flat();
  for (const shape of shapes) shape.x = shape.parent ? shape.parent.x + shape.offset : -Math.min(...edges);
  return Math.max(...edges) - Math.min(...edges);
}

function edgesOf(shape) {
  const foot = ({ x, depth }) => [x, depth * ROW + 32];
  const top = [shape.x, shape.depth * ROW];
  const edges = shape.parent ? [line([foot(shape.parent), top], shape.isHead ? "heavy" : "")] : [];
  const path = secondPath(shape).reverse();
  if (path.length) {
    const beside = path.slice(1).flatMap((above) =>
      [2, 30].map((drop) => [above.x - above.half - 6, above.depth * ROW + drop]));
    edges.push(line([foot(path[0]), ...beside, top], shape.isHead ? "" : "heavy"));
  }
  if (!shape.children.length && shape.words) {
    const [half, y] = [shape.isTriangle ? shape.wordsHalf : 0, (shape.depth + 1) * ROW];
    edges.push(line([foot(shape), [shape.x - half, y], [shape.x + half, y], foot(shape)]));
  }
  return edges;
}

const BADGES = { deleted: "−", inserted: "+", changed: "≠" };

// A mark has a kind from BADGES, the parts of the label that differ, and notes.
function nodeOf(shape, { kind = "", differing = [], notes = [], hasFinding }) {
  const { x, half } = shape;
  const y = shape.depth * ROW;
  const [role, kindOfRole] = splitSubscript(shape.role);
  const style = (part, usual = "") => (differing.includes(part) ? `${usual} differs` : usual);
  const badge = (sign, across, down) => [
    svg("circle", { cx: across, cy: down, r: 6.5 }),
    svg("text", { x: across, y: down + 4, class: "badge" }, sign),
  ];
  const attributes = shape.attributes.map(([key, value]) => `:${key} "${value}"`).join(" ");
  return svg("g", { class: `node ${kind}` },
    svg("title", {}, [...notes, attributes].join("\n").trim()),
    svg("rect", { x: x - half, y, width: 2 * half, height: 32, rx: 3 }),
    shape.role && svg("text", { x, y: y + 12, class: style("function", "small") }, role,
      kindOfRole && svg("tspan", { "baseline-shift": -2, "font-size": 10 }, kindOfRole), ":"),
    svg("text", { x, y: y + 26, class: style("category") }, shape.category,
      shape.subscript && svg("tspan", { dy: 3, class: style("antecedent", "small") }, shape.subscript)),
    !shape.children.length && svg("text", { x, y: y + ROW + 14, class: style("lexeme", "words") }, shape.words),
    kind && badge(BADGES[kind], x + half + 2, y),
    hasFinding && badge("!", x - half - 2, y + 28));
}

// Returns the picture, and its nodes by their number. `marks` are by number too.
function drawTree(rows, label, marks = new Map(), withTriangles = false) {
  const all = shapesOf(rows);
  const shapes = withTriangles ? folded(all, (number) => marks.has(number)) : all;
  const width = placeShapes(shapes);
  const nodes = new Map(shapes.map((s) => [s.number, nodeOf(s, marks.get(s.number) ?? {})]));
  const height = (shapes[0].outline.length - 1) * ROW + 18;
  return { nodes, element: picture(width, height, label, [...shapes.flatMap(edgesOf), ...nodes.values()]) };
}
