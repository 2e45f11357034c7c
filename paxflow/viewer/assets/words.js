// What is typed in a search box, and where it is in a text. Case and accents do not count.

const ACCENTED = /[\u00c0-\u024f\u1e00-\u1eff]/g;

/** As long as the text, so offsets hold. */
export function folded(text) {
  const plain = text.replace(ACCENTED, (letter) => letter.normalize("NFD")[0]);
  return plain.toLowerCase().replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
}

/** A pattern for each word, and for each phrase in quotation marks. */
export function patternsOf(query) {
  const terms = [...folded(query.normalize()).matchAll(/"([^"]*)"?|\S+/g)];
  return terms
    .map(([word, phrase]) => (phrase ?? word).trim())
    .filter(Boolean)
    .map((term) => term.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/\s+/g, "\\s+"))
    .map((source) => new RegExp(source, "g"));
}

export function hasAll(foldedText, patterns) {
  return patterns.every((pattern) => foldedText.search(pattern) >= 0);
}

/** The matches in an element's text, which may run through several of its children. */
export function rangesIn(element, patterns) {
  const walker = document.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const [nodes, begins] = [[], []];
  let text = "";
  while (walker.nextNode()) {
    nodes.push(walker.currentNode);
    begins.push(text.length);
    text += folded(walker.currentNode.data);
  }
  const point = (offset) => {
    const index = begins.findLastIndex((begin) => begin <= offset);
    return [nodes[index], offset - begins[index]];
  };
  return patterns.flatMap((pattern) => [...text.matchAll(pattern)]).map((match) => {
    const range = new Range();
    range.setStart(...point(match.index));
    range.setEnd(...point(match.index + match[0].length));
    return range;
  });
}
