"""What the target language's infoboxes lack, and where they are irregular."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from paxflow.infoboxes.alignment import SlotPair
from paxflow.infoboxes.conventions import Conventions
from paxflow.infoboxes.localising import ValueWriter
from paxflow.infoboxes.pairing import Fact, PagePair, PagePairs
from paxflow.infoboxes.store import Slot
from paxflow.infoboxes.values import Name, Quantity, Value


class Finding(NamedTuple):
    """A row of `paxflow infoboxes complete`. The fields are its columns."""

    finding: str
    page: str
    template: str
    attribute: str
    value: str
    translation: str
    current_attribute: str
    current_value: str
    source_page: str
    source_template: str
    source_attribute: str
    source_value: str


class Completer:
    """Goes through the pages twice: to learn the target's conventions, and then to apply them."""

    def __init__(self, pairs: PagePairs, alignment: list[SlotPair]) -> None:
        self._pairs, links = pairs, pairs.links
        language = links.languages[links.target]
        self._conventions = Conventions(alignment, links.store, language.decimal_mark)
        for pair in pairs:
            self._conventions.learn(pair)
        self._writers = {
            slot: ValueWriter(language, pairs.target_reader, slot.attribute, usage)
            for slot, usage in self._conventions.usage.items()
        }
        # The target template with which a source template shares the most attributes.
        shared = Counter((source.template, target.template) for source, target in alignment)
        self._usual_template = dict(pair for pair, _ in reversed(shared.most_common()))

    def __iter__(self) -> Iterator[Finding]:
        for pair in self._pairs:
            for slot, sources in self._candidates(pair).items():
                if finding := self._finding(pair, slot, sources):
                    yield finding

    def _candidates(self, pair: PagePair) -> dict[Slot, list[Fact]]:
        """A page that has an infobox gets no other, which would mostly repeat it."""
        present = {fact.slot.template for fact in pair.target}
        candidates = defaultdict(list)
        for fact in pair.source:
            for slot in self._conventions.targets.get(fact.slot, ()):
                is_wanted = slot.template in (present or {self._usual_template[fact.slot.template]})
                if (
                    is_wanted
                    and fact.value.parts
                    and self._conventions.usage[slot].admits(fact.value)
                ):
                    candidates[slot].append(fact)
        return candidates

    def _finding(self, pair: PagePair, slot: Slot, sources: list[Fact]) -> Finding | None:
        if current := [fact for fact in pair.target if fact.slot == slot]:
            return self._comparison(pair, sources, current)
        for fact in pair.target:
            if self._conventions.is_other_name(fact, slot):
                is_irregular = self._conventions.is_rarer(fact.slot, slot)
                return (
                    self._row("irregular-name", pair, slot, sources[0], fact)
                    if is_irregular
                    else None
                )
        unaligned = (fact for fact in pair.target if fact.slot not in self._conventions.usage)
        if any(self._agree(sources[0], fact, slot) for fact in unaligned):
            return None  # the page says it already, in its own way
        missing = "attribute" if pair.target else "infobox" if pair.target_title else "page"
        return self._row(f"missing-{missing}", pair, slot, sources[0])

    def _comparison(
        self, pair: PagePair, sources: list[Fact], current: list[Fact]
    ) -> Finding | None:
        """A value that is only a template or an image cannot be compared."""
        slot = current[0].slot
        both = [(one, other) for one in sources for other in current if other.value.parts]
        if not both or any(self._agree(one, other, slot) for one, other in both):
            return None
        for one, other in both:
            if one.value.resembles(other.value):
                return self._row("similar-value", pair, slot, one, other)
        return self._row("disagreement", pair, slot, *both[0])

    def _agree(self, source: Fact, target: Fact, slot: Slot) -> bool:
        if source.value.agrees_with(target.value):
            return True
        learned = self._conventions.translation(source.value, slot)
        return bool(learned and target.reader.read(learned).agrees_with(target.value))

    def _row(
        self, finding: str, pair: PagePair, slot: Slot, source: Fact, current: Fact | None = None
    ) -> Finding:
        value, translation = self._writers[slot].write(source.value), _translation(source.value)
        if translation == "copied" and (
            learned := self._conventions.translation(source.value, slot)
        ):
            value, translation = learned, "learned"
        return Finding(
            *(finding, pair.target_title or pair.source_title, *slot, value, translation),
            *(current.entry[1:] if current else ("", "")),
            *(pair.source_title, *source.entry),
        )


def _translation(value: Value) -> str:
    """How far it can be trusted to be in the target language."""
    names = [part for part in value.parts if isinstance(part, Name)]
    has_words = any(isinstance(part, Quantity) and part.after for part in value.parts)
    if has_words or not all(name.translation for name in names):
        return "copied"
    return "linked" if names else "converted"
