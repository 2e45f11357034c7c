"""Pages beside their counterparts, and the values that match between them (the paper's step 1)."""

import logging
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path

from paxflow.infoboxes.extraction import LoadOptions
from paxflow.infoboxes.language_links import LanguageLinks
from paxflow.infoboxes.normalising import ValueReader
from paxflow.infoboxes.store import Entry, Slot, Store
from paxflow.infoboxes.values import Value
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.mediawiki.language import Languages

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Fact:
    """A tuple of a page. Its value is normalised when it is first needed."""

    entry: Entry
    reader: ValueReader

    @cached_property
    def slot(self) -> Slot:
        return Slot.labelled(self.entry.template, self.entry.label)

    @cached_property
    def value(self) -> Value:
        return self.reader.read(self.entry.value, self.slot.attribute)


@dataclass(frozen=True)
class PagePair:
    """A page of the source language that has an infobox, and its counterpart, if it has one."""

    source_title: str
    target_title: str | None
    source: list[Fact]
    target: list[Fact]

    @cached_property
    def agreements(self) -> list[tuple[Slot, Slot]]:
        """The source and target slots whose values agree."""
        return _slot_pairs(self.source, self.target, Value.agrees_with)

    @property
    def matches(self) -> list[tuple[Slot, Slot]]:
        """The unambiguous agreements, and among the slots that have none, resemblances."""
        sources, targets = _uses(self.agreements)
        found = self.agreements + _slot_pairs(
            [fact for fact in self.source if not sources[fact.slot]],
            [fact for fact in self.target if not targets[fact.slot]],
            Value.resembles,
        )
        sources, targets = _uses(found)
        return [(one, other) for one, other in found if sources[one] == targets[other] == 1]


def _uses(pairs: list[tuple[Slot, Slot]]) -> tuple[Counter[Slot], Counter[Slot]]:
    return Counter(source for source, _ in pairs), Counter(target for _, target in pairs)


def _slot_pairs(
    source: list[Fact], target: list[Fact], fits: Callable[[Value, Value], bool]
) -> list[tuple[Slot, Slot]]:
    pairs = ((a.slot, b.slot) for a in source for b in target if fits(a.value, b.value))
    return list(dict.fromkeys(pairs))


class PagePairs:
    """All the pairs, in the order of their source titles. Each pass reads them from the store."""

    def __init__(self, links: LanguageLinks) -> None:
        self.links = links
        translate = lru_cache(maxsize=10_000)(links.counterpart)
        self.source_reader = ValueReader(links.languages[links.source], translate)
        self.target_reader = ValueReader(links.languages[links.target])

    def __iter__(self) -> Iterator[PagePair]:
        links, entries = self.links, self.links.store.entries
        for title in links.store.titles(links.source):
            counterpart = links.counterpart(title)
            source = [Fact(each, self.source_reader) for each in entries(links.source, title)]
            found = entries(links.target, counterpart) if counterpart else []
            target = [Fact(each, self.target_reader) for each in found]
            yield PagePair(title, counterpart, source, target)


def pair_pages(
    store: Store, source: str, target: str, link_files: Sequence[Path], options: LoadOptions
) -> PagePairs:
    if source == target:
        raise ConfigError(f"the source and the target are both '{source}'. Give two languages.")
    languages, present = Languages(options.language_files), store.languages()
    for code in (source, target):
        if code not in present:
            others = f" They have some in: {', '.join(present)}." if present else ""
            problem = f"the inputs have no infoboxes in '{code}'.{others}"
            if code == source:
                raise ConfigError(f"{problem} Check --source, or give --all-templates.")
            logger.warning("%s", problem)
        if code not in languages.codes:
            message = "nothing is known of numbers and dates in '%s'. Give --language-data %s.toml."
            logger.warning(message, code, code)
    for path in options.language_files:
        if path.stem not in (source, target, "common"):
            logger.warning("%s is not used. Name it %s.toml or %s.toml.", path, source, target)
    links = LanguageLinks(store, source, target, languages)
    for path in link_files:
        links.add_file(path, options.reading)
    return PagePairs(links)
