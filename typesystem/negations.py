"""Asking a Negation layer whether a span of text is negated."""

from bisect import bisect_left
from collections.abc import Iterable

from paxflow.typesystem.layer import Annotation, elements


class NegatedText:
    """The spans of a document that lie in the scope of a negation."""

    def __init__(self, negations: Iterable[Annotation]) -> None:
        self._denied = sorted(
            (token.begin, token.end, negation.begin)
            for negation in negations
            for token in elements(negation.absent)
        )

    def covers(self, begin: int, end: int) -> bool:
        """Whether the span is negated by a cue outside it: *no FEVER*, but not *NO RESPONSE*."""
        first, last = bisect_left(self._denied, (begin,)), bisect_left(self._denied, (end,))
        return any(not begin <= cue < end for _, _, cue in self._denied[first:last])
