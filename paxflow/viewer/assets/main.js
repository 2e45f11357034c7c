// Reads the page's data, and ties the views to the mouse and the keys.

import { showPassage, showRecords, showStructure } from "./details.js";
import { byId, html, visible } from "./dom.js";
import { Filter } from "./filter.js";
import { Grid } from "./grid.js";
import { destination } from "./keys.js";
import { Model } from "./model.js";
import { drawTags, listenToSearch, readSearch } from "./search.js";
import { summary } from "./summary.js";
import { drawSwitches } from "./switches.js";

const model = new Model(JSON.parse(byId("data").textContent));
const filter = new Filter(model);
const grid = new Grid(model, filter, byId("grid"));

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
  if (grid.place && filter.shows(grid.place)) goTo(grid.place);
  else byId("about").focus();
}

/** The first structure in sight, or else the first passage. */
function firstPlace(passages) {
  const structures = passages.flatMap((passage) => passage.structures.flat());
  return structures.find((structure) => filter.shows(structure)) ?? passages[0];
}

/** Follow a change of the switches or the search. What goes out of sight is no longer chosen. */
function refresh() {
  readSearch(filter);
  grid.refresh();
  const { passages } = filter;
  byId("summary").textContent = visible(summary(model, filter));
  byId("nothing").hidden = !filter.isActive || passages.length > 0;
  if (!grid.place || filter.shows(grid.place)) return;
  grid.choose(null);
  byId("details").hidden = true;
  if (passages.length) grid.rest(firstPlace(passages));
}

function visit(place) {
  if (!place) return;
  choose(place);
  goTo(place);
}

/** `a.txt.html#4` leads to what the exports and the concordance call sentence 4. */
function linkedPassage() {
  return filter.passages.find(({ sentence }) => `#${sentence}` === location.hash);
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
  const stays = ["Enter", " "].includes(event.key);
  const next = stays ? place : destination(model, filter, place, event.key);
  if (!next) return;
  event.preventDefault();
  visit(next);
  if (event.key === "Enter") enterInspector();
});

document.addEventListener("keydown", ({ key, target }) => {
  if (key !== "Escape" || byId("details").hidden || byId("keys").matches(":popover-open")) return;
  if (target === byId("search")) return;
  if (grid.place && filter.shows(grid.place) && byId("details").contains(target)) goTo(grid.place);
  else closeDetails();
});

byId("close").addEventListener("click", closeDetails);
byId("about").addEventListener("click", () => {
  grid.choose(null);
  showRecords(model);
  enterInspector();
});

addEventListener("hashchange", () => visit(linkedPassage()));
listenToSearch({
  onChange() {
    refresh();
    // Clearing the search shows a chosen match among its neighbours.
    const chosen = grid.root.querySelector("[aria-current]");
    if (chosen) chosen.scrollIntoView({ block: "center" });
    else grid.root.parentElement.scrollTop = 0;
  },
  onEnter: () => visit(firstPlace(filter.passages.slice(0, 1))),
});
drawSwitches(model, () => {
  drawTags(filter);
  refresh();
});

drawTags(filter);
refresh();
if (model.passages.length) {
  const first = model.columns[0]?.structures[0];
  if (linkedPassage()) visit(linkedPassage());
  else if (first) choose(first);
  else grid.rest(model.passages[0]);
} else {
  grid.root.replaceWith(html("p", { class: "notice" }, "This document has no text."));
}
