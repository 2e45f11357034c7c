// The document, as questions that the views can ask of the writer's data.

/** The first index below `length` that passes a test which, once passed, stays so. */
export function firstWhere(length, test) {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function overlap(a, b) {
  return a.begin < b.end && b.begin < a.end;
}

/** A feature structure. Among its values a number is the id of another. */
class FeatureStructure {
  constructor(model, id) {
    const [type, begin, end, ...values] = model.nodes[id];
    Object.assign(this, { model, id, type: model.types[type], begin, end, values });
  }

  get name() {
    return this.type.name.split(".").at(-1);
  }

  get hasSpan() {
    return this.begin != null;
  }

  get text() {
    return this.hasSpan ? this.model.text.slice(this.begin, this.end) : "";
  }

  /** The features that are set, as pairs. GATE's come as one object, and are spread. */
  get features() {
    return this.values.flatMap((value, index) => {
      if (value === null) return [];
      const isGate = typeof value === "object" && !Array.isArray(value);
      return isGate ? Object.entries(value) : [[this.type.features[index], value]];
    });
  }

  /** The names of its Booleans that are true. */
  get flags() {
    return this.type.flags.filter((flag) => this.string(flag) === "true");
  }

  string(feature) {
    const value = this.values[this.type.features.indexOf(feature)];
    return typeof value === "string" ? value : null;
  }

  follow(feature) {
    const value = this.values[this.type.features.indexOf(feature)];
    return typeof value === "number" ? this.model.node(value) : null;
  }
}

class Layer {
  #reach;

  constructor(model, data) {
    Object.assign(this, data, { model });
  }

  /** What stands for an annotation. An entity may have only a subtype to say what it is. */
  labelOf(node) {
    return node.string(this.label) || (node.type.name === this.type ? "" : node.name);
  }

  /** The annotations that overlap a span, and the empty ones in it. */
  within({ begin, end }) {
    const reach = (this.#reach ??= this.#furthestEnds());
    const limit = end === this.model.text.length ? end + 1 : end;
    const found = [];
    for (let i = firstWhere(this.count, (i) => reach[i] >= begin); i < this.count; i++) {
      const [, from, to] = this.model.nodes[this.first + i];
      if (from >= limit) break;
      if (to > begin || from >= begin) found.push(this.model.node(this.first + i));
    }
    return found;
  }

  #furthestEnds() {
    let furthest = 0;
    return Int32Array.from({ length: this.count }, (_, i) => {
      furthest = Math.max(furthest, this.model.nodes[this.first + i][2] ?? 0);
      return furthest;
    });
  }
}

export class Model {
  #astral;

  constructor(data) {
    Object.assign(this, data);
    this.layers = data.layers.map((layer) => new Layer(this, layer));
    this.passages = data.passages.map(([begin, sentence], index) => ({
      index,
      sentence,
      begin,
      end: data.passages[index + 1]?.[0] ?? data.text.length,
      structures: data.columns.map(() => []),
    }));
    data.columns.forEach(({ structures }, column) => {
      structures.forEach((structure, index) => {
        const passage = this.passageAt(this.node(structure.node).begin);
        passage?.structures[column].push(Object.assign(structure, { column, index, passage }));
      });
    });
  }

  node(id) {
    return new FeatureStructure(this, id);
  }

  /** A node's offsets in code points, as Python and the JSONL export count them. */
  spanOf({ begin, end }) {
    this.#astral ??= [...this.text.matchAll(/[\u{10000}-\u{10ffff}]/gu)].map(({ index }) => index);
    const before = (offset) => firstWhere(this.#astral.length, (n) => this.#astral[n] >= offset);
    return [begin - before(begin), end - before(end)];
  }

  passageAt(offset) {
    const { passages } = this;
    return passages[firstWhere(passages.length - 1, (index) => passages[index].end > offset)];
  }

  /** One of DKPro Core's layers, if the document has it. */
  standardLayer(name) {
    return this.layers.find((layer) => layer.name === name && layer.type.includes(".dkpro."));
  }
}
