"""A document with gold coreference, and how a system's mentions are matched to its own."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property
from typing import NamedTuple

Span = tuple[int, int]

_LONGEST_MATCH = 200
_AFTER_HEAD = re.compile(
    r"[,;:(]| (?:of|in|on|at|to|for|from|with|by|about|who|whom|whose|which|that|where) "
)


class Scope(Enum):
    """Which of a document's mentions are marked."""

    ALL = auto()
    PEOPLE_AND_PLACES = auto()
    SAMPLE = auto()


class GoldMention(NamedTuple):
    begin: int
    end: int
    entity: str


@dataclass(frozen=True)
class GoldDocument:
    """Raw text, with mentions by their offsets."""

    name: str
    text: str
    mentions: Sequence[GoldMention]
    scope: Scope

    def words(self, mention: GoldMention) -> str:
        return self.text[mention.begin : mention.end]

    def entity_at(self, begin: int, end: int) -> str | None:
        """The entity of the gold mention that a span stands for.

        Corpora and systems differ in how much of a phrase they mark. So the gold mention need only
        hold the span's last word and share its own first part, which has the head, with the span.
        """
        if self.scope is Scope.SAMPLE:  # names, of which either side may mark a part
            overlapping = (m for m in self.mentions if m.begin < end and begin < m.end)
            return next((mention.entity for mention in overlapping), None)
        first, last = (bisect_left(self._in_order, (n,)) for n in (end - _LONGEST_MATCH, end))
        fitting = [m for m in self._in_order[first:last] if end <= m.end and begin < self._core(m)]
        if not fitting and self.scope is Scope.ALL:  # a long title hides the head
            fitting = [mention for mention in self._in_order[first:last] if mention.end == end]
        best = min(fitting, key=lambda m: (abs(m.begin - begin), m.end), default=None)
        return best.entity if best else None

    @cached_property
    def _in_order(self) -> list[GoldMention]:
        return sorted(self.mentions)

    def _core(self, mention: GoldMention) -> int:
        """Where the modifiers after the head begin."""
        modifier = _AFTER_HEAD.search(self.text, mention.begin, mention.end)
        return modifier.start() if modifier else mention.end
