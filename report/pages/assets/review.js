// Marking each analysis as correct or incorrect.

const work = new Work("review", (item) => [item.id, item.words ?? item.rows ?? item.text], (item) => list.refresh(item));
const verdictOf = (item) => work.of(item).verdict ?? (item.fault ? "broken" : "unjudged");
const VERDICTS = ["correct", "incorrect", "unjudged", ...(ITEMS.some((item) => item.fault) ? ["broken"] : [])];
const having = (verdict) => (item) => verdictOf(item) === verdict;

function judge(item, verdict) {
  work.decide(item, "verdict", verdict);
  list.refresh(item);
  if (verdict === "correct") list.goToNextOpen();
  else list.focus(item, ".note");
}

function bodyOf(item) {
  const button = (label, verdict) => actionButton(label, () => judge(item, verdict), verdict === verdictOf(item));
  const drawing = item.words
    ? drawArcs(item.words, item.text, arcsOf(item.words))
    : item.rows ? drawTree(item.rows, item.text).element : html("p", { class: "error" }, item.fault);
  const moveOn = () => verdictOf(item) !== "unjudged" && list.goToNextOpen();
  return [
    html("div", { class: "actions" }, button("Correct", "correct"), button("Incorrect", "incorrect"),
      actionButton("Undo", () => list.undo(work, item, "verdict")), noteField(work, item, "Comment", "", moveOn)),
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
  filters: { all: Boolean, ...Object.fromEntries(VERDICTS.map((v) => [v, having(v)])) },
  orders: {
    "in file order": () => 0,
    ...(ITEMS.some((item) => item.confidence !== null) ? { "least confident first": (item) => item.confidence ?? 2 } : {}),
  },
  keys: [
    ["c", "correct", (item) => judge(item, "correct")],
    ["i", "incorrect", (item) => judge(item, "incorrect")],
    ["n", "comment", (item) => list.focus(item, ".note")],
    ["x", "undo", (item) => list.undo(work, item, "verdict")],
    ["u", "next unjudged", () => list.goToNextOpen()],
    ["d", "download", save],
  ],
  measure: (item) => (item.confidence === null ? "" : `confidence ${item.confidence}`),
  status: verdictOf,
  isOpen: having("unjudged"),
  body: bodyOf,
  progress: () => VERDICTS.map((v) => `${ITEMS.filter(having(v)).length} ${v}`).join(", "),
});
