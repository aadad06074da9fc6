// The text of a CGEL tree, read and written as formats/cgel.py does. A tree is its nodes in
// pre-order, each [depth, function, category, index, attributes, comments].

const BLANKS = String.raw`\s\x1c-\x1f\x85`;
const NAME = String.raw`[^${BLANKS}()":#][^${BLANKS}()":]*`;
const INDEXED = String.raw`(?:(?<index>[^${BLANKS}()":#/]+(?=\s)|[a-z][a-z0-9]*)\s*/\s*)?`;
const TOKEN = new RegExp(
  String.raw`(?<node>(?::(?<role>${NAME})\s*)?\(\s*${INDEXED}(?<category>(?!/)${NAME}))` +
  String.raw`|:(?<key>${NAME})\s*"(?<value>(?:[^"\\\n]|\\.)*)"|(?<close>\))|(?<comment>#[^\n]*)|\S`,
  "g",
);

function readTree(text) {
  const rows = [];
  const open = [];
  let comments = [];
  for (const match of text.matchAll(TOKEN)) {
    const { node, role, index, category, key, value, close, comment } = match.groups;
    const fail = (cause) => {
      throw new SyntaxError(`Line ${text.slice(0, match.index).split("\n").length}: ${cause}`);
    };
    if (comment) comments.push(comment.trimEnd());
    else if (rows.length && !open.length) fail("the tree has ended: one ')' too many, here or above");
    else if (node) {
      if (open.length && !role) fail(`this ${category} has no function, such as :Head`);
      if (!open.length && role) fail("the root has no function");
      if (open.length >= FACTS.mostLevels || rows.length >= FACTS.mostNodes) fail("the tree is too large");
      open.push([open.length, role ?? "", category, index ?? "", [], comments]);
      rows.push(open.at(-1));
      comments = [];
    } else if (!open.length) fail("a tree starts with '(' and a category");
    else if (key) open.at(-1)[4].push([key, value.replace(/\\(["\\])/g, "$1")]);
    else if (close) open.pop();
    else fail(`unexpected ${text.slice(match.index).split("\n")[0].slice(0, 30)}`);
  }
  if (!rows.length) throw new SyntaxError("There is no tree.");
  if (open.length) throw new SyntaxError(`The tree lacks ${open.length} closing ')'.`);
  rows.at(-1)[5].push(...comments);
  return rows;
}

function writeTree(rows) {
  return rows.map(([depth, role, category, index = "", attributes = [], comments = []], number) => {
    const pairs = attributes.map(([key, value]) => ` :${key} "${value.replace(/["\\]/g, "\\$&")}"`);
    const closing = ")".repeat(depth + 1 - (rows[number + 1]?.[0] ?? 0));
    const node = `${role && `:${role} `}(${index && `${index} / `}${category}${pairs.join("")}${closing}`;
    return [...comments, node].map((text) => "    ".repeat(depth) + text).join("\n");
  }).join("\n");
}

// What a `sent` line holds.
function terminalsOf(rows) {
  const leaves = rows.filter(([depth], number) => (rows[number + 1]?.[0] ?? 0) <= depth);
  const words = leaves.map(([, , category, , attributes = []]) =>
    category === "GAP" ? "--" : attributes.find(([key]) => key === "t")?.[1]);
  return words.filter(Boolean).join(" ");
}
