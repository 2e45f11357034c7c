"""What the pages that both languages have show about each aligned attribute."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from paxflow.infoboxes.alignment import SlotPair
from paxflow.infoboxes.pairing import Fact, PagePair
from paxflow.infoboxes.store import Slot, Store
from paxflow.infoboxes.values import Name, Quantity, Unit, Value, comparable, is_similar
from paxflow.pipeline.formats.mediawiki.links import without_qualifier

_ENOUGH_VALUES = 5
_LEAST_SHARE = 0.05


@dataclass
class Usage:
    """How the target language fills in one attribute."""

    kinds: Counter[str] = field(default_factory=Counter)
    """Of its values, and of the source's values that agreed with them."""
    units: Counter[Unit | None] = field(default_factory=Counter)
    notations: Counter[str] = field(default_factory=Counter)
    """How many numbers are `grouped` or `ungrouped`, and have a `local` mark or a `point`."""

    def admits(self, value: Value) -> bool:
        """A label such as `Total` stands for an area in one row and a population in the next."""
        total = self.kinds.total()
        return total < _ENOUGH_VALUES or self.kinds[value.kind] >= _LEAST_SHARE * total

    def count(self, value: Value, decimal_mark: str) -> None:
        self.kinds[value.kind] += 1
        if not isinstance(first := value.parts[0], Quantity):
            return
        self.units[first.unit] += 1
        whole = first.digits
        if first.decimals:
            whole = first.digits[: -first.decimals - 1]
            self.notations["local" if first.digits[len(whole)] == decimal_mark else "point"] += 1
        if abs(first.number) >= 10_000:
            self.notations["ungrouped" if whole.lstrip("+-−").isdecimal() else "grouped"] += 1


class Conventions:
    """Learns each target attribute's usage, its irregular names, and translations of names."""

    def __init__(self, alignment: Iterable[SlotPair], store: Store, decimal_mark: str) -> None:
        self.targets: dict[Slot, list[Slot]] = defaultdict(list)
        for source, target in alignment:
            self.targets[source].append(target)
        self.usage = {slot: Usage() for slots in self.targets.values() for slot in slots}
        self._decimal_mark, self._database = decimal_mark, store.database
        self._database.execute(
            """CREATE TEMP TABLE glossary (slot TEXT, source TEXT, target TEXT, uses INTEGER,
                PRIMARY KEY (slot, source, target)) WITHOUT ROWID"""
        )
        self._instead, self._beside = Counter[SlotPair](), Counter[SlotPair]()
        self._pages_with = Counter[Slot]()

    def learn(self, pair: PagePair) -> None:
        present = dict.fromkeys(fact.slot for fact in pair.target)
        self._pages_with.update(present.keys())
        for fact in pair.target:
            if fact.slot in self.usage and fact.value.parts:
                self.usage[fact.slot].count(fact.value, self._decimal_mark)
                for fellow in pair.source:
                    if fact.slot in self.targets.get(fellow.slot, ()):
                        self._learn_from(fellow, fact)
        # A district, a county and a province may all be named after the page's town.
        title = Value((Name(without_qualifier(pair.target_title or "")),))
        namesakes = {fact.slot for fact in pair.target if fact.value.agrees_with(title)}
        for source, other in pair.agreements:
            for usual in self.targets.get(source, ()):
                if other not in self.usage and other not in namesakes:
                    (self._beside if usual in present else self._instead)[other, usual] += 1

    def is_other_name(self, fact: Fact, usual: Slot) -> bool:
        """Its name is spelled like the usual one, or it tends to hold that one's value instead."""
        slot = fact.slot
        if slot.template != usual.template or self._beside[slot, usual]:
            return False
        if not (fact.value.parts and self.usage[usual].admits(fact.value)):
            return False
        short, long = sorted((comparable(slot.attribute), comparable(usual.attribute)), key=len)
        if len(short) > 3 and re.fullmatch(rf"{short}[^\W\d]?", long):  # Postcode(s)
            return True
        least = 1 if is_similar(short, long) else max(2, self._pages_with[slot] / 4)
        return self._instead[slot, usual] >= least

    def is_rarer(self, slot: Slot, other: Slot) -> bool:
        return slot not in self.usage or self._pages_with[slot] < self._pages_with[other]

    def translation(self, value: Value, slot: Slot) -> str | None:
        """What the target language has in this slot on most pages where the source has the name."""
        if not (name := _single_name(value)):
            return None
        query = "SELECT uses, target FROM glossary WHERE slot = ? AND source = ? ORDER BY uses DESC"
        rows = self._database.execute(query, [repr(slot), name.text]).fetchall()
        is_settled = rows and rows[0][0] >= 2 and 2 * rows[0][0] > sum(uses for uses, _ in rows)
        return str(rows[0][1]) if is_settled else None

    def _learn_from(self, source: Fact, target: Fact) -> None:
        if source.value.agrees_with(target.value):
            self.usage[target.slot].kinds[source.value.kind] += 1
        if (name := _single_name(source.value)) and (other := _single_name(target.value)):
            self._database.execute(
                """INSERT INTO glossary VALUES (?, ?, ?, 1)
                    ON CONFLICT (slot, source, target) DO UPDATE SET uses = uses + 1""",
                [repr(target.slot), name.text, other.markup],
            )


def _single_name(value: Value) -> Name | None:
    match value.parts:
        case [Name() as name]:
            return name
    return None
