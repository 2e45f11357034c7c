"""Writing what Stanza says of a sentence into a document, one layer at a time."""

from collections.abc import Iterator, Sequence
from typing import Any

from paxflow.typesystem.layer import Annotation, Layer
from paxflow.typesystem.tokens import Arcs, add_constituent, add_lemmas, add_tags, attach


def write_tags(layer: Layer, tokens: Sequence[Annotation], sentence: Any) -> None:
    fine = [word.xpos or word.upos for word in sentence.words]
    add_tags(layer, tokens, fine, [word.upos for word in sentence.words])


def write_lemmas(layer: Layer, tokens: Sequence[Annotation], sentence: Any) -> None:
    add_lemmas(layer, tokens, [word.lemma or word.text for word in sentence.words])


def write_dependencies(layer: Layer, tokens: Sequence[Annotation], sentence: Any) -> None:
    arcs = Arcs(layer)
    for token, word in zip(tokens, sentence.words, strict=True):
        arcs.add(tokens[word.head - 1] if word.head else token, token, word.deprel)


def write_constituents(layer: Layer, tokens: Sequence[Annotation], sentence: Any) -> None:
    _constituent(layer, iter(tokens), sentence.constituency)


def _constituent(layer: Layer, tokens: Iterator[Annotation], tree: Any) -> Annotation:
    """The annotation for a tree, which takes its words from `tokens`."""
    if tree.is_preterminal():
        return next(tokens)
    children = [_constituent(layer, tokens, child) for child in tree.children]
    attach(phrase := add_constituent(layer, children, tree.label), *children)
    return phrase
