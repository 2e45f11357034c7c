// The panel under the text: the arcs and the features of whatever is chosen.

import { arcsWithin, drawArcs } from "./arcs.js";
import { byId, html } from "./dom.js";
import { drawFeatures, drawLayersAt, drawNode, listed } from "./inspector.js";
import { ROLE_NAMES } from "./roles.js";

export function showStructure(model, structure, marks) {
  const { name } = model.columns[structure.column];
  showFeatures(`${name} ${structure.id}`, drawFeatures(model.node(structure.node)));
  showParses(model, structure.passage, structure.parses.map((n) => model.layers[n]), marks);
}

/** The annotations in a passage, or at one word of it. */
export function showPassage(model, passage, word, opened) {
  const row = passage.sentence === null ? "this row" : `sentence ${passage.sentence}`;
  const title = word ? "Annotations here" : `Annotations in ${row}`;
  const layers = drawLayersAt(model, word ?? passage, opened);
  showFeatures(title, layers.length ? layers : notice("Nothing is annotated here."));
  showParses(model, passage, model.layers.filter(({ isParse }) => isParse), []);
  const open = byId("inspector").querySelector("details[open]");
  if (open) byId("inspector").scrollTop = open.offsetTop;
}

export function showRecords(model) {
  const records = listed(model.records, (id) => drawNode(model.node(id)));
  showFeatures("About this document", model.records.length ? records : notice("No records."));
  byId("parse").hidden = true;
}

function notice(text) {
  return html("p", { class: "notice" }, text);
}

function showFeatures(title, content) {
  byId("details").hidden = false;
  byId("inspected").replaceChildren(html("bdi", {}, title));
  byId("inspector").replaceChildren(html("div", {}, content));
  byId("inspector").scrollTop = 0;
}

/** The first of the layers that has arcs in the passage, and a switch if others have too. */
function showParses(model, passage, layers, marks) {
  const parses = layers
    .map((layer) => ({ name: layer.name, arcs: arcsWithin(layer, passage) }))
    .filter(({ arcs }) => arcs.length);
  byId("parse").hidden = !parses.length && !marks.length;
  const buttons = parses.map(({ name }) => html("button", { type: "button" }, name));
  const show = (chosen) => {
    buttons.forEach((button, index) => button.setAttribute("aria-pressed", index === chosen));
    showDiagram(drawArcs(model, passage, parses[chosen].arcs, marks));
  };
  buttons.forEach((button, index) => button.addEventListener("click", () => show(index)));
  const heading = html("h2", {}, parses[0]?.name ?? "Dependency");
  byId("parses").replaceChildren(...(parses.length > 1 ? buttons : [heading]));
  showLegend(marks);
  if (parses.length) show(0);
  else byId("arcs").replaceChildren(notice("The document has no dependencies for this sentence."));
}

function showLegend(marks) {
  const used = Object.entries(ROLE_NAMES).filter(([role]) => marks.some((m) => m.role === role));
  byId("legend").replaceChildren(...used.map(([role, name]) => html("li", { class: role }, name)));
}

function showDiagram(diagram) {
  const frame = byId("arcs");
  frame.replaceChildren(diagram);
  const word = (condition) => diagram.querySelector(`.token[${condition}]`);
  const centre = word("data-role=predicate") ?? word("data-role");
  frame.scrollTo(centre ? centre.getBBox().x - frame.clientWidth / 2 : 0, frame.scrollHeight);
}
