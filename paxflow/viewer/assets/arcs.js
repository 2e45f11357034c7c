// A sentence's dependencies as a diagram: its words in a line, under labelled arcs.

import { shortened, svg, widthOf } from "./dom.js";
import { rolesAt } from "./roles.js";

const WORD_FONT = "14px system-ui, sans-serif";
const LABEL_FONT = "11px system-ui, sans-serif";
const [MARGIN, WORD_GAP, LEVEL_HEIGHT, CORNER, FOOT_HEIGHT] = [12, 14, 16, 6, 53];
// An arc leaves its governor off centre, to keep clear of the arrow that arrives there.
const OFF_CENTRE = 6;

/** A layer's basic dependencies within a passage. A root governs itself. */
export function arcsWithin(layer, passage) {
  const isInside = (word) => word?.begin >= passage.begin && word.begin < passage.end;
  return layer
    .within(passage)
    .filter((arc) => arc.string("flavor") !== "enhanced")
    .map((arc) => ({
      label: shortened(arc.string("DependencyType") ?? "dep", 24),
      from: arc.follow("Governor") ?? arc.follow("Dependent"),
      to: arc.follow("Dependent"),
    }))
    .filter(({ from, to }) => isInside(from) && isInside(to));
}

export function drawArcs(model, passage, dependencies, marks) {
  const words = wordsOf(model, passage, dependencies, marks);
  const places = new Map(words.map((word, index) => [word.id, index]));
  const arcs = dependencies.map(({ label, from, to }) => {
    const ends = [places.get(from.id), places.get(to.id)];
    return { label, from: ends[0], to: ends[1], left: Math.min(...ends), right: Math.max(...ends) };
  });
  const width = spread(words, arcs);
  const top = stack(arcs, words.length) * LEVEL_HEIGHT + MARGIN;
  const height = top + FOOT_HEIGHT;
  const spoken = dependencies.map(({ label, from, to }) => `${label}(${from.text}, ${to.text})`);
  const viewBox = `0 ${-top} ${width} ${height}`;
  return svg(
    "svg",
    { width, height, viewBox, role: "img", "aria-label": spoken.join(" ") },
    arcs.map((arc) => drawArc(arc, words)),
    words.map(drawWord),
  );
}

/** The words that the arcs join, and the tokens that they pass over. */
function wordsOf(model, passage, dependencies, marks) {
  const ends = dependencies.flatMap(({ from, to }) => [from, to]);
  const joined = new Map(ends.map((word) => [word.id, word]));
  const begins = new Set([...joined.values()].map(({ begin }) => begin));
  const tokens = model.standardLayer("Token")?.within(passage) ?? [];
  return [...joined.values(), ...tokens.filter(({ begin }) => !begins.has(begin))]
    .sort((a, b) => a.begin - b.begin || a.id - b.id)
    .map((token) => ({
      id: token.id,
      text: shortened(token.follow("form")?.string("value") ?? token.text, 30),
      tag: shortened(token.follow("pos")?.string("PosValue") ?? "", 12),
      ...rolesAt(marks, token),
    }));
}

/** Place the words so that each arc has room for its label. Gives the width of them all. */
function spread(words, arcs) {
  const ending = Map.groupBy(arcs.filter(({ from, to }) => from !== to), ({ right }) => right);
  let edge = MARGIN;
  words.forEach((word, index) => {
    word.caption = word.slot === words[index - 1]?.slot ? "" : (word.slot ?? "");
    const below = [word.tag, word.caption].map((text) => widthOf(text, LABEL_FONT));
    word.width = Math.max(widthOf(word.text, WORD_FONT), ...below);
    const needed = (ending.get(index) ?? []).map(
      (arc) => words[arc.left].x + widthOf(arc.label, LABEL_FONT) + OFF_CENTRE + 2 * CORNER,
    );
    word.x = Math.max(edge + word.width / 2, ...needed);
    edge = word.x + word.width / 2 + WORD_GAP;
  });
  return Math.ceil(edge + MARGIN);
}

/** Lift each arc above the shorter ones under it, and a root above all. Gives the top level. */
function stack(arcs, wordCount) {
  const levels = new Array(wordCount).fill(0); // of the gap after each word
  const length = ({ left, right }) => right - left || wordCount;
  for (const arc of arcs.sort((a, b) => length(a) - length(b))) {
    const first = arc.from === arc.to ? Math.max(arc.left - 1, 0) : arc.left;
    arc.level = 1 + Math.max(...levels.slice(first, Math.max(arc.right, arc.left + 1)));
    levels.fill(arc.level, arc.left, arc.right);
  }
  return Math.max(...arcs.map(({ level }) => level));
}

function drawArc({ label, from, to, level }, words) {
  const side = Math.sign(to - from);
  const [start, end, y] = [words[from].x + side * OFF_CENTRE, words[to].x, -level * LEVEL_HEIGHT];
  const turn = side * CORNER;
  const rise = `M${start},0 V${y + CORNER} q0,${-CORNER} ${turn},${-CORNER}`;
  const fall = `H${end - turn} q${turn},0 ${turn},${CORNER} V-4`;
  const course = side ? `${rise} ${fall}` : `M${end},${y} V-4`;
  // The arcs that tie a phrase to the rest stand out from those within it.
  const role = side && words[to].slot === words[from].slot ? null : words[to].slot;
  const [middle, width] = [(start + end) / 2, widthOf(label, LABEL_FONT) + 4];
  return svg(
    "g",
    { class: "arc", "data-role": role },
    svg("path", { d: course }),
    svg("path", { class: "arrow", d: `M${end},1 l-3,-6 h6 z` }),
    svg("rect", { x: middle - width / 2, y: y - 6, width, height: 12 }),
    svg("text", { x: middle, y: y + 3.5 }, label),
  );
}

function drawWord({ x, width, text, tag, caption, slot, isCue, inScope }) {
  const box = { x: x - width / 2 - 4, width: width + 8 };
  return svg(
    "g",
    { class: "token", "data-role": slot },
    slot && svg("rect", { ...box, y: 4, height: 20, rx: 2 }),
    inScope && svg("path", { class: "in-scope", d: `M${box.x},4 h${box.width}` }),
    svg("text", { class: isCue ? "form is-cue" : "form", x, y: 19 }, text),
    svg("text", { class: "tag", x, y: 36 }, tag),
    svg("text", { class: "role", x, y: 48 }, caption),
  );
}
