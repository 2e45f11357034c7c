// The main view: a row for each passage, with its structures beside it in a column for each layer.
// All the text is there from the start, for the browser's search; the rest is drawn on approach.

import { hangBars } from "./bars.js";
import { drawCard } from "./cards.js";
import { html } from "./dom.js";
import { overlap } from "./model.js";
import { marksOf } from "./roles.js";
import { drawText } from "./text.js";
import { rangesIn } from "./words.js";

const ROWS_A_GROUP = 8;
const PARAGRAPH_END = /\n\s*\n\s*$/;

/** A place is a passage or a structure; `placeOf` and `elementOf` go between it and the page. */
export class Grid {
  #places = new WeakMap();
  #elements = new Map();
  #undrawn = new Set();
  #near = new Set();
  #marks = [];
  #matches = new Map();
  #headers;
  #width;

  constructor(model, filter, root) {
    Object.assign(this, { model, filter, root });
    const observer = new IntersectionObserver((entries) => this.#approach(entries), {
      root: root.parentElement,
      rootMargin: "400px",
    });
    this.#headers = model.columns.map(({ name, isVote }) =>
      html("div", { role: "columnheader" }, name, isVote && " (vote)"),
    );
    const first = html("div", { role: "columnheader" }, "Text");
    root.append(html("div", { role: "row", class: "titles" }, first, this.#headers));
    this.#showColumns();
    for (let first = 0; first < model.passages.length; first += ROWS_A_GROUP) {
      const passages = model.passages.slice(first, first + ROWS_A_GROUP);
      const group = html("div", { role: "rowgroup" }, passages.map((each) => this.#row(each)));
      observer.observe(root.appendChild(group));
    }
    // The bars were hung for lines of one length.
    new ResizeObserver(([{ contentRect }]) => {
      if ((this.#width ?? contentRect.width) !== contentRect.width) this.#redrawAll();
      this.#width = contentRect.width;
    }).observe(root.parentElement);
  }

  placeOf(element) {
    return this.#places.get(element.closest(".card, .text"));
  }

  elementOf(place) {
    this.#draw([place.passage ?? place]);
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

  /** Follow a change of the layers, the columns or the filter. */
  refresh() {
    this.#showColumns();
    for (const group of this.root.querySelectorAll("[role=rowgroup]")) {
      const rows = [...group.children];
      for (const row of rows) row.hidden = !this.filter.shows(this.#places.get(row.firstChild));
      const shown = rows.filter(({ hidden }) => !hidden).length;
      group.hidden = !shown;
      group.style.setProperty("--rows", shown);
    }
    this.#redrawAll();
  }

  #showColumns() {
    const { columns } = this.model;
    this.#headers.forEach((header, index) => (header.hidden = !columns[index].isOn));
    this.root.dataset.columns = columns.filter(({ isOn }) => isOn).length;
    this.root.style.setProperty("--columns", this.root.dataset.columns);
  }

  #row(passage) {
    const text = this.model.text.slice(passage.begin, passage.end);
    const plain = html("p", {}, text);
    const cell = html("div", { role: "gridcell", class: "text", tabindex: -1 }, plain);
    const attributes = { role: "row", "data-number": passage.sentence };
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
    }
    this.#draw(this.#nearPassages());
  }

  #nearPassages() {
    const rows = [...this.#near].flatMap((group) => [...group.children]);
    return rows.map((row) => this.#places.get(row.firstChild));
  }

  #redrawAll() {
    this.#undrawn = new Set(this.model.passages);
    this.#matches.clear();
    this.#draw(this.#nearPassages());
  }

  #redraw(passages) {
    for (const passage of passages) this.#undrawn.add(passage);
    this.#draw([...passages]);
  }

  #draw(passages) {
    const due = passages.filter((each) => this.filter.shows(each) && this.#undrawn.delete(each));
    hangBars(due.map((passage) => this.#drawRow(passage)));
    this.#highlight(due);
  }

  #drawRow(passage) {
    const cell = this.#elements.get(passage);
    const text = drawText(this.model, passage, this.#marks.filter((m) => overlap(m, passage)));
    cell.replaceChildren(text.paragraph);
    if (!cell.nextSibling) cell.after(...this.model.columns.map((_, n) => this.#cards(passage, n)));
    cell.parentElement.querySelectorAll(".cards").forEach((cards, column) => {
      cards.hidden = !this.model.columns[column].isOn;
    });
    for (const structure of passage.structures.flat()) {
      this.#elements.get(structure).hidden = !this.filter.shows(structure);
    }
    return text;
  }

  #cards(passage, column) {
    const cards = passage.structures[column].map((each) => this.#register(each, drawCard(each)));
    const isBare = !cards.length && passage.sentence !== null;
    const { name } = this.model.columns[column];
    const content = isBare ? html("span", { class: "none" }, "no structures") : cards;
    return html("div", { role: "gridcell", class: "cards", "data-layer": name }, content);
  }

  /** Mark the words that were searched for, in browsers that can do so without new elements. */
  #highlight(passages) {
    if (!passages.length || !CSS.highlights) return;
    const { patterns } = this.filter;
    if (!patterns.length) this.#matches.clear();
    for (const passage of patterns.length ? passages : []) {
      const parts = this.#elements.get(passage).parentElement.querySelectorAll("p, .statement");
      this.#matches.set(passage, [...parts].flatMap((part) => rangesIn(part, patterns)));
    }
    const highlight = new Highlight();
    for (const range of [...this.#matches.values()].flat()) highlight.add(range);
    CSS.highlights.set("match", highlight);
  }
}
