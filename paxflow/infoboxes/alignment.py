"""Which attributes mean the same in two languages (the paper's steps 2 and 3), and their file."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path

from paxflow.infoboxes.pairing import PagePair
from paxflow.infoboxes.store import Slot, Store
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.csv.tables import bad_line, read_rows

HEADER = ("source_template", "source_attribute", "target_template", "target_attribute", "matches")

_MANY_PAGES = 10_000

SlotPair = tuple[Slot, Slot]


@dataclass(frozen=True)
class MatchCounts:
    """How often each two slots have matched, and on how many pairs of pages that was tried."""

    matches: Counter[SlotPair]
    pages: int

    @property
    def enough(self) -> int:
        """The paper's five, for 130,000 pairs of pages. In few pages, chance matches are rarer."""
        return 5 if self.pages >= _MANY_PAGES else 3


def count_matches(pairs: Iterable[PagePair]) -> MatchCounts:
    matches, pages = Counter[SlotPair](), 0
    for pair in pairs:
        matches.update(pair.matches)
        pages += bool(pair.target)
    return MatchCounts(matches, pages)


def align(matches: Mapping[SlotPair, int], least: int) -> dict[SlotPair, int]:
    """The pairs that are each other's best, the most frequent first. A tie has no best."""
    frequent = {pair: count for pair, count in matches.items() if count >= least}
    mutual = _best(frequent, side=0) & _best(frequent, side=1)
    return {pair: frequent[pair] for pair in sorted(mutual, key=lambda p: (-frequent[p], p))}


def _best(matches: Mapping[SlotPair, int], side: int) -> set[SlotPair]:
    rivals = defaultdict(list)
    for pair, count in matches.items():
        rivals[pair[side]].append((count, pair))
    ranked = (sorted(each, reverse=True) for each in rivals.values())
    return {first[1] for first, *rest in ranked if not rest or rest[0][0] < first[0]}


def read_alignment(path: Path) -> list[SlotPair]:
    """A user may have edited it, so a slot may be in several pairs, and `matches` is not needed."""
    pairs = []
    for row in read_rows(path, HEADER[:4]):
        if blank := [column for column in HEADER[:4] if not row[column]]:
            raise row.error(f"the {blank[0]} is missing. Fill it in, or remove the row.")
        cells = [row[column] for column in HEADER[:4]]
        pairs.append((Slot.labelled(*cells[:2]), Slot.labelled(*cells[2:])))
    if not pairs:
        raise bad_line(path, None, "it has no pairs. Align more pages, or lower --min-matches.")
    return list(dict.fromkeys(pairs))


def languages_of(
    alignment: list[SlotPair], store: Store, source: str | None, target: str | None
) -> tuple[str, str]:
    """Unless they are given, the languages whose pages use most of each side's slots."""
    sides = [{pair[side] for pair in alignment} for side in (0, 1)]
    used = [] if source and target else list(store.slots())
    found = []
    for given, slots, name in zip((source, target), sides, ("source", "target"), strict=True):
        ranked = Counter(code for code, slot in used if slot in slots).most_common(2)
        if not given and (not ranked or (ranked[1:] and ranked[0][1] == ranked[1][1])):
            where = "in several languages" if ranked else "on no page of the inputs"
            remedy = f"Check the inputs, or give --{name}."
            raise ConfigError(f"the alignment's {name} attributes are {where}. {remedy}")
        found.append(given or ranked[0][0])
    return found[0], found[1]
