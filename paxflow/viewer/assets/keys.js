// Where the keys lead in the grid.

import { firstWhere } from "./model.js";

const STEPS = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};
const SIDES = { ArrowLeft: -1, ArrowRight: 1 };

/** The passage or structure that a key leads to, or nothing if it is not a key for moving. */
export function destination(model, filter, place, key) {
  if (key in SIDES) return beside(model, filter, place, SIDES[key]) ?? place;
  if (!(key in STEPS)) return undefined;
  const all = place.passage ? model.columns[place.column].structures : model.passages;
  const column = all.filter((each) => filter.shows(each));
  return column[Math.max(0, Math.min(column.indexOf(place) + STEPS[key], column.length - 1))];
}

/** In the nearest column that has any for this passage, the structure most like this one. */
function beside(model, filter, place, side) {
  const passage = place.passage ?? place;
  const from = place.column ?? -1;
  const shown = passage.structures.map((column) => column.filter((each) => filter.shows(each)));
  const columns = shown.filter((each, n) => each.length && side * (n - from) > 0);
  const structures = side > 0 ? columns[0] : columns.at(-1);
  if (!structures) return side < 0 ? passage : undefined;
  if (place === passage) return structures[0];
  const begin = (structure) => model.node(structure.node).begin;
  const rank = shown[from].filter((s) => begin(s) === begin(place)).indexOf(place);
  const first = firstWhere(structures.length - 1, (n) => begin(structures[n]) >= begin(place));
  const twin = structures[first + rank];
  return twin && begin(twin) === begin(place) ? twin : structures[first];
}
