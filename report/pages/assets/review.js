// Marking each analysis as correct or incorrect.

const work = new Work("review", (item) => [item.id, item.words ?? item.rows], (item) => list.refresh(item));
const verdictOf = (item) => work.of(item).verdict ?? "unjudged";
const having = (verdict) => (item) => verdictOf(item) === verdict;

function judge(item, verdict) {
  work.update(item, { verdict });
  list.refresh(item);
  // An incorrect one stays current, for its comment.
  if (verdict === "correct") list.goToNextOpen();
}

function bodyOf(item) {
  const button = (label, verdict) =>
    html("button", { "aria-pressed": verdict === verdictOf(item), onclick: () => judge(item, verdict) }, label);
  const drawing = item.words
    ? drawArcs(item.words, item.text, arcsOf(item.words))
    : drawTree(item.rows, item.text).element;
  return [
    html("div", { class: "actions" }, button("Correct", "correct"), button("Incorrect", "incorrect"),
      button("Undo", undefined), noteField(work, item, "Comment")),
    html("section", { class: "pane" }, drawing),
  ];
}

function save() {
  // A spreadsheet would run a cell that starts like a formula.
  const cell = (value) => `"${String(value ?? "").replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
  const rows = ITEMS.map((item) =>
    [item.file, item.line, item.id, item.speaker, item.text, item.confidence, verdictOf(item), work.of(item).note]
      .map(cell).join(","));
  download("verdicts.csv", `file,line,sent_id,speaker,text,confidence,verdict,comment\n${rows.join("\n")}\n`);
}

byId("tools").append(html("button", { id: "download", onclick: save }, "Download verdicts"));
const list = new List({
  filters: { all: Boolean, ...Object.fromEntries(["unjudged", "correct", "incorrect"].map((v) => [v, having(v)])) },
  orders: {
    "in file order": () => 0,
    ...(ITEMS.some((item) => item.confidence !== null) ? { "least confident first": (item) => item.confidence ?? 2 } : {}),
  },
  keys: [
    ["c", "correct", (item) => judge(item, "correct")],
    ["i", "incorrect", (item) => judge(item, "incorrect")],
    ["n", "comment", (item) => list.focus(item, ".note")],
    ["x", "undo", (item) => judge(item, undefined)],
    ["u", "next unjudged", () => list.goToNextOpen()],
    ["d", "download", save],
  ],
  measure: (item) => (item.confidence === null ? "" : `confidence ${item.confidence}`),
  status: verdictOf,
  isOpen: having("unjudged"),
  body: bodyOf,
  progress: () => ["correct", "incorrect", "unjudged"].map((v) => `${ITEMS.filter(having(v)).length} ${v}`).join(", "),
});
