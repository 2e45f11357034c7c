// The parts that the words of a chosen structure play.

import { overlap } from "./model.js";

export const ROLE_NAMES = {
  subject: "subject",
  predicate: "predicate",
  object: "object",
  argument: "other argument",
  cue: "cue",
  scope: "negation scope",
};

/** Stretches of text with a role each. A phrase is marked by its words, so its gaps stay bare. */
export function marksOf(model, structure) {
  const phrases = [
    ["predicate", structure.predicate.words],
    ["subject", structure.subject?.words ?? []],
    ["object", structure.object?.words ?? []],
    ...structure.arguments.map((argument) => ["argument", argument.words]),
    ["cue", structure.cues],
    ["scope", structure.scope],
  ];
  return phrases.flatMap(([role, words]) => runsOf(model, words).map((run) => ({ ...run, role })));
}

/** At most one of the first four roles, since a word can be underlined only one way. */
export function rolesAt(marks, span) {
  const roles = marks.filter((mark) => overlap(mark, span)).map(({ role }) => role);
  const slot = roles.find((role) => role !== "cue" && role !== "scope");
  return { slot, isCue: roles.includes("cue"), inScope: roles.includes("scope") };
}

/** Words with nothing but white space between them make one run. */
function runsOf(model, ids) {
  const words = ids.map((id) => model.node(id)).filter((word) => word.hasSpan);
  const runs = [];
  for (const { begin, end } of words.sort((a, b) => a.begin - b.begin)) {
    const last = runs.at(-1);
    if (last && !model.text.slice(last.end, begin).trim()) last.end = Math.max(last.end, end);
    else runs.push({ begin, end });
  }
  return runs;
}
