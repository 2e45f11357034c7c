"""Tokens and what DKPro Core hangs on them: forms, tags, lemmas, trees and dependencies."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import compress, repeat
from operator import attrgetter, is_, not_

from cassis import Cas
from cassis.typesystem import Type

from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, Layer, layer_of


def form_of(token: Annotation, text: str) -> str:
    """The word, which differs from the text where several words share a token's offsets."""
    form = getattr(token, "form", None)
    return str(getattr(form, "value", None) or text[token.begin : token.end])


def forms_of(tokens: Sequence[Annotation], text: str) -> list[str]:
    if any(map(getattr, tokens, repeat("form"), repeat(None))):
        return [form_of(token, text) for token in tokens]
    return [text[token.begin : token.end] for token in tokens]


def spans_of(tokens: Sequence[Annotation]) -> tuple[list[int], list[int]]:
    """The begins and the ends."""
    return [token.begin for token in tokens], [token.end for token in tokens]


def token_span(tokens: Sequence[Annotation], annotation: Annotation) -> tuple[int, int]:
    """The start and stop of the tokens that an annotation touches. They are in text order."""
    start = bisect_right(tokens, annotation.begin, key=attrgetter("end"))
    return start, bisect_left(tokens, annotation.end, key=attrgetter("begin"))


def can_refer(annotation: Annotation, feature: str, target: Type) -> bool:
    """DKPro's tokens point at their tags, lemmas and parents, but not into a sibling layer."""
    declared = annotation.type.get_feature(feature)
    return bool(declared and declared.rangeType.subsumes(target))


def aligned(tokens: Sequence[Annotation], others: Sequence[Annotation]) -> list[Annotation | None]:
    """The annotation with each token's span; tokens that share a span take theirs in turn."""
    if spans_of(tokens) == spans_of(others):
        return list(others)
    by_span: dict[tuple[int, int], list[Annotation]] = {}
    for other in reversed(others):
        by_span.setdefault((other.begin, other.end), []).append(other)
    return [(by_span.get((token.begin, token.end)) or [None]).pop() for token in tokens]


def add_tags(
    layer: Layer, tokens: Sequence[Annotation], fine: Iterable[str], coarse: Iterable[str | None]
) -> None:
    """Give each token a part-of-speech tag."""
    _link(tokens, "pos", layer.add_many(*spans_of(tokens), PosValue=fine, coarseValue=coarse))


def add_lemmas(layer: Layer, tokens: Sequence[Annotation], lemmas: Iterable[str]) -> None:
    _link(tokens, "lemma", layer.add_many(*spans_of(tokens), value=lemmas))


def _link(tokens: Sequence[Annotation], feature: str, values: Sequence[Annotation]) -> None:
    is_linked = tokens and can_refer(tokens[0], feature, values[0].type)
    for token, value in zip(tokens, values, strict=True) if is_linked else ():
        setattr(token, feature, value)


def annotate_token(
    cas: Cas, token: Annotation, tag: str | None, coarse: str | None, lemma: str | None
) -> None:
    """Give a DKPro token whichever of a tag and a lemma an input has for it."""
    if tag:
        add_tags(layer_of(cas, names.POS), [token], [tag], [coarse])
    if lemma:
        add_lemmas(layer_of(cas, names.LEMMA), [token], [lemma])


def add_constituent(
    layer: Layer, covered: Sequence[Annotation], category: str | None, function: str | None = None
) -> Annotation:
    """A phrase over tokens or smaller phrases, in text order. `attach` gives it its children."""
    span = covered[0].begin, max(each.end for each in covered)
    return layer.add(*span, constituentType=category, syntacticFunction=function, children=[])


def attach(parent: Annotation, *children: Annotation) -> None:
    """A token's own `parent` is in the standard tree, however many other trees there are."""
    parent.children.elements.extend(children)
    is_standard = parent.type.name == names.CONSTITUENT
    for child in children:
        if child.type is parent.type or (is_standard and can_refer(child, "parent", parent.type)):
            child.parent = parent


class Arcs:
    """Adds dependencies as DKPro does: each spans its dependent, and the root governs itself."""

    def __init__(self, layer: Layer) -> None:
        self._layer = layer
        # DKPro has a subtype for the root, which a sibling or a host may lack.
        root = next((t for t in layer.type.children if t.name == names.DEPENDENCY_ROOT), None)
        self._roots = Layer(layer.cas, root) if root else layer

    def add(
        self, governor: Annotation, dependent: Annotation, label: str, flavor: str = "basic"
    ) -> Annotation:
        return (self._roots if governor is dependent else self._layer).add(
            dependent.begin,
            dependent.end,
            Governor=governor,
            Dependent=dependent,
            DependencyType=label,
            flavor=flavor,
        )

    def add_many(
        self,
        governors: Sequence[Annotation],
        dependents: Sequence[Annotation],
        labels: Sequence[str],
    ) -> None:
        """Basic dependencies, given as columns."""
        is_root = list(map(is_, governors, dependents))
        for layer, chosen in (self._roots, is_root), (self._layer, list(map(not_, is_root))):
            words = list(compress(dependents, chosen))
            layer.add_many(
                *spans_of(words),
                Governor=compress(governors, chosen),
                Dependent=words,
                DependencyType=compress(labels, chosen),
                flavor=repeat("basic"),
            )
