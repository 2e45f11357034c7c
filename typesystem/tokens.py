"""Tokens and what DKPro Core hangs on them: forms, tags, lemmas and dependencies."""

from collections.abc import Sequence
from itertools import compress, repeat
from operator import is_, not_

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


def annotate_token(
    cas: Cas, token: Annotation, tag: str | None, coarse: str | None, lemma: str | None
) -> None:
    """Give a DKPro token whichever of a tag and a lemma an input has for it."""
    if tag:
        tags = layer_of(cas, names.POS)
        token.pos = tags.add(token.begin, token.end, PosValue=tag, coarseValue=coarse)
    if lemma:
        token.lemma = layer_of(cas, names.LEMMA).add(token.begin, token.end, value=lemma)


class Arcs:
    """Adds dependencies as DKPro does: each spans its dependent, and the root governs itself."""

    def __init__(self, layer: Layer) -> None:
        self._layer = layer
        # DKPro has a subtype for the root, which a sibling or a host may lack.
        root = next((t for t in layer.type.children if t.name == names.DEPENDENCY_ROOT), None)
        self._roots = Layer(layer.cas, root) if root else layer

    def add(
        self, governor: Annotation, dependent: Annotation, label: str, flavor: str = "basic"
    ) -> None:
        (self._roots if governor is dependent else self._layer).add(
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
