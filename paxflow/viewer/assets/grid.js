// The main view: a row for each passage, with its structures beside it in a column for each layer.
// All the text is there from the start, for the browser's search; the rest is drawn on approach.

import { drawCard } from "./cards.js";
import { html } from "./dom.js";
import { overlap } from "./model.js";
import { marksOf } from "./roles.js";
import { drawText } from "./text.js";

const ROWS_A_GROUP = 8;
const PARAGRAPH_END = /\n\s*\n\s*$/;

/** A place is a passage or a structure; `placeOf` and `elementOf` go between it and the page. */
export class Grid {
  #places = new WeakMap();
  #elements = new Map();
  #undrawn = new Set();
  #near = new Set();
  #marks = [];

  constructor(model, root) {
    Object.assign(this, { model, root });
    const observer = new IntersectionObserver((entries) => this.#approach(entries), {
      root: root.parentElement,
      rootMargin: "400px",
    });
    const titles = ["Text", ...model.columns.map(({ name }) => name)];
    const headers = titles.map((title) => html("div", { role: "columnheader" }, title));
    root.style.setProperty("--columns", model.columns.length);
    root.dataset.columns = model.columns.length;
    root.append(html("div", { role: "row", class: "titles" }, headers));
    for (let first = 0; first < model.passages.length; first += ROWS_A_GROUP) {
      const passages = model.passages.slice(first, first + ROWS_A_GROUP);
      const group = html("div", { role: "rowgroup" }, passages.map((each) => this.#row(each)));
      observer.observe(root.appendChild(group));
    }
  }

  placeOf(element) {
    return this.#places.get(element.closest(".card, .text"));
  }

  elementOf(place) {
    this.#draw(place.passage ?? place);
    return this.#elements.get(place);
  }

  /** Make a place the grid's one stop for Tab. */
  rest(place) {
    if (this.place) this.#elements.get(this.place).tabIndex = -1;
    this.place = place;
    this.elementOf(place).tabIndex = 0;
  }

  /** Show a place as chosen, or none. Gives the marks that are now on the text. */
  choose(place) {
    this.root.querySelector("[aria-current]")?.removeAttribute("aria-current");
    const before = this.#marks;
    this.#marks = place?.passage ? marksOf(this.model, place) : [];
    const edges = [...before, ...this.#marks].flatMap(({ begin, end }) => [begin, end - 1]);
    this.#redraw(new Set(edges.map((offset) => this.model.passageAt(offset))));
    if (place) {
      this.rest(place);
      this.elementOf(place).setAttribute("aria-current", "true");
    }
    return this.#marks;
  }

  redrawLayers() {
    this.#undrawn = new Set(this.model.passages);
    for (const group of this.#near) this.#drawGroup(group);
  }

  #row(passage) {
    const text = this.model.text.slice(passage.begin, passage.end);
    const plain = html("p", {}, text);
    const cell = html("div", { role: "gridcell", class: "text", tabindex: -1 }, plain);
    const attributes = { role: "row", "data-number": passage.index + 1 };
    const row = html("div", attributes, this.#register(passage, cell));
    row.classList.toggle("ends-paragraph", PARAGRAPH_END.test(text.slice(-20)));
    this.#undrawn.add(passage);
    return row;
  }

  #register(place, element) {
    this.#places.set(element, place);
    this.#elements.set(place, element);
    return element;
  }

  #approach(entries) {
    for (const { target, isIntersecting } of entries) {
      this.#near[isIntersecting ? "add" : "delete"](target);
      if (isIntersecting) this.#drawGroup(target);
    }
  }

  #drawGroup(group) {
    for (const row of group.children) this.#draw(this.#places.get(row.firstChild));
  }

  #redraw(passages) {
    for (const passage of passages) {
      this.#undrawn.add(passage);
      this.#draw(passage);
    }
  }

  #draw(passage) {
    if (!this.#undrawn.delete(passage)) return;
    const cell = this.#elements.get(passage);
    const marks = this.#marks.filter((mark) => overlap(mark, passage));
    cell.replaceChildren(drawText(this.model, passage, marks));
    if (!cell.nextSibling) cell.after(...passage.structures.map((s, n) => this.#cards(s, n)));
  }

  #cards(structures, column) {
    const cards = structures.map((structure) => this.#register(structure, drawCard(structure)));
    const { name } = this.model.columns[column];
    return html("div", { role: "gridcell", class: "cards", "data-layer": name }, cards);
  }
}
