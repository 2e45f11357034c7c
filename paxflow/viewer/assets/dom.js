// Making elements. Whatever a document says gets into the page through `visible`, as text.

// Controls but tab and line ends, bidirectional overrides, and lone surrogates.
const UNPRINTABLE = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]/gu;
const CONTROL_PICTURES = 0x2400;

const ruler = document.createElement("canvas").getContext("2d");

/** Each stand-in is as long as what it stands for, so offsets hold. */
export function visible(text) {
  return text.replace(UNPRINTABLE, (character) =>
    character < " " ? String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0)) : "\ufffd",
  );
}

export function shortened(text, length) {
  const line = text.slice(0, 4 * length).replace(/\s+/g, " ").trim();
  const characters = [...line];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : line;
}

export function figure(number) {
  return number.toLocaleString("en");
}

export function counted(number, noun) {
  return `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;
}

export function widthOf(text, font) {
  ruler.font = font;
  return ruler.measureText(visible(text)).width;
}

export function classes(...names) {
  return names.filter(Boolean).join(" ");
}

export function byId(id) {
  return document.getElementById(id);
}

export function html(tag, attributes, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag, attributes, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Children may be strings, elements or lists of them; those that are falsy are left out. */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value != null) element.setAttribute(name, visible(String(value)));
  }
  for (const child of children.flat(2)) {
    if (child) element.append(typeof child === "string" ? visible(child) : child);
  }
  return element;
}
