"""Alpino XML. The file is one document, whose text is rebuilt from its words.

Each tree is kept whole, and also fills the standard layers.
"""

import re
from collections.abc import Iterator
from itertools import groupby

from cassis import Cas

from paxflow.pipeline.formats.alpino import files
from paxflow.pipeline.formats.alpino.files import Element, leaves_of, span_of
from paxflow.pipeline.formats.alpino.labels import tables
from paxflow.pipeline.formats.alpino.relations import edges_of
from paxflow.pipeline.formats.parses.sentences import add_edges, record_parse
from paxflow.pipeline.formats.reader import Reader, Source
from paxflow.pipeline.formats.xml_tree import root_tag
from paxflow.typesystem import names
from paxflow.typesystem.document import DEFAULT_LANGUAGE
from paxflow.typesystem.layer import Annotation, layer_of
from paxflow.typesystem.tokens import add_constituent, annotate_token, attach

_TREE = re.compile(rf"<{files.ROOT}[\s>]")
_EMPTY_TREEBANK = re.compile(r"<treebank>\s*</treebank>\s*\Z")


class AlpinoReader(Reader):
    @classmethod
    def recognises(cls, start: str) -> bool:
        is_wrapped = root_tag(start) not in (None, "html", "XMI") and _TREE.search(start)
        return bool(is_wrapped or (root_tag(start) == "treebank" and _EMPTY_TREEBANK.search(start)))

    def read(self, source: Source) -> Cas:
        root = files.parse(self.decode(source))
        sentences = files.sentences_in(root, source.name)
        text = "\n".join(sentence.text for sentence in sentences)
        cas = self.new_document(source, text, files.TREE_TYPE, files.FILE_TYPE)
        unstated = "nl" if self.options.language == DEFAULT_LANGUAGE else self.options.language
        stated = (sentence.element.get("language") for sentence in sentences)
        cas.document_language = next(filter(None, stated), unstated)
        for sentence in sentences:
            _annotate(cas, sentence)
            sentence.element.clear(keep_tail=True)
        cas.add(cas.typesystem.get_type(files.FILE_TYPE)(xml=files.serialise(root.getroottree())))
        for layer in (names.DEPENDENCY, names.CONSTITUENT):
            record_parse(layer_of(cas, layer), source.format, None)
        return cas


def _annotate(cas: Cas, sentence: files.SentenceTree) -> None:
    tree, begin, offsets = sentence.element, sentence.begin, sentence.offsets
    span = begin, begin + len(sentence.text)
    layer_of(cas, names.SENTENCE).add(*span)
    layer_of(cas, files.TREE_TYPE).add(*span, xml=files.serialise(tree))
    token_layer = layer_of(cas, names.TOKEN)
    tokens = {
        position: token_layer.add(begin + first, begin + last)
        for position, (first, last) in enumerate(zip(offsets[::2], offsets[1::2], strict=True))
        if first < last
    }
    for leaf in leaves_of(tree):
        for token in (words := _tokens(leaf, tokens)):
            pos, lemma = leaf.get("pos"), leaf.get("lemma") or leaf.get("root")
            tags = leaf.get("postag") or pos, tables()["universal_tags"].get(pos)
            annotate_token(cas, token, *tags, None if words[1:] else lemma)
    for neclass, words in _entities(tree, tokens):
        layer_of(cas, names.NAMED_ENTITY).add(words[0].begin, words[-1].end, value=neclass)
    if (parse := edges_of(tree, set(tokens))).edges:
        add_edges(layer_of(cas, names.DEPENDENCY), tokens, parse)
        for top in tree.iterchildren("node"):
            _add_constituent(cas, top, tokens)


def _tokens(leaf: Element, tokens: dict[int, Annotation]) -> list[Annotation]:
    return [tokens[position] for position in span_of(leaf) if position in tokens]


def _entities(
    tree: Element, tokens: dict[int, Annotation]
) -> Iterator[tuple[str, list[Annotation]]]:
    """Neighbouring words of one class are one entity, unless they are in different units."""

    def entity(numbered: tuple[int, Element]) -> tuple[str, Element, int]:
        number, leaf = numbered
        unit = leaf.getparent() if leaf.get("rel") == "mwp" else None
        return leaf.get("neclass"), unit, span_of(leaf).start - number

    leaves = sorted(tree.xpath(".//node[@word != '' and @neclass]"), key=lambda e: span_of(e).start)
    for (neclass, _, _), members in groupby(enumerate(leaves), key=entity):
        if words := [token for _, leaf in members for token in _tokens(leaf, tokens)]:
            yield neclass, words


def _add_constituent(cas: Cas, node: Element, tokens: dict[int, Annotation]) -> list[Annotation]:
    """What stands for the node among its parent's children. A discontinuous constituent spans
    its gaps too, and only its `children` tell which words are its own."""
    if node.get("word"):
        return _tokens(node, tokens)
    below = (_add_constituent(cas, child, tokens) for child in node.iterchildren("node"))
    if not (children := sorted((each for some in below for each in some), key=lambda e: e.begin)):
        return []
    layer = layer_of(cas, names.CONSTITUENT)
    constituent = add_constituent(layer, children, node.get("cat"), node.get("rel"))
    attach(constituent, *children)
    return [constituent]
