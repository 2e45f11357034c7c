// One structure as a line to read: who did what to whom, and whether it is so.

import { classes, html, shortened } from "./dom.js";

const LONGEST_PHRASE = 70;

/** What the table has under `notes`: *negated*, and any status but *asserted*. */
export function notesOf({ negated, status }) {
  return [negated && "negated", status !== "asserted" && status].filter(Boolean);
}

export function drawCard(structure) {
  const { subject, predicate, object, negated, negation, modality, kind, confidence } = structure;
  const notes = notesOf(structure);
  const isUnreal = notes.some((note) => note !== "negated");
  const not = negation && html("span", { class: "not" }, `${negation.toUpperCase()} `);
  const parts = [
    subject && drawPhrase("subject", { ...subject, preposition: null }),
    html("span", { class: "predicate" }, modality && `${modality} `, not, predicate.text),
    object && drawPhrase("object", object),
    ...structure.arguments.map((argument) => drawPhrase("argument", argument)),
    kind && kind !== "clause" && html("span", { class: "kind" }, kind),
    ...notes.map((note) => html("span", { class: "badge", "data-note": note }, note)),
  ];
  return html(
    "button",
    {
      type: "button",
      class: classes("card", negated && "negated", isUnreal && "unreal"),
      tabindex: -1,
    },
    html("span", { class: "statement" }, parts.filter(Boolean).map((part) => [part, " "])),
    confidence && drawConfidence(confidence),
  );
}

/** An argument's own words come first, then whom they stand for and its type of entity. */
function drawPhrase(role, { preposition, text, referent, entity }) {
  const note = (name, words) =>
    words ? [" ", html("bdi", { class: name }, shortened(words, LONGEST_PHRASE))] : [];
  const words = shortened(`${preposition ?? ""} ${text}`, LONGEST_PHRASE);
  return html("span", { class: role }, words, note("referent", referent), note("entity", entity));
}

function drawConfidence(figure) {
  const spoken = html("span", { class: "unseen" }, "confidence ");
  return html("span", { class: "confidence", title: "confidence" }, spoken, figure);
}
