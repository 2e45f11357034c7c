// The line beside the title.

import { counted, figure } from "./dom.js";

export function summary(model, filter) {
  const facts = filter.isActive
    ? [matchesIn(model, filter.passages)]
    : [model.sentences ? counted(model.sentences, "sentence") : "no sentences", ...results(model)];
  return facts.filter(Boolean).join(" · ");
}

function matchesIn({ passages, sentences }, found) {
  const numbers = new Set(found.map(({ sentence }) => sentence));
  return sentences && !numbers.has(null)
    ? `${figure(numbers.size)} of ${counted(sentences, "sentence")}`
    : `${figure(found.length)} of ${counted(passages.length, "row")}`;
}

/** Of one layer only. Several hold the same facts, so their sum would mean nothing. */
function results(model) {
  const column = model.columns.find(({ isOn }) => isOn);
  if (column) return structuresOf(model, column);
  const layer = model.layers.find(({ isOn, hasCategories }) => isOn && hasCategories);
  if (layer) return annotationsOf(model, layer);
  return model.columns.length ? [] : ["no PAS layer"];
}

function structuresOf({ columns, minConfidence }, { name, structures, leftOut }) {
  const negated = structures.filter((structure) => structure.negated).length;
  return [
    counted(structures.length, "structure") + (columns.length > 1 ? ` in ${name}` : ""),
    negated && `${figure(negated)} negated`,
    leftOut && `${figure(leftOut)} below confidence ${minConfidence} left out`,
  ];
}

function annotationsOf(model, { name, first, count }) {
  const nodes = Array.from({ length: count }, (_, index) => model.node(first + index));
  const negated = nodes.filter(({ flags }) => flags.includes("negated")).length;
  return [counted(count, `${name} annotation`), negated && `${figure(negated)} negated`];
}
