// A passage's text, with a chosen structure's marks on it, and cut where its bars will hang.

import { barsOf } from "./bars.js";
import { colour } from "./colours.js";
import { classes, html } from "./dom.js";
import { overlap } from "./model.js";
import { rolesAt } from "./roles.js";

const LINE_BREAK = /[\s\-–—/]+|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/gu;

export function drawText(model, passage, marks) {
  const text = model.text.slice(passage.begin, passage.end);
  const bars = model.layers.filter(({ isOn }) => isOn).flatMap((on) => barsOf(on, passage));
  // Word by word, so that a bar can follow the text from line to line.
  const gaps = bars.length ? [...text.matchAll(LINE_BREAK)] : [];
  const breaks = gaps.map((gap) => passage.begin + gap.index + gap[0].length);
  const length = ({ begin, end }) => end - begin;
  const mentions = bars.filter(({ isMention }) => isMention).sort((a, b) => length(a) - length(b));
  const runs = piecesOf(passage, [...marks, ...bars], breaks).map((piece) => ({
    ...piece,
    element: drawRun(model, piece, marks, mentions),
  }));
  return { paragraph: html("p", {}, runs.map(({ element }) => element)), runs, bars };
}

/** The passage, cut wherever anything begins or ends. */
function piecesOf({ begin, end }, spans, breaks) {
  const edges = new Set([begin, end, ...breaks, ...spans.flatMap((s) => [s.begin, s.end])]);
  const cuts = [...edges].filter((cut) => begin <= cut && cut <= end).sort((a, b) => a - b);
  return cuts.slice(1).map((cut, index) => ({ begin: cuts[index], end: cut }));
}

/** The text stays inline, so that it can be searched and copied. */
function drawRun(model, piece, marks, mentions) {
  const { slot, isCue, inScope } = rolesAt(marks, piece);
  const roles = classes(slot, isCue && "cue", inScope && "scope");
  const attributes = { class: classes("run", roles), "data-begin": piece.begin };
  const run = html(roles ? "mark" : "span", attributes, model.text.slice(piece.begin, piece.end));
  const mention = mentions.find((bar) => overlap(bar, piece));
  if (!mention || roles) return run;
  if (mention.flags.includes("negated")) run.classList.add("struck");
  // Beside structures, a tint means a role.
  if (mention.flags.length || model.columns.length) return run;
  run.classList.add("affirmed");
  return colour(run, mention.colourName);
}
