// Deciding between A and B, and the file that results.

const isIdentical = (item) => !item.kinds.length;
const work = new Work("adjudication", (item) => [item.id, item.sides.map((s) => s?.rows ?? s?.unread)],
  (item) => list.refresh(item));
// The choice is A, B or edited. `tree` is the edited text, and `draft` one that is being typed.
const keyOf = (comment) => comment.match(/^#\s*([^\s=#][^\s=]*(?: id)?)\s*=/)?.[1];
const said = (side, key) => side?.comments.find((comment) => keyOf(comment) === key)?.replace(/^[^=]*=/, "").trim();
const hasDraft = (item) => work.of(item).draft !== undefined;

// The side that was settled in an earlier round, unless the other was settled differently.
function settledSide(item) {
  const settled = item.sides.filter((side) => ["A", "B", "edited"].includes(said(side, "adjudication")));
  return settled.length === 1 || isIdentical(item) ? settled[0] : undefined;
}

function choiceOf(item) {
  const wasLeftOpen = item.sides.some((side) => said(side, "adjudication") === "undecided");
  const unasked = isIdentical(item) && !wasLeftOpen ? "identical" : "undecided";
  return work.of(item).choice ?? (settledSide(item) ? "settled earlier" : unasked);
}

const isUndecided = (item) => choiceOf(item) === "undecided";
const earlierNote = (item) => [...new Set(item.sides.map((s) => said(s, "adjudication_note")))].filter(Boolean).join(" / ");
const triangles = html("input", { type: "checkbox", checked: "", onchange: redraw });
const fitting = html("input", { type: "checkbox", onchange: () => document.body.classList.toggle("fit", fitting.checked) });

function redraw() {
  for (const item of list.cards.keys()) list.refresh(item);
}

function choose(item, choice, more = {}) {
  if (LETTERS.includes(choice) && !item.sides[LETTERS.indexOf(choice)]?.rows) return;
  work.decide(item, "choice", choice, more);
  list.refresh(item);
  list.goToNextOpen();
}

// The side whose comments, and unless it was edited whose tree, go into the file.
function sideOf(item) {
  const [a, b] = item.sides;
  if (choiceOf(item) === "settled earlier") return settledSide(item);
  return choiceOf(item) === "B" || !a || (!a.rows && b?.rows) ? b : a;
}

const writtenAs = (side) => (side?.rows ? writeTree(side.rows) : side?.unread ?? "");
const textOf = (item) => (choiceOf(item) === "edited" ? work.of(item).tree : writtenAs(sideOf(item)));

// Without a side to start from, an earlier edit is taken up again.
function edit(item, side) {
  const earlier = work.of(item).draft ?? work.of(item).tree;
  const isOwnWork = earlier !== undefined && !item.sides.some((own) => writtenAs(own) === earlier);
  if (side && isOwnWork && !confirm("Start again, and lose your edit of this sentence?")) return;
  work.update(item, { draft: side ? writtenAs(side) : earlier ?? textOf(item) });
  list.refresh(item);
  list.focus(item, "textarea");
}

function editorOf(item) {
  const [preview, error] = [html("div", { class: "pane" }), html("p", { class: "error", role: "alert" })];
  const area = html("textarea", { spellcheck: "false", "aria-label": "The tree's text" });
  const read = () => {
    try {
      const rows = readTree(area.value);
      if (rows[0][5].length || rows.some((row) => row[5].some((c) => /^(sent.id|text|sent)$/.test(keyOf(c))))) {
        throw new SyntaxError("Give the tree alone: the sentence keeps its own # lines.");
      }
      const across = preview.firstChild?.scrollLeft ?? 0;
      preview.replaceChildren(drawTree(rows, "the edited tree").element);
      preview.firstChild.scrollLeft = across;
      error.textContent = "";
      return rows;
    } catch (fault) {
      error.textContent = fault.message;
      return null;
    }
  };
  const save = () => {
    const rows = read();
    if (rows) choose(item, "edited", { tree: writeTree(rows), draft: undefined });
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
  area.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) save();
    if (event.key === "Tab" && !event.shiftKey) {
      event.preventDefault();
      area.setRangeText("    ", area.selectionStart, area.selectionStart, "end");
      area.oninput();
    }
  });
  read();
  return html("div", { class: "editor" },
    html("div", {}, area, error, html("div", { class: "actions" },
      html("button", { onclick: save }, "Save (Ctrl+Enter)"), html("button", { onclick: cancel }, "Discard"))),
    preview);
}

