// The search box and the filter's menu.

import { byId, html } from "./dom.js";
import { patternsOf } from "./words.js";

const MOST_TAGS = 200;
const FIRST_TAGS = "affirmed negated uncertain hypothetical historical family".split(" ");

/** Offer the tags of what is switched on. One that is no longer there stops filtering. */
export function drawTags(filter) {
  const menu = byId("filter");
  const chosen = menu.value;
  const rank = (tag) => (FIRST_TAGS.includes(tag) ? FIRST_TAGS.indexOf(tag) : FIRST_TAGS.length);
  const tags = [...filter.tagCounts()]
    .sort(([a, m], [b, n]) => rank(a) - rank(b) || n - m)
    .slice(0, MOST_TAGS)
    .map(([tag]) => tag);
  // As a property, the value keeps characters that its text may not show.
  const options = tags.map((tag) => Object.assign(html("option", {}, tag), { value: tag }));
  menu.replaceChildren(html("option", { value: "" }, "No filter"), ...options);
  menu.value = tags.includes(chosen) ? chosen : "";
  menu.hidden = !tags.length;
}

export function readSearch(filter) {
  filter.set(patternsOf(byId("search").value), byId("filter").value);
}

export function listenToSearch({ onChange, onEnter }) {
  const box = byId("search");
  box.addEventListener("input", onChange);
  byId("filter").addEventListener("change", onChange);
  box.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    onEnter();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === box || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    box.focus();
    box.select();
  });
}
