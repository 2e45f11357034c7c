// Reads the page's data, and ties the views to the mouse and the keys.

import { showPassage, showRecords, showStructure } from "./details.js";
import { byId, counted, html } from "./dom.js";
import { Grid } from "./grid.js";
import { destination } from "./keys.js";
import { Model } from "./model.js";
import { drawSwitches } from "./switches.js";

const model = new Model(JSON.parse(byId("data").textContent));
const grid = new Grid(model, byId("grid"));

function summary() {
  const sentences = model.standardLayer("Sentence");
  const structures = model.columns.flatMap((column) => column.structures);
  const denied = structures.filter(({ negated }) => negated).length;
  const leftOut = model.columns.reduce((sum, column) => sum + column.leftOut, 0);
  const facts = [
    sentences ? counted(sentences.count, "sentence") : "no sentences",
    model.columns.length ? counted(structures.length, "structure") : "no PAS layer",
    denied && `${denied.toLocaleString("en")} denied`,
    leftOut && `${leftOut.toLocaleString("en")} below confidence ${model.minConfidence} left out`,
  ];
  return facts.filter(Boolean).join(" · ");
}

function choose(place, word, opened) {
  const marks = grid.choose(place);
  for (const part of [grid.elementOf(place).closest("[role=row]"), byId("parse")]) {
    part.classList.toggle("hedged", !place.negated);
  }
  if (place.passage) showStructure(model, place, marks);
  else showPassage(model, place, word, opened);
}

function goTo(place) {
  const element = grid.elementOf(place);
  element.focus({ preventScroll: true });
  // The sentence is worth seeing too, but where both do not fit the focus wins.
  element.closest("[role=row]").scrollIntoView({ block: "nearest" });
  element.scrollIntoView({ block: "nearest" });
}

function closeDetails() {
  grid.choose(null);
  byId("details").hidden = true;
  if (grid.place) goTo(grid.place);
  else byId("about").focus();
}

function enterInspector() {
  (byId("inspector").querySelector("summary") ?? byId("close")).focus();
}

/** The character under the pointer, or the first of the piece whose bar it is on. */
function characterAt({ target, clientX, clientY }) {
  const run = target.closest(".run");
  if (!run) return undefined;
  const range = new Range();
  const isHit = (_, index) => {
    range.setStart(run.firstChild, index);
    range.setEnd(run.firstChild, index + 1);
    const { left, right, top, bottom } = range.getBoundingClientRect();
    return left <= clientX && clientX <= right && top <= clientY && clientY <= bottom;
  };
  const begin = Number(run.dataset.begin) + Math.max(run.textContent.split("").findIndex(isHit), 0);
  return { begin, end: begin + 1 };
}

grid.root.addEventListener("click", (event) => {
  const place = grid.placeOf(event.target);
  // Dragging over the text selects it for copying, which redrawing would undo.
  if (!place || (!place.passage && !getSelection().isCollapsed)) return;
  choose(place, characterAt(event), Number(event.target.dataset.node));
  grid.elementOf(place).focus({ preventScroll: true });
  grid.elementOf(place).scrollIntoView({ block: "nearest" });
});

grid.root.addEventListener("keydown", (event) => {
  const place = grid.placeOf(event.target);
  if (!place || event.altKey || event.ctrlKey || event.metaKey) return;
  const next = ["Enter", " "].includes(event.key) ? place : destination(model, place, event.key);
  if (!next) return;
  event.preventDefault();
  choose(next);
  goTo(next);
  if (event.key === "Enter") enterInspector();
});

document.addEventListener("keydown", ({ key, target }) => {
  if (key !== "Escape" || byId("details").hidden || byId("keys").matches(":popover-open")) return;
  if (grid.place && byId("details").contains(target)) goTo(grid.place);
  else closeDetails();
});

byId("close").addEventListener("click", closeDetails);
byId("about").addEventListener("click", () => {
  grid.choose(null);
  showRecords(model);
  enterInspector();
});

byId("summary").textContent = summary();
drawSwitches(model, byId("layers"), () => grid.redrawLayers());
if (model.passages.length) {
  const first = model.columns[0]?.structures[0];
  if (first) choose(first);
  else grid.rest(model.passages[0]);
} else {
  grid.root.replaceWith(html("p", { class: "notice" }, "This document has no text."));
}
