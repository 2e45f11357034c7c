// The toolbar that switches layers on and off.

import { counted, html } from "./dom.js";

const HUES = 6;
const FIRST_SHOWN = ["Negation", "NamedEntity"];

export function drawSwitches(model, toolbar, onChange) {
  const first = firstShown(model);
  const switches = model.layers.map((layer, index) => {
    const button = drawSwitch(layer, index === 0);
    const set = (isOn) => {
      if (isOn) layer.hue = rarestHue(model);
      layer.isOn = isOn;
      button.setAttribute("aria-pressed", isOn);
      button.dataset.hue = isOn ? layer.hue : "";
    };
    set(first.includes(layer));
    button.addEventListener("click", () => {
      set(!layer.isOn);
      onChange();
    });
    return button;
  });
  toolbar.append(...switches);
  toolbar.hidden = !switches.length;
  toolbar.addEventListener("focusin", ({ target }) => {
    for (const each of switches) each.tabIndex = each === target ? 0 : -1;
  });
  toolbar.addEventListener("keydown", (event) => {
    const at = switches.indexOf(event.target);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined || event.altKey) return;
    event.preventDefault();
    switches.at(to % switches.length).focus();
  });
}

function drawSwitch(layer, isTabStop) {
  return html(
    "button",
    {
      type: "button",
      title: `${layer.type}: ${counted(layer.count, "annotation")}`,
      tabindex: isTabStop ? 0 : -1,
    },
    html("bdi", {}, layer.name),
    layer.origin && [" ", html("bdi", { class: "aside" }, layer.origin)],
    [" ", html("span", { class: "aside" }, layer.count.toLocaleString("en"))],
  );
}

/** Beside structures, what adds to them; otherwise the two layers that crowd the text least. */
function firstShown({ layers, columns }) {
  if (columns.length) return layers.filter((each) => FIRST_SHOWN.includes(each.name));
  const telling = layers.filter(({ name }) => name !== "Sentence" && name !== "Token");
  return telling.sort((a, b) => a.count - b.count).slice(0, 2);
}

function rarestHue({ layers }) {
  const uses = Array.from({ length: HUES }, (_, n) => layers.filter((l) => l.isOn && l.hue === n));
  const counts = uses.map(({ length }) => length);
  return counts.indexOf(Math.min(...counts));
}
