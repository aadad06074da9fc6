// What all pages use: their data, making elements, storage and downloads.

const byId = (id) => document.getElementById(id);
const FACTS = JSON.parse(byId("facts").textContent);
const ITEMS = JSON.parse(byId("items").textContent);

// Strings among the children become text, never markup.
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  for (const child of children.flat()) if (child) element.append(child);
  return element;
}

const html = (tag, attributes = {}, ...children) =>
  filled(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const line = (points, style = "") => svg("path", { d: `M${points.join(" ")}`, class: style });
const oneLine = (text) => text.replace(/[\s\x1c-\x1f\x85]+/g, " ").trim();

const ruler = document.createElement("canvas").getContext("2d");

// As if bold, which any label may turn out to be.
function widthOf(text, size) {
  ruler.font = `bold ${size}px Helvetica, Arial, sans-serif`;
  return ruler.measureText(text).width;
}

// It shrinks to fit, but not so far that it cannot be read; beyond that it scrolls.
function picture(width, height, label, children) {
  const [across, down] = [width + 24, height + 20];
  const drawing = svg("svg", {
    class: "drawing",
    viewBox: `-12 -10 ${across} ${down}`,
    role: "img",
    "aria-label": label,
    style: `width: clamp(${0.75 * across}px, 100%, ${across}px)`,
  }, children);
  return Object.assign(html("div", { class: "scroll" }, drawing), { leastWidth: 0.75 * across });
}

// Pointing at any of these lights them all.
function lightTogether(...elements) {
  const group = elements.filter(Boolean);
  for (const element of group) {
    for (const [event, isLit] of [["mouseenter", true], ["mouseleave", false]]) {
      element.addEventListener(event, () => group.forEach((e) => e.classList.toggle("lit", isLit)));
    }
  }
}

// Two 32-bit multiplicative hashes side by side.
function digest(text) {
  let [a, b] = [0x811c9dc5, text.length];
  for (let n = 0; n < text.length; n++) {
    a = Math.imul(a ^ text.charCodeAt(n), 0x01000193);
    b = Math.imul(b ^ text.charCodeAt(n), 0x9e3779b1) ^ (b >>> 15);
  }
  return `${(a >>> 0).toString(36)}-${(b >>> 0).toString(36)}`;
}

// What someone has entered for each item. It is stored under the item's content, so it survives a
// new report on the same files and lapses only where an analysis has changed.
class Work {
  constructor(kind, contentOf, onChange) {
    const names = FACTS.names.map((name) => name.split(/[\\/]/).pop());
    const prefix = `treebridge.${kind}.1.${digest(names.join("\n"))}.`;
    const seen = new Map();
    this.keys = new Map();
    this.entries = new Map();
    for (const item of ITEMS) {
      const content = digest(JSON.stringify(contentOf(item)));
      seen.set(content, (seen.get(content) ?? 0) + 1);
      this.keys.set(item, `${prefix}${content}.${seen.get(content)}`);
      this.load(item);
    }
    // Each decision with what it replaced.
    this.history = [];
    const restored = ITEMS.filter((item) => this.entries.get(item)).length;
    if (restored) {
      notify(`This browser has earlier work on ${restored} of these sentences. `,
        html("button", { onclick: () => this.forget() }, "Start afresh"));
    }
    // The same page may be open in another tab.
    addEventListener("storage", ({ key }) => {
      for (const [item, own] of this.keys) {
        if (key === own || key === null) onChange(this.load(item));
      }
    });
  }

  load(item) {
    this.guarded(() => this.entries.set(item, JSON.parse(localStorage.getItem(this.keys.get(item)))));
    return item;
  }

  of(item) {
    return this.entries.get(item) ?? {};
  }

  update(item, changes) {
    this.entries.set(item, { ...this.of(item), ...changes });
    this.guarded(() => localStorage.setItem(this.keys.get(item), JSON.stringify(this.of(item))));
  }

  decide(item, field, value, more = {}) {
    this.history.push([item, this.of(item)[field]]);
    this.update(item, { [field]: value, ...more });
  }

  // Reopens the item, or if it is open already, takes back the last decision. Returns which item.
  undo(item, field) {
    const [undone, value] = this.of(item)[field] ? [item] : this.history.pop() ?? [item];
    this.update(undone, { [field]: value });
    return undone;
  }

  forget() {
    if (!confirm("Erase all decisions, notes and edits on this page?")) return;
    this.guarded(() => this.keys.forEach((key) => localStorage.removeItem(key)));
    location.reload();
  }

  guarded(action) {
    try {
      action();
    } catch {
      notify("This browser is not saving your work. Download it before you leave.");
    }
  }
}

function notify(...message) {
  byId("warning").replaceChildren(...message);
  byId("warning").hidden = !message[0];
}

// After a click the page moves on, so the second of a double click would meet another sentence.
const actionButton = (label, action, isPressed = false) =>
  html("button", { "aria-pressed": isPressed, onclick: ({ detail }) => detail < 2 && action() }, label);

function noteField(work, item, label, initial = "", onDone = () => {}) {
  const field = html("input", {
    class: "note",
    placeholder: label,
    "aria-label": label,
    oninput: () => work.update(item, { note: field.value }),
    onkeydown: ({ key }) => {
      if (key !== "Enter") return;
      field.blur();
      onDone();
    },
  });
  field.value = work.of(item).note ?? initial;
  return field;
}

function download(name, text) {
  const address = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}
