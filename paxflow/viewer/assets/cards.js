// One structure as a line to read: who did what to whom, and whether it is so.

import { classes, html, shortened } from "./dom.js";

const LONGEST_PHRASE = 70;

export function drawCard(structure) {
  const { subject, predicate, object, negated, modality, status, kind, confidence } = structure;
  const isUnreal = Boolean(status) && status !== "asserted";
  // "Nobody NOT come" would read as a double negative.
  const needsNot = negated && ![subject, object].some((phrase) => phrase?.isCue);
  const verb = [modality, needsNot && "NOT", predicate.text].filter(Boolean).join(" ");
  const parts = [
    negated && html("span", { class: "badge denial" }, "denied"),
    isUnreal && html("span", { class: "badge status" }, status),
    subject && drawPhrase("subject", { text: subject.text }),
    html("span", { class: "predicate" }, verb),
    object && drawPhrase("object", object),
    ...structure.arguments.map((argument) => drawPhrase("argument", argument)),
    kind && kind !== "clause" && html("span", { class: "kind" }, kind),
  ];
  return html(
    "button",
    {
      type: "button",
      class: classes("card", negated && "denied", isUnreal && "unreal"),
      tabindex: -1,
    },
    html("span", { class: "statement" }, parts.filter(Boolean).map((part) => [part, " "])),
    confidence && drawConfidence(confidence),
  );
}

function drawPhrase(role, { preposition, text }) {
  return html("span", { class: role }, shortened(`${preposition ?? ""} ${text}`, LONGEST_PHRASE));
}

function drawConfidence(figure) {
  const spoken = html("span", { class: "unseen" }, "confidence ");
  return html("span", { class: "confidence", title: "confidence" }, spoken, figure);
}
