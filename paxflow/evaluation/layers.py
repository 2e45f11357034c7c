"""Finding the annotations to score in a document, and the tokens that they cover."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence

from cassis import Cas

from paxflow.typesystem.layer import Annotation, elements, select
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.provenance import step_records


def companion(cas: Cas, layer: str, usual: str, feature: str) -> list[Annotation]:
    """The layer with this feature that was written by the same step, or else the usual one."""
    for step in step_records(cas):
        written = elements(step.layers)
        for name in written if layer in written else ():
            if (type_ := find_type(name, cas.typesystem)) and type_.get_feature(feature):
                return select(cas, name)
    return select(cas, usual)


def token_spans(
    tokens: Sequence[Annotation], annotations: Iterable[Annotation]
) -> Iterator[tuple[int, int]]:
    """For each annotation, the start and stop of the tokens that it touches."""
    begins, ends = [token.begin for token in tokens], [token.end for token in tokens]
    for each in annotations:
        yield bisect_right(ends, each.begin), bisect_left(begins, each.end)
