// A passage's text, with a chosen structure's marks on it and the layers' bars beneath it.

import { classes, html, shortened, widthOf } from "./dom.js";
import { overlap } from "./model.js";
import { rolesAt } from "./roles.js";

const MOST_LANES = 12;
const LONGEST_LABEL = 18;
const BAR_FONT = "11px system-ui, sans-serif";
const TEXT_FONT = getComputedStyle(document.body).getPropertyValue("--text-font");

export function drawText(model, passage, marks) {
  const text = model.text.slice(passage.begin, passage.end);
  const lanes = model.layers.filter(({ isOn }) => isOn).flatMap((on) => lanesOf(on, passage));
  // A bar is drawn word by word, so that it can follow the text from line to line.
  const gaps = lanes.length ? [...text.matchAll(/[\s\-–—/]+/g)] : [];
  const breaks = gaps.map((gap) => passage.begin + gap.index + gap[0].length);
  const pieces = piecesOf(passage, [...marks, ...lanes.flat()], breaks);
  return html("p", {}, pieces.map((piece) => drawPiece(model, piece, marks, lanes)));
}

/** The passage, cut wherever anything begins or ends. */
function piecesOf({ begin, end }, spans, breaks) {
  const edges = new Set([begin, end, ...breaks, ...spans.flatMap((s) => [s.begin, s.end])]);
  const cuts = [...edges].filter((cut) => begin <= cut && cut <= end).sort((a, b) => a - b);
  return cuts.slice(1).map((cut, index) => ({ begin: cuts[index], end: cut }));
}

/** The text stays inline, with the bars hung from it, so that it can be searched and copied. */
function drawPiece(model, piece, marks, lanes) {
  const text = model.text.slice(piece.begin, piece.end);
  const { slot, isCue, inScope } = rolesAt(marks, piece);
  const roles = classes(slot, isCue && "cue", inScope && "scope");
  const attributes = { class: classes("run", roles), "data-begin": piece.begin };
  const run = html(roles ? "mark" : "span", attributes, text);
  const bars = lanes.map((lane) => lane.find((bar) => overlap(bar, piece)));
  if (!bars.some(Boolean)) return run;

  run.classList.add("barred");
  run.append(...bars.flatMap((bar, lane) => (bar ? drawBar(bar, lane, piece) : [])));
  run.style.setProperty("--lanes", bars.findLastIndex(Boolean) + 1);
  const own = bars.filter((bar) => bar?.begin === piece.begin && bar.end === piece.end);
  const needed = Math.max(0, ...own.map(({ label }) => widthOf(label, BAR_FONT) + 2));
  run.style.paddingRight = `${Math.max(0, needed - widthOf(text, TEXT_FONT))}px`;
  return run;
}

/** A layer's bars in as few lanes as keep them apart, the shortest nearest to the text. */
function lanesOf(layer, passage) {
  const bars = layer.within(passage).map((node) => ({
    node,
    layer,
    label: shortened(node.string(layer.label) || nameFor(layer, node), LONGEST_LABEL),
    begin: Math.max(node.begin, passage.begin),
    end: Math.min(node.end, passage.end),
  }));
  const lanes = [];
  for (const bar of bars.sort((a, b) => a.end - a.begin - (b.end - b.begin))) {
    if (bar.begin >= bar.end) continue;
    const free = lanes.find((lane) => !lane.some((other) => overlap(other, bar)));
    if (free) free.push(bar);
    else if (lanes.length < MOST_LANES) lanes.push([bar]);
  }
  return lanes;
}

/** For a bar with no label of its own: the layer's name if there is room, else NP or Tok. */
function nameFor({ name }, { begin, end }) {
  if (name.length <= end - begin) return name;
  const capitals = name.match(/\p{Lu}/gu) ?? [];
  return (capitals.length > 1 ? capitals : [...name]).slice(0, 3).join("");
}

function drawBar({ node, layer, label, begin, end }, lane, piece) {
  const isFirst = begin === piece.begin;
  const bar = html("span", {
    class: classes("bar", isFirst && "first", end === piece.end && "last"),
    title: shortened([layer.name, node.string(layer.label)].filter(Boolean).join(": "), 100),
    "aria-hidden": true,
    "data-hue": layer.hue,
    "data-node": node.id,
    "data-label": isFirst ? label : null,
  });
  bar.style.setProperty("--lane", lane);
  bar.style.setProperty("--characters", end - begin);
  return bar;
}
