// The index of a run's pages: a table to search and sort.

import { byId, counted, figure, html } from "./dom.js";
import { folded, hasAll, patternsOf } from "./words.js";

const ROWS_AT_ONCE = 500;
const BY_NAME = new Intl.Collator("en", { numeric: true });

const documents = JSON.parse(byId("data").textContent).map(
  ([name, file, tokens, annotations, cause]) => ({ name, file, tokens, annotations, cause }),
);
let found = [];

function drawRow({ name, file, tokens, annotations, cause }) {
  if (file === null) {
    const failure = html("p", { class: "cause" }, `failed: ${cause}`);
    return html("tr", {}, html("td", { colspan: 3 }, html("bdi", {}, name), failure));
  }
  const href = `./${file.split("/").map(encodeURIComponent).join("/")}`;
  const cells = [html("a", { href }, html("bdi", {}, name)), figure(tokens), figure(annotations)];
  return html("tr", {}, cells.map((cell) => html("td", {}, cell)));
}

function drawMore() {
  const rows = byId("documents");
  const drawn = rows.children.length;
  rows.append(...found.slice(drawn, drawn + ROWS_AT_ONCE).map(drawRow));
  byId("rest").hidden = rows.children.length === found.length;
}

function drawTable() {
  const patterns = patternsOf(byId("search").value);
  const wordsOf = ({ name, file }) => folded(file === null ? `${name} failed` : name);
  found = patterns.length ? documents.filter((each) => hasAll(wordsOf(each), patterns)) : documents;
  const failed = found.filter(({ file }) => file === null).length;
  byId("summary").textContent = [
    patterns.length ? `${figure(found.length)} of ` : "",
    counted(documents.length, "document"),
    failed ? ` · ${figure(failed)} failed` : "",
  ].join("");
  byId("documents").replaceChildren();
  drawMore();
}

/** Names go up and figures go down. A second click turns the order round. */
function sortBy(button) {
  const [{ key }, header] = [button.dataset, button.parentElement];
  const before = header.getAttribute("aria-sort");
  const isUp = before ? before === "descending" : key === "name";
  const compare = key === "name" ? BY_NAME.compare : (a, b) => a - b;
  documents.sort((a, b) => (isUp ? 1 : -1) * compare(a[key], b[key]));
  document.querySelector("th[aria-sort]")?.removeAttribute("aria-sort");
  header.setAttribute("aria-sort", isUp ? "ascending" : "descending");
  drawTable();
}

for (const button of document.querySelectorAll("th button")) {
  button.addEventListener("click", () => sortBy(button));
}
byId("search").addEventListener("input", drawTable);
byId("rest").addEventListener("click", drawMore);
// Going back to the page fills the search box in again, after this script has run.
addEventListener("pageshow", drawTable);
drawTable();
