// The list of sentences: filters, sorting, the keyboard, and drawing only what comes into view.

const STRETCH = 40;
// Keys that decide nothing, and so work wherever the current sentence is.
const ANYWHERE = "jkufzd";

// `page` gives filters and orders by name, keys as [key, meaning, action], and for an item its
// measure, status and body. Its progress is what the bar shows.
class List {
  constructor(page) {
    this.page = page;
    this.numbers = new Map(ITEMS.map((item, number) => [item, number + 1]));
    this.cards = new Map();
    this.drawer = new IntersectionObserver((entries) => {
      for (const { isIntersecting, target } of entries) if (isIntersecting) this.draw(target.item);
    }, { rootMargin: "300px" });
    this.extender = new IntersectionObserver((entries) => {
      if (entries.some((entry) => entry.isIntersecting)) this.extend(this.cards.size + STRETCH);
    }, { rootMargin: "600px" });
    this.keys = [["j", "next", () => this.step(1)], ["k", "previous", () => this.step(-1)], ...page.keys];
    this.addControls();
    this.resume();
    addEventListener("scroll", () => this.followScrolling());
  }

  // A reload comes back to the same order and sentence.
  resume() {
    history.scrollRestoration = "manual";
    const { filter, order, place } = history.state ?? {};
    if (Object.hasOwn(this.page.filters, filter)) byId("filter").value = filter;
    if (Object.hasOwn(this.page.orders, order)) byId("order").value = order;
    this.arrange();
    if (this.shown.includes(ITEMS[place]) && ITEMS[place] !== this.shown[0]) this.goTo(ITEMS[place]);
  }

  isInView(item) {
    const { top, bottom } = this.cards.get(item).getBoundingClientRect();
    return bottom > byId("controls").getBoundingClientRect().bottom + 60 && top < innerHeight - 20;
  }

  followScrolling() {
    if (!this.current || this.isInView(this.current)) return;
    const seen = [...this.cards.keys()].find((item) => this.isInView(item));
    if (seen) this.select(seen);
  }

  undo(work, item, field) {
    const undone = work.undo(item, field);
    this.refresh(undone);
    if (this.shown.includes(undone)) this.goTo(undone);
  }

