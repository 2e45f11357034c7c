"""The work on a dump that the engine's workers do: from a page to its tuples."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from paxflow.infoboxes.store import Entry
from paxflow.pipeline.formats.mediawiki.language import Languages
from paxflow.pipeline.formats.mediawiki.page import read_page
from paxflow.pipeline.formats.mediawiki.wikitext import Article
from paxflow.pipeline.formats.reader import ReadOptions, Source
from paxflow.pipeline.running.engine.worker import BatchResult


@dataclass(frozen=True)
class LoadOptions:
    """All that decides which tuples the inputs give."""

    reading: ReadOptions
    language_files: tuple[Path, ...] = ()
    all_templates: bool = False


@dataclass(frozen=True)
class PageEntries:
    """What a worker makes of a page."""

    language: str
    title: str
    id: str | None
    entries: list[Entry]


class PageProcessor:
    """Takes pages from their stored form to their tuples, in a worker."""

    def __init__(self, options: LoadOptions) -> None:
        self._options, self._languages = options, Languages(options.language_files)

    def description(self) -> dict[str, Any]:
        return {}

    def process(self, sources: Sequence[Source]) -> BatchResult[PageEntries]:
        return BatchResult([self._entries(source) for source in sources])

    def _entries(self, source: Source) -> PageEntries:
        """A template's later uses on a page are about other things, so only the first counts."""
        page = read_page(source, self._options.reading, self._languages.codes)
        language = self._languages[page.language]
        first: dict[str, list[Entry]] = {}
        for each in Article(page, language).templates:
            if self._options.all_templates or language.is_infobox(each.name):
                entries = [Entry(each.name, a.name, a.value) for a in each.attributes]
                first.setdefault(each.name, entries)
        entries = [entry for template in first.values() for entry in template]
        return PageEntries(page.language, page.title, page.id, entries)
