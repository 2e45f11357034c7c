"""Finding the tokens that a parser's GATE annotations speak of."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import Any

from paxflow.pipeline.formats.gate.document import OUR_SET, GateAnnotation, GateDocument


def best_of(document: GateDocument, gate_type: str, *features: str) -> list[GateAnnotation]:
    """That type's annotations in our own set, else in the default set, else in the fullest.

    Only those count that have one of the features, if any are named.
    """
    found = {
        name: [each for each in set_.of_type(gate_type) if not features or _has(each, features)]
        for name, set_ in document.sets.items()
    }
    return found.get(OUR_SET) or found.get("") or max(found.values(), key=len, default=[])


def _has(annotation: GateAnnotation, features: Sequence[str]) -> bool:
    return annotation.get(*features) is not None


def number_in(value: Any) -> int | None:
    """An id or an offset, which GATE's components store as a number or as a string."""
    is_number = isinstance(value, int | str) and str(value).isdecimal() and len(str(value)) < 19
    return int(value) if is_number else None


class Anchors:
    """A document's tokens, which are in text order and do not overlap, by their places."""

    def __init__(self, document: GateDocument, tokens: Sequence[GateAnnotation]) -> None:
        self.document = document
        self.tokens = tokens
        self._begins = [token.begin for token in tokens]
        self._ends = [token.end for token in tokens]

    def text(self, place: int) -> str:
        return self.document.text[self._begins[place] : self._ends[place]]

    def within(self, begin: int, end: int) -> range:
        """The tokens that overlap a span."""
        first = bisect_right(self._ends, begin)
        return range(first, bisect_left(self._begins, end) if begin < end else first)

    def at(self, begin: int, end: int) -> int | None:
        """The token that stands for a span: its last word."""
        places = self.within(begin, end)
        words = (place for place in reversed(places) if self.text(place)[0].isalnum())
        return next(words, places[0] if places else None)

    def by_id(self, beside: GateAnnotation, *gate_types: str) -> dict[int, int]:
        """Each annotation's token. Sets may share ids, so the set of `beside` goes first."""
        places = (
            (each.id, self.at(each.begin, each.end)) for each in self._all(beside, gate_types)
        )
        return {id_: place for id_, place in places if place is not None}

    def _all(self, beside: GateAnnotation, gate_types: Sequence[str]) -> Iterator[GateAnnotation]:
        sets = self.document.sets.values()
        for set_ in sorted(sets, key=lambda set_: any(a is beside for a in set_.annotations)):
            yield from (each for each in set_.annotations if each.type in gate_types)
