// Feature structures of any type, as a tree that is drawn as it is opened.

import { html, shortened } from "./dom.js";

const ITEMS_AT_ONCE = 200;

/** The annotations in a span, layer by layer. Those of `opened` start open. */
export function drawLayersAt(model, span, opened) {
  const found = model.layers.map((layer) => [layer, layer.within(span)]);
  return found
    .filter(([, nodes]) => nodes.length)
    .map(([layer, nodes]) => {
      const title = [layer.name, layer.origin && ` (${layer.origin})`].join("");
      const draw = (node, name) =>
        drawNode(node, node.id === opened, name, node.string(layer.label));
      if (nodes.length === 1) return draw(nodes[0], title);
      const summary = [html("b", {}, title), " ", drawCount(nodes)];
      const isOpen = nodes.some(({ id }) => id === opened);
      return disclosure(summary, isOpen, () => listed(nodes, (node) => draw(node, "")));
    });
}

export function drawNode(node, isOpen = false, name = node.name, label = node.string("id")) {
  const summary = [
    html("b", {}, name),
    node.hasSpan && [" ", html("q", {}, shortened(node.text, 40))],
    label && [" ", html("bdi", { class: "aside" }, shortened(label, 30))],
  ];
  return disclosure(summary, isOpen, () => drawFeatures(node));
}

/** The feature's name says enough of what it is, which leaves room for the words. */
function drawReference(node) {
  if (!node.hasSpan) return drawNode(node);
  const label = node.string("PosValue") ?? node.string("value");
  return drawNode(node, false, "", label);
}

export function drawFeatures(node) {
  const span = node.hasSpan ? [["span", node.model.spanOf(node).join("–")]] : [];
  const pairs = [...node.features, ...span, ["type", node.type.name]];
  const rows = pairs.map(([name, value]) => [
    html("dt", {}, name),
    html("dd", {}, drawValue(node.model, value)),
  ]);
  return html("dl", {}, rows);
}

function drawValue(model, value) {
  if (typeof value === "number") return drawReference(model.node(value));
  if (typeof value === "string") return html("div", { class: "value" }, value || "“”");
  if (!value?.length) return html("div", { class: "aside" }, "none");
  const draw = () => listed(value, (item) => drawValue(model, item));
  if (value.length === 1) return draw();
  const wordOf = (item) => (typeof item === "number" ? model.node(item).text : item);
  const words = value.slice(0, 30).map(wordOf);
  const summary = [shortened(words.join(" "), 30), " ", drawCount(value)];
  return disclosure(summary, false, draw);
}

function drawCount({ length }) {
  return html("span", { class: "aside" }, `(${length})`);
}

/** A long list ends in a disclosure that holds the rest. */
export function listed(items, draw) {
  const rest = items.slice(ITEMS_AT_ONCE);
  const more = rest.length && disclosure([`${rest.length} more`], false, () => listed(rest, draw));
  return html("div", {}, items.slice(0, ITEMS_AT_ONCE).map(draw), more);
}

/** References may run in circles, so the content is not drawn until it is asked for. */
function disclosure(summary, isOpen, drawContent) {
  const element = html("details", {}, html("summary", {}, summary));
  const fill = () => element.append(drawContent());
  if (isOpen) {
    element.open = true;
    fill();
  } else {
    element.addEventListener("toggle", fill, { once: true });
  }
  return element;
}
