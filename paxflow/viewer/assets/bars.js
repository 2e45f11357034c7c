// The layers' labelled bars. They hang under text that is laid out already and never move it
// sideways: a label that has no room beside its neighbour goes a lane lower.

import { colour } from "./colours.js";
import { classes, html, shortened, widthOf } from "./dom.js";
import { overlap } from "./model.js";

const MOST_LANES = 12;
const LONGEST_LABEL = 28;
const BAR_FONT = "11px system-ui, sans-serif";
const [LABEL_GAP, HALF_A_LINE, LANE_HEIGHT, FLAGS_HEIGHT] = [4, 12, 17, 12];

/** A layer's annotations in a passage, cut off at its edges. */
export function barsOf(layer, passage) {
  const bars = layer.within(passage).map((node) => {
    const [label, { flags }] = [layer.labelOf(node), node];
    return {
      node,
      layer,
      flags,
      label: shortened(label, LONGEST_LABEL),
      colourName: (layer.hasCategories && label) || layer.name,
      isMention: layer.hasCategories && node.begin >= passage.begin && node.end <= passage.end,
      begin: Math.max(node.begin, passage.begin),
      end: Math.min(node.end, passage.end),
    };
  });
  return bars.filter(({ begin, end }) => begin < end);
}

/** All are measured before any is changed, so that the browser lays the page out once. */
export function hangBars(texts) {
  const barred = texts.filter(({ bars }) => bars.length);
  const lines = barred.map(linesOf);
  barred.forEach(({ bars }, index) => lines[index].forEach((line) => hangUnder(line, bars)));
}

/** The runs of each line, with their edges in pixels from the left of the paragraph. */
function linesOf({ paragraph, runs }) {
  const frame = paragraph.getBoundingClientRect();
  const lines = [];
  for (const run of runs) {
    const box = [...run.element.getClientRects()].find(({ width }) => width);
    if (!box) continue;
    const isBelow = !lines.length || box.top > lines.at(-1).top + HALF_A_LINE;
    if (isBelow) lines.push({ top: box.top, width: frame.width, runs: [] });
    lines.at(-1).runs.push({ ...run, left: box.left - frame.left, right: box.right - frame.left });
  }
  return lines;
}

function hangUnder(line, bars) {
  const segments = bars.flatMap((bar) => segmentOf(bar, line) ?? []);
  const lanes = [...Map.groupBy(segments, ({ bar }) => bar.layer).values()].flatMap(lanesOf);
  let top = 0;
  for (const lane of merged(lanes)) {
    const bottom = top + LANE_HEIGHT + (lane.some(({ flags }) => flags) ? FLAGS_HEIGHT : 0);
    for (const segment of lane) {
      const { element } = segment.run;
      element.append(drawBar(segment, lane, top));
      element.classList.add("barred");
      element.style.setProperty("--depth", `${bottom}px`);
    }
    top = bottom;
  }
}

/** Two layers share a lane where nothing in it would touch. */
function merged(lanes) {
  const kept = [];
  for (const lane of lanes) {
    const isClear = (one) => lane.every((other) => !overlap(one.labelled, other.labelled));
    if (kept.at(-1)?.every(isClear)) kept.at(-1).push(...lane);
    else kept.push(lane);
  }
  return kept;
}

/** The part of a bar that is on one line. It takes the room of its label too. */
function segmentOf(bar, line) {
  const runs = line.runs.filter((run) => overlap(run, bar));
  if (!runs.length) return null;
  const left = Math.min(...runs.map((run) => run.left));
  const right = Math.max(...runs.map((run) => run.right));
  const label = bar.label || shortened(bar.layer.name, LONGEST_LABEL);
  const flags = bar.flags.join(", ");
  const width = Math.max(widthOf(label, BAR_FONT), widthOf(flags, BAR_FONT));
  const labelLeft = Math.max(0, Math.min(left, line.width - width));
  const labelled = { begin: labelLeft, end: Math.max(right - 1, labelLeft + width + LABEL_GAP) };
  // The layer's name says no more than the colour does, so it is not worth a lane.
  const room = bar.label || flags ? labelled : { begin: left, end: right - 1 };
  return { bar, run: runs[0], left, right, label, flags, labelled, room };
}

/** As few lanes as keep one layer's segments apart. */
function lanesOf(segments) {
  const lanes = [];
  // Segments within others come first. The rest go from left to right, which packs them best.
  const depth = (one) => segments.filter((s) => s.left >= one.left && s.right <= one.right).length;
  const ordered = segments.map((segment) => [depth(segment), segment]);
  for (const [, segment] of ordered.sort(([a, s], [b, t]) => a - b || s.left - t.left)) {
    const free = lanes.find((lane) => !lane.some(({ room }) => overlap(room, segment.room)));
    if (free) free.push(segment);
    else if (lanes.length < MOST_LANES) lanes.push([segment]);
  }
  return lanes;
}

function drawBar(segment, lane, top) {
  const { bar, run, left, right, label, flags, labelled } = segment;
  const hasRoom = lane.every((other) => other === segment || !overlap(other.room, labelled));
  if (hasRoom) segment.room = labelled;
  const title = [bar.layer.name, bar.layer.labelOf(bar.node), flags].filter(Boolean).join(" · ");
  const element = html("span", {
    class: classes("bar", flags && "flagged", bar.flags.includes("negated") && "negated"),
    title: shortened(title, 200),
    "aria-hidden": true,
    "data-node": bar.node.id,
    "data-label": hasRoom ? label : null,
    "data-flags": flags || null,
  });
  element.style.setProperty("--top", `${top}px`);
  element.style.setProperty("--label-left", `${labelled.begin - left}px`);
  element.style.left = `${left - run.left}px`;
  element.style.width = `${Math.max(right - left - 1, 3)}px`;
  return colour(element, bar.colourName);
}