  addControls() {
    for (const [id, choices] of [["filter", this.page.filters], ["order", this.page.orders]]) {
      byId(id).append(...Object.keys(choices).map((name) => html("option", {}, name)));
      byId(id).onchange = () => {
        byId(id).blur();
        this.arrange();
      };
    }
    byId("search").oninput = () => this.arrange();
    byId("search").addEventListener("keydown", ({ key }) => key === "Enter" && byId("search").blur());
    for (const button of document.querySelectorAll("[data-kind]")) {
      button.onclick = () => this.showKind(button.dataset.kind);
    }
    byId("keys").append(...this.keys.map(([key, meaning]) => html("span", {}, html("kbd", {}, key), ` ${meaning}`)));
    addEventListener("keydown", (event) => {
      if (event.key === "Escape") event.target.blur?.();
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.target.matches?.("input:not([type=checkbox]), textarea, select")) return;
      const [key, , action] = this.keys.find(([own]) => own === event.key.toLowerCase()) ?? [];
      if (!action || (event.repeat && !"jk".includes(key)) || !(this.current || key === "d")) return;
      event.preventDefault();
      if (ANYWHERE.includes(key) || this.isInView(this.current)) action(this.current);
      else this.goTo(this.current);
    });
  }

  showKind(kind) {
    if (!Object.hasOwn(this.page.filters, kind)) {
      this.page.filters[kind] = (item) => item.kinds.includes(kind);
      byId("filter").append(html("option", { value: kind }, kind));
    }
    byId("filter").value = kind;
    this.arrange();
  }

  arrange() {
    const sought = byId("search").value.toLowerCase();
    const rank = this.page.orders[byId("order").value];
    this.shown = ITEMS.filter(this.page.filters[byId("filter").value])
      .filter((item) => `${item.id} ${item.text}`.toLowerCase().includes(sought))
      .sort((a, b) => rank(a) - rank(b));
    this.drawer.disconnect();
    this.cards.clear();
    byId("list").replaceChildren();
    byId("end").textContent = `${this.shown.length} of ${ITEMS.length} sentences are listed.`;
    this.extend(STRETCH);
    this.select(this.shown.find(this.page.isOpen ?? Boolean) ?? this.shown[0]);
    this.showProgress();
  }

  extend(count) {
    for (const item of this.shown.slice(this.cards.size, count)) {
      const place = [this.numbers.get(item), item.speaker, item.id].filter(Boolean).join(" · ");
      const card = html("article", { onmousedown: () => this.select(item) },
        html("header", {},
          html("span", { class: "place", title: `${item.id} ${item.file}:${item.line}` }, place),
          html("span", { class: "text" }, item.text),
          html("span", { class: "measure" }, this.page.measure(item)),
          html("span", { class: "status" }, this.page.status?.(item))),
        html("div", { class: "body" }));
      card.item = item;
      this.cards.set(item, card);
      byId("list").append(card);
      this.drawer.observe(card);
    }
    // Observing afresh reports the end again if it is still in view.
    this.extender.disconnect();
    if (this.cards.size < this.shown.length) this.extender.observe(byId("end"));
  }

  draw(item) {
    const body = this.cards.get(item)?.lastChild;
    if (body && !body.firstChild) filled(body, {}, this.page.body(item));
  }

  refresh(item) {
    const card = this.cards.get(item);
    if (card) {
      card.querySelector(".status").textContent = this.page.status?.(item) ?? "";
      if (card.lastChild.firstChild) card.lastChild.replaceChildren(...this.page.body(item).filter(Boolean));
    }
    this.showProgress();
  }

  showProgress() {
    byId("progress").textContent = this.page.progress?.() ?? "";
  }

  select(item) {
    this.cards.get(this.current)?.classList.remove("current");
    this.current = item;
    this.extend(this.shown.indexOf(item) + 1);
    this.cards.get(item)?.classList.add("current");
    const view = { filter: byId("filter").value, order: byId("order").value, place: this.numbers.get(item) - 1 };
    try {
      history.replaceState(view, "");
    } catch {
      // Browsers limit how often this may be called, and only a reload's place depends on it.
    }
  }

  goTo(item) {
    if (!item) return;
    this.select(item);
    // The one above is about to come into view, and would push this one down as it is drawn.
    const place = this.shown.indexOf(item);
    this.shown.slice(Math.max(place - 2, 0), place + 1).forEach((near) => this.draw(near));
    scrollBy(0, this.cards.get(item).getBoundingClientRect().top - byId("controls").offsetHeight - 4);
  }

  // The first press only brings the current sentence to the top.
  step(by) {
    const isBelow = by > 0 && this.cards.get(this.current).getBoundingClientRect().top > innerHeight / 2;
    this.goTo(this.shown[this.shown.indexOf(this.current) + (isBelow && scrollY === 0 ? 0 : by)]);
  }

  goToNextOpen() {
    const place = this.shown.indexOf(this.current);
    this.goTo([...this.shown.slice(place + 1), ...this.shown.slice(0, place + 1)].find(this.page.isOpen));
  }

  focus(item, selector) {
    this.goTo(item);
    this.cards.get(item).querySelector(selector).focus({ preventScroll: true });
  }
}

const BY_COST = {
  "highest cost first": (item) => -(item.cost ?? Number.MAX_SAFE_INTEGER),
  "lowest cost first": (item) => item.cost ?? Number.MAX_SAFE_INTEGER,
  "in file order": () => 0,
};

function filtersByKind(kinds) {
  const found = kinds.filter((kind) => ITEMS.some((item) => item.kinds.includes(kind)));
  return Object.fromEntries(found.map((kind) => [kind, (item) => item.kinds.includes(kind)]));
}