function bodyOf(item) {
  const choice = choiceOf(item);
  const take = (letter) => actionButton(`Take ${letter}`, () => choose(item, letter), letter === choice);
  const isEditing = hasDraft(item);
  const edited = choice === "edited" && !isEditing && html("section", { class: "pane edited chosen" },
    html("h2", {}, "Edited"), drawTree(readTree(work.of(item).tree), "the edited tree").element);
  return [
    html("div", { class: "actions" },
      LETTERS.map(take), actionButton("Edit", () => edit(item), choice === "edited"),
      actionButton("Edit B", () => edit(item, item.sides[1])),
      actionButton("Undo", () => list.undo(work, item, "choice")),
      noteField(work, item, "Note", earlierNote(item))),
    isEditing && editorOf(item),
    html("div", { class: "pair" }, comparisonOf(item, choice, triangles.checked && !isIdentical(item)), edited),
  ];
}

const isFromFolders = new Set(ITEMS.map((item) => item.file)).size > 1;

// The other side's comments are kept too. Where both have a key, the other's gets its letter.
function commentsOf(item) {
  const [side, choice] = [sideOf(item), choiceOf(item)];
  const note = oneLine(work.of(item).note ?? earlierNote(item));
  const place = item.sides.findIndex((candidate) => candidate !== side);
  const extra = (item.sides[place]?.comments ?? []).flatMap((comment) => {
    const key = keyOf(comment);
    if (!key) return side.comments.includes(comment) ? [] : comment;
    if (said(side, key) === undefined) return key === "sent" ? [] : comment;
    const isKnown = side.comments.some((own) => own.replace(/\s/g, "") === comment.replace(/\s/g, ""));
    return isKnown || /^(sent|adjudication.*)$/.test(key) ? [] : comment.replace(key, `${key}_${LETTERS[place]}`);
  });
  const kept = [...side.comments, ...extra.filter((comment) => !side.comments.includes(comment))]
    .filter((comment) => !["adjudication", "adjudication_note"].includes(keyOf(comment)))
    .map((comment) =>
      choice === "edited" && keyOf(comment) === "sent" ? `# sent = ${terminalsOf(readTree(textOf(item)))}` : comment);
  return [
    ...kept,
    `# adjudication = ${choice === "settled earlier" ? said(side, "adjudication") : choice}`,
    note && `# adjudication_note = ${note}`,
    isFromFolders && !said(side, "adjudication_source") && `# adjudication_source = ${oneLine(item.file)}`,
  ];
}

function adjudicated() {
  const entries = ITEMS.flatMap((item) => {
    const afterword = new Set(item.sides.flatMap((side) => side?.afterword ?? []));
    const lines = [...commentsOf(item), textOf(item), ...afterword];
    return [...item.before, lines.filter(Boolean).join("\n"), ...(item.after ?? [])];
  });
  return `${entries.join("\n\n")}\n`;
}

function save() {
  const drafts = ITEMS.filter(hasDraft).length;
  notify(drafts ? `Unsaved edits are not in the download: ${drafts}. Show "unsaved edits" lists them.` : "");
  download("adjudicated.cgel", adjudicated());
}

const hasFindings = (item) => item.sides.some((side) => side?.findings.length);
const disagreements = new Set(ITEMS.filter((item) => choiceOf(item) !== "identical"));
const firstFilters = { disagreements: (item) => disagreements.has(item), all: Boolean };

byId("tools").append(
  html("label", {}, triangles, " Fold what agrees"),
  html("label", {}, fitting, " Fit"),
  html("button", { id: "download", onclick: save }, "Download .cgel"));
const list = new List({
  filters: {
    ...(disagreements.size ? firstFilters : { all: Boolean }),
    undecided: isUndecided,
    "unsaved edits": hasDraft,
    ...filtersByKind(["only in A", "only in B", ...PARTS, "attributes", "not scored"]),
    "validator findings": hasFindings,
  },
  orders: BY_COST,
  keys: [
    ["a", "take A", (item) => choose(item, "A")],
    ["b", "take B", (item) => choose(item, "B")],
    ["e", "edit", (item) => edit(item)],
    ["r", "edit B", (item) => edit(item, item.sides[1])],
    ["n", "note", (item) => list.focus(item, ".note")],
    ["x", "undo", (item) => list.undo(work, item, "choice")],
    ["u", "next undecided", () => list.goToNextOpen()],
    ["f", "fold", () => triangles.click()],
    ["z", "fit", () => fitting.click()],
    ["d", "download", save],
  ],
  measure: (item) => (item.cost === null ? "not scored" : `cost ${item.cost}`),
  status: (item) => choiceOf(item) + (hasDraft(item) ? ", editing" : ""),
  isOpen: isUndecided,
  body: bodyOf,
  progress: () => `${[...disagreements].filter((item) => !isUndecided(item)).length} of ${disagreements.size} decided`,
});
byId("keys").append("Marks: − only in A, + only in B, ≠ differs where underlined, ! validator");
