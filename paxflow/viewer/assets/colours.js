// A colour for each layer and each type of entity. It depends on the name alone, so that it is
// the same on every page.

// Angles on the colour wheel. Names that often meet are far apart; red is left to negation.
const USUAL_NAMES = {
  25: "negation",
  55: "gpe loc location procedure",
  80: "dependency section work_of_art",
  105: "cardinal ordinal quantity number chunk",
  145: "date time pos medication drug treatment chemical",
  175: "money percent nounphrase anatomy",
  200: "fac facility lemma event",
  225: "product token gene",
  260: "person per argument problem disease finding",
  290: "law language constituent symptom",
  315: "org organization organisation pas test",
  355: "norp misc sentence",
};
const ANGLES = new Map(
  Object.entries(USUAL_NAMES).flatMap(([angle, names]) => names.split(" ").map((n) => [n, angle])),
);

/** Gives an element the `--hue` of a name. */
export function colour(element, name) {
  const key = name.toLowerCase();
  element.classList.add("coloured");
  element.style.setProperty("--angle", ANGLES.get(key) ?? 45 + (hashOf(key) % 315));
  return element;
}

/** FNV-1a. */
function hashOf(text) {
  const mix = (hash, character) => Math.imul(hash ^ character.codePointAt(0), 16777619);
  return [...text].reduce(mix, 2166136261) >>> 0;
}
