// The toolbars that switch layers and columns on and off.

import { colour } from "./colours.js";
import { byId, counted, figure, html } from "./dom.js";

/** Only one line of layers is shown at first, so those of a vote's candidates come last. */
export function drawSwitches({ layers, columns }, onChange) {
  const isSpare = ({ name }) => columns.some((each) => !each.isOn && name.startsWith(each.name));
  const ordered = layers.toSorted((a, b) => b.isOn - a.isOn || isSpare(a) - isSpare(b));
  fillToolbar(byId("layers"), ordered, drawLayerSwitch, onChange);
  fillToolbar(byId("columns"), columns.length > 1 ? columns : [], drawColumnSwitch, onChange);
  foldToOneLine(byId("layers"), byId("more"));
}

function fillToolbar(toolbar, items, draw, onChange) {
  const switches = items.map((item, index) => {
    const button = draw(item);
    button.tabIndex = index ? -1 : 0;
    button.setAttribute("aria-pressed", item.isOn);
    button.addEventListener("click", () => {
      item.isOn = !item.isOn;
      button.setAttribute("aria-pressed", item.isOn);
      onChange();
    });
    return button;
  });
  toolbar.append(...switches);
  toolbar.parentElement.hidden = !switches.length;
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

function drawLayerSwitch({ name, origin, count, type, hasCategories }) {
  const button = drawSwitch(name, origin, count, `${type}: ${counted(count, "annotation")}`);
  return hasCategories ? button : colour(button, name);
}

function drawColumnSwitch({ name, isVote, structures: { length } }) {
  return drawSwitch(name, isVote && "vote", length, counted(length, "structure"));
}

function drawSwitch(name, aside, count, title) {
  return html(
    "button",
    { type: "button", title },
    html("bdi", {}, name),
    aside && [" ", html("bdi", { class: "aside" }, aside)],
    [" ", html("span", { class: "aside" }, figure(count))],
  );
}

function foldToOneLine(toolbar, button) {
  const isOpen = () => button.getAttribute("aria-expanded") === "true";
  button.addEventListener("click", () => button.setAttribute("aria-expanded", !isOpen()));
  const update = () => {
    button.hidden = toolbar.lastChild?.offsetTop === toolbar.firstChild?.offsetTop;
  };
  update();
  addEventListener("resize", update);
}
