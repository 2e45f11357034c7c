// Which rows and structures a search leaves in sight.

import { notesOf } from "./cards.js";
import { folded, hasAll } from "./words.js";

const AFFIRMED = "affirmed";

/** A finding is a structure or an annotation, with its `words` and the `tags` to filter by. */
export class Filter {
  patterns = [];
  tag = "";
  #findings = new Map();
  #texts;
  #rows = null;
  #cards = new Map();

  constructor(model) {
    this.model = model;
  }

  get isActive() {
    return Boolean(this.patterns.length || this.tag);
  }

  get passages() {
    return this.model.passages.filter((passage) => this.shows(passage));
  }

  /** The tags of the columns and layers that are on, with how often each is found. */
  tagCounts() {
    const counts = new Map();
    const { columns, layers } = this.model;
    const tagged = layers.filter((layer) => layer.hasCategories || this.#hasFlags(layer));
    const findings = this.#findingsOf([...columns, ...tagged]).flat(2);
    for (const tag of findings.flatMap(({ tags }) => tags)) {
      counts.set(tag, (counts.get(tag) ?? 0) + 1);
    }
    return counts;
  }

  /** Words may be anywhere in a row. With a tag, one finding must have the tag and all of them. */
  set(patterns, tag) {
    Object.assign(this, { patterns, tag });
    this.#rows = this.isActive ? new Set() : null;
    this.#cards.clear();
    if (!this.isActive) return;
    const { passages, columns, layers, text } = this.model;
    const sources = this.#findingsOf([...columns, ...layers]);
    this.#texts ??= passages.map(({ begin, end }) => folded(text.slice(begin, end)));
    for (const passage of passages) {
      const findings = sources.flatMap((source) => source[passage.index]);
      if (tag) {
        const found = findings.filter((f) => f.tags.includes(tag) && hasAll(f.words, patterns));
        const structures = found.flatMap(({ structure }) => structure ?? []);
        if (found.length) this.#rows.add(passage);
        if (structures.length) this.#cards.set(passage, new Set(structures));
      } else {
        const words = [this.#texts[passage.index], ...findings.map(({ words }) => words)];
        if (hasAll(words.join("\0"), patterns)) this.#rows.add(passage);
      }
    }
  }

  /** Whether a passage or a structure is in sight. */
  shows(place) {
    if (!place.passage) return this.#rows?.has(place) ?? true;
    const isKept = this.#cards.get(place.passage)?.has(place) ?? true;
    return isKept && this.model.columns[place.column].isOn && this.shows(place.passage);
  }

  #hasFlags(layer) {
    return this.model.node(layer.first).type.flags.length > 0;
  }

  /** For each of the columns and layers that are on, the findings of each passage. */
  #findingsOf(sources) {
    return sources.filter(({ isOn }) => isOn).map((source) => {
      if (!this.#findings.has(source)) this.#findings.set(source, this.#collect(source));
      return this.#findings.get(source);
    });
  }

  #collect(source) {
    const column = this.model.columns.indexOf(source);
    return this.model.passages.map((passage) =>
      column >= 0
        ? passage.structures[column].map(structureFinding)
        : source.within(passage).map((node) => annotationFinding(source, node)),
    );
  }
}

function structureFinding(structure) {
  const { subject, predicate, object } = structure;
  const phrases = [subject, predicate, object, ...structure.arguments].filter(Boolean);
  const words = phrases.flatMap(({ preposition, text, referent }) =>
    [preposition, text, referent].filter(Boolean),
  );
  const notes = notesOf(structure);
  const tags = notes.length ? notes : [AFFIRMED];
  return { structure, tags, words: folded([...words, ...notes].join(" ")) };
}

/** A term is also found by its code, or any other feature that is a string. */
function annotationFinding(layer, node) {
  const [label, { flags }] = [layer.labelOf(node), node];
  const isAffirmed = node.type.flags.length && !flags.length;
  const tags = [...flags, isAffirmed && AFFIRMED, layer.hasCategories && label].filter(Boolean);
  const values = node.features.flatMap(([name, value]) =>
    typeof value === "string" && !node.type.flags.includes(name) ? [value] : [],
  );
  return { tags, words: folded([node.text, label, ...flags, ...values].join("\0")) };
}
