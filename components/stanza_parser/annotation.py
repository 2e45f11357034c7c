"""Writing what Stanza says of a sentence into a document, one layer at a time."""

from collections.abc import Iterator, Sequence
from typing import Any

from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, Layer
from paxflow.typesystem.tokens import Arcs, can_refer


def write_tags(layer: Layer, tokens: Sequence[Annotation], sentence: Any) -> None:
    for token, word in zip(tokens, sentence.words, strict=True):
        tags = {"PosValue": word.xpos or word.upos, "coarseValue": word.upos}
        _point(token, "pos", layer.add(token.begin, token.end, **tags))


def write_lemmas(layer: Layer, tokens: Sequence[Annotation], sentence: Any) -> None:
    for token, word in zip(tokens, sentence.words, strict=True):
        _point(token, "lemma", layer.add(token.begin, token.end, value=word.lemma or word.text))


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
    span = children[0].begin, children[-1].end
    phrase = layer.add(*span, constituentType=tree.label, children=children)
    for child in children:
        # A token's parent is in the standard tree, however many other trees there are.
        if child.type is layer.type or layer.type.name == names.CONSTITUENT:
            _point(child, "parent", phrase)
    return phrase


def _point(annotation: Annotation, feature: str, target: Annotation) -> None:
    """Set one of DKPro's references, unless the target is of a layer that it cannot refer to."""
    if can_refer(annotation, feature, target.type):
        setattr(annotation, feature, target)
