"""The cue table, and finding its entries in a run of words."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum, auto
from functools import cache, lru_cache
from itertools import accumulate
from pathlib import Path

from paxflow.components.assertion.patterns import Pattern, first_piece, pieces_of, spaced, words_of
from paxflow.components.english.graph import Node
from paxflow.pipeline.formats.csv.tables import Row, read_rows

SHIPPED_CUES = Path(__file__).with_name("cues.csv")


class Flag(StrEnum):
    """What a cue says of the words that it reaches."""

    NEGATED = auto()
    UNCERTAIN = auto()
    HYPOTHETICAL = auto()
    HISTORICAL = auto()
    FAMILY = auto()
    CURRENT = auto()  # overrides a section's default
    PATIENT = auto()  # overrides a section's `family`
    STOP = auto()  # ends another cue's reach
    IGNORE = auto()  # only looks like a cue


FLAGS = (Flag.NEGATED, Flag.UNCERTAIN, Flag.HYPOTHETICAL, Flag.HISTORICAL, Flag.FAMILY)
"""Those that a mention can have."""

HISTORICAL_IF_NEGATED = "historical if negated"
"""A denial under *Social history* or *Allergies* covers the past. What is affirmed is current."""

SECTION_FLAGS = (*FLAGS, HISTORICAL_IF_NEGATED)


class Direction(StrEnum):
    """Where a cue looks for what it governs."""

    FORWARD = auto()  # DENIES fever, chills or nausea
    BACKWARD = auto()  # the rash is GONE
    EITHER = auto()  # RULED OUT sepsis; sepsis was RULED OUT
    ADJECTIVE = auto()  # POSSIBLE sepsis; sepsis is POSSIBLE
    BOTH = auto()  # asthma VERSUS bronchitis
    COMPOUND = auto()  # stroke PREVENTION
    WORD = auto()  # NON tender
    VERB = auto()  # does NOT have a fever
    SUBJECT = auto()  # NOBODY has a fever
    CONDITION = auto()  # IF a rash develops
    TIME = auto()  # had measles AS A CHILD
    PERSON = auto()  # her FATHER has asthma


@dataclass(frozen=True)
class Entry:
    pattern: Pattern
    flag: Flag
    direction: Direction


@dataclass(frozen=True)
class Cue:
    """An entry at its place among a statement's words."""

    flag: Flag
    direction: Direction
    start: int
    stop: int
    gap: range = range(0)
    """The words inside it that are no part of it: *ruled A FRACTURE out*."""

    @property
    def places(self) -> list[int]:
        return [place for place in range(self.start, self.stop) if place not in self.gap]


class CueTable:
    """Finds cues from left to right. The longest entry wins, and of equal ones the later."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._entries: dict[str, list[Entry]] = {}
        self._negative: set[str] = set()
        for entry in entries:
            if entry.flag is Flag.NEGATED:
                self._negative |= entry.pattern.anchors
            for piece in entry.pattern.openers:
                self._entries.setdefault(piece, []).insert(0, entry)

    def may_negate(self, words: Iterable[str]) -> bool:
        """A quick test that rules out most sentences."""
        return not all(map(self._negative.isdisjoint, map(pieces_of, words)))

    def find(self, nodes: Sequence[Node]) -> Iterator[Cue]:
        words = words_of(nodes)
        parts = list(map(spaced, words))
        offsets = list(accumulate(map(len, parts), initial=0))
        text, places = "".join(parts), {offset: place for place, offset in enumerate(offsets)}
        reached = 0
        for start, word in enumerate(words):
            if start < reached or not (entries := self._entries.get(first_piece(word))):
                continue
            matches = (
                (found, entry)
                for entry in entries
                if (found := entry.pattern.match(text, offsets[start]))
                and found.end("cue") in places
            )
            if best := max(matches, key=lambda match: match[0].end(), default=None):
                found, entry = best
                reached = places[found.end("cue")]
                yield Cue(entry.flag, entry.direction, start, reached, _gap(found, places))


def _gap(found: re.Match[str], places: dict[int, int]) -> range:
    begin, end = found.span("gap") if "gap" in found.re.groupindex else (-1, -1)
    return range(places[begin], places[end]) if begin in places and end in places else range(0)


def cue_table(own: Sequence[Path] = ()) -> CueTable:
    """The shipped cues, extended by those of the given files."""
    added = [_entry(row) for path in own for row in _rows(path)]
    return CueTable([*_shipped_entries(), *added]) if added else _shipped_table()


@cache
def _shipped_entries() -> list[Entry]:
    return [_entry(row) for row in _rows(SHIPPED_CUES)]


@lru_cache(maxsize=1)
def _shipped_table() -> CueTable:
    return CueTable(_shipped_entries())


def _rows(path: Path) -> Iterator[Row]:
    return (row for row in read_rows(path, ("cue", "flag")) if not row["cue"].startswith("# "))


def _entry(row: Row) -> Entry:
    try:
        pattern = Pattern(row["cue"])
    except ValueError as error:
        raise row.error(str(error)) from None
    direction = row.choice("direction", Direction) if row["direction"] else Direction.FORWARD
    return Entry(pattern, Flag(row.choice("flag", Flag)), Direction(direction))
