// Deciding between A and B, and the file that results.

const isIdentical = (item) => !item.kinds.length;
const work = new Work("adjudication", (item) => [item.id, item.sides.map((s) => s?.rows ?? s?.unread)],
  (item) => list.refresh(item));
// The choice is A, B or edited. `tree` is the edited text, and `draft` one that is being typed.
const choiceOf = (item) => work.of(item).choice ?? (isIdentical(item) ? "identical" : "undecided");
const isUndecided = (item) => choiceOf(item) === "undecided";
const triangles = html("input", { type: "checkbox", checked: "", onchange: redraw });

function redraw() {
  for (const item of list.cards.keys()) list.refresh(item);
}

function choose(item, choice, more = {}) {
  if (LETTERS.includes(choice) && !item.sides[LETTERS.indexOf(choice)]?.rows) return;
  work.update(item, { choice, draft: undefined, ...more });
  list.refresh(item);
  if (choice) list.goToNextOpen();
}

// The side whose comments, and unless it was edited whose tree, go into the file.
function sideOf(item) {
  const [a, b] = item.sides;
  return choiceOf(item) === "B" || !a || (!a.rows && b?.rows) ? b : a;
}

function textOf(item) {
  const side = sideOf(item);
  if (choiceOf(item) === "edited") return work.of(item).tree;
  return side.rows ? writeTree(side.rows) : side.unread;
}

function edit(item) {
  work.update(item, { draft: work.of(item).draft ?? textOf(item) });
  list.refresh(item);
  list.focus(item, "textarea");
}

function editorOf(item) {
  const [preview, error] = [html("div", { class: "pane" }), html("p", { class: "error", role: "alert" })];
  const area = html("textarea", { spellcheck: "false", "aria-label": "The tree's text" });
  const read = () => {
    try {
      const rows = readTree(area.value);
      preview.replaceChildren(drawTree(rows, "the edited tree").element);
      error.textContent = "";
      return rows;
    } catch (fault) {
      error.textContent = fault.message;
      return null;
    }
  };
  const save = () => {
    const rows = read();
    if (rows) choose(item, "edited", { tree: writeTree(rows) });
  };
  const cancel = () => {
    work.update(item, { draft: undefined });
    list.refresh(item);
  };
  area.value = work.of(item).draft;
  area.rows = Math.min(area.value.split("\n").length + 2, 26);
  area.oninput = () => {
    work.update(item, { draft: area.value });
    read();
  };
  area.onkeydown = (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && save();
  read();
  return html("div", { class: "editor" },
    html("div", {}, area, error, html("div", { class: "actions" },
      html("button", { onclick: save }, "Save (Ctrl+Enter)"), html("button", { onclick: cancel }, "Cancel"))),
    preview);
}

function bodyOf(item) {
  const choice = choiceOf(item);
  const button = (label, own, action) =>
    html("button", { "aria-pressed": own === choice, onclick: action ?? (() => choose(item, own)) }, label);
  const isEditing = work.of(item).draft !== undefined;
  const edited = choice === "edited" && !isEditing && html("section", { class: "pane edited chosen" },
    html("h2", {}, "Edited"), drawTree(readTree(work.of(item).tree), "the edited tree").element);
  return [
    html("div", { class: "actions" },
      button("Take A", "A"), button("Take B", "B"), button("Edit", "edited", () => edit(item)),
      button("Undo", undefined), noteField(work, item, "Note")),
    isEditing && editorOf(item),
    html("div", { class: "pair" }, comparisonOf(item, choice, triangles.checked && !isIdentical(item)), edited),
  ];
}

const keyOf = (comment) => comment.match(/^#\s*([^\s=#][^\s=]*(?: id)?)\s*=/)?.[1];

// Comments that only the other side has are kept too.
function commentsOf(item) {
  const [side, choice, note] = [sideOf(item), choiceOf(item), oneLine(work.of(item).note ?? "")];
  const other = item.sides.find((candidate) => candidate !== side);
  const own = new Set(side.comments.map((comment) => keyOf(comment) ?? comment));
  const extra = (other?.comments ?? []).filter((c) => !own.has(keyOf(c) ?? c) && keyOf(c) !== "sent");
  const kept = [...side.comments, ...extra]
    .filter((comment) => keyOf(comment) !== "adjudication" && !(note && keyOf(comment) === "adjudication_note"))
    .map((comment) =>
      choice === "edited" && keyOf(comment) === "sent" ? `# sent = ${terminalsOf(readTree(textOf(item)))}` : comment);
  return [...kept, `# adjudication = ${choice}`, note && `# adjudication_note = ${note}`];
}

function adjudicated() {
  const entries = ITEMS.flatMap((item) => {
    const afterword = new Set(item.sides.flatMap((side) => side?.afterword ?? []));
    const lines = [...commentsOf(item), textOf(item), ...afterword];
    return [...item.before, lines.filter(Boolean).join("\n"), ...(item.after ?? [])];
  });
  return `${entries.join("\n\n")}\n`;
}

const save = () => download("adjudicated.cgel", adjudicated());
const hasFindings = (item) => item.sides.some((side) => side?.findings.length);
const disagreements = ITEMS.filter((item) => !isIdentical(item));
const firstFilters = { disagreements: (item) => !isIdentical(item), all: Boolean };

byId("tools").append(
  html("label", {}, triangles, " Fold what agrees"),
  html("button", { id: "download", onclick: save }, "Download .cgel"));
const list = new List({
  filters: {
    ...(disagreements.length ? firstFilters : { all: Boolean }),
    undecided: isUndecided,
    ...filtersByKind(["only in A", "only in B", ...PARTS, "attributes", "not scored"]),
    "validator findings": hasFindings,
  },
  orders: BY_COST,
  keys: [
    ["a", "take A", (item) => choose(item, "A")],
    ["b", "take B", (item) => choose(item, "B")],
    ["e", "edit", edit],
    ["n", "note", (item) => list.focus(item, ".note")],
    ["x", "undo", (item) => choose(item, undefined)],
    ["u", "next undecided", () => list.goToNextOpen()],
    ["f", "fold", () => triangles.click()],
    ["d", "download", save],
  ],
  measure: (item) => (item.cost === null ? "not scored" : `cost ${item.cost}`),
  status: choiceOf,
  isOpen: isUndecided,
  body: bodyOf,
  progress: () => `${disagreements.filter((item) => !isUndecided(item)).length} of ${disagreements.length} decided`,
});
byId("keys").append("Marks: − only in A, + only in B, ≠ differs where underlined, ! validator");
