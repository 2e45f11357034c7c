"""The work of `paxflow query` in a worker: read documents, and search their trees."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from paxflow.pipeline.errors import ConfigError, as_document_error, sendable
from paxflow.pipeline.formats.reader import ReadOptions
from paxflow.pipeline.running.engine.worker import BatchResult
from paxflow.query.corpus import Stored, Unread
from paxflow.query.filters import LayerFilter
from paxflow.query.finders import Attributes, Query, compile_xpath, make_finder, union, value_of
from paxflow.query.hits import PLACING_ATTRIBUTES, Hit
from paxflow.query.lines import Lines
from paxflow.query.parts import Need, Part
from paxflow.query.reading import TreeReader, View
from paxflow.query.store import Entry
from paxflow.query.syntax import QueryText
from paxflow.query.vocabulary import Term, Vocabulary, terms_in
from paxflow.query.word_patterns import WordPattern
from paxflow.query.xquery_text import XQueryText


@dataclass(frozen=True)
class SearchRequest:
    """All that a worker needs to know of a search."""

    query: Query
    reading: ReadOptions
    view: View
    lines: Lines | None
    """How hits are shown, unless they are only counted."""
    count_by: QueryText | None = None
    limit: int | None = None

    def needs(self) -> set[Need]:
        needs = {Need.TOKENS if isinstance(self.query, WordPattern) else Need.STRUCTURES}
        needs = self._text.needs() if self._text else needs
        return needs | (self.count_by.needs() - {Need.PARSE} if self.count_by else set())

    def terms(self) -> Iterator[Term]:
        for text in filter(None, (self._text, self.count_by)):
            yield from terms_in(text)
        if isinstance(self.query, LayerFilter):
            yield from self.query.terms()

    @property
    def _text(self) -> QueryText | None:
        query = self.query.written if isinstance(self.query, XQueryText) else self.query
        return query if isinstance(query, QueryText) else None

    @property
    def needs_whole_corpus(self) -> bool:
        return isinstance(self.query, XQueryText) and self.query.needs_whole_corpus


Work = Unread | Stored | list[Stored]
"""A list is the whole corpus, for a query that needs all of it at once."""


@dataclass
class SearchResult:
    """What came of one piece of work."""

    vocabulary: Vocabulary
    """What this worker has still not seen of the query's terms."""
    entry: Entry | None = None
    """The document, if it was unread."""
    hits: list[str] = field(default_factory=list)
    """The line of each, or the value that it is counted by."""
    fault: ConfigError | None = None
    """What is wrong with the query, if that showed only now. It ends the search."""


class Searcher:
    """Holds the compiled query, in a worker."""

    def __init__(self, request: SearchRequest) -> None:
        self._request = request
        self._reader = TreeReader(request.reading, request.view)
        self._key = compile_xpath(request.count_by) if request.count_by else None
        self._vocabulary = Vocabulary.of(request.terms())
        self._finder = make_finder(request.query, self._shown_attributes())

    def description(self) -> dict[str, Any]:
        return {}

    def process(self, works: Sequence[Work]) -> BatchResult[SearchResult]:
        batch, wanted = BatchResult[SearchResult](), self._request.limit
        for work in works:
            try:
                batch.results.append(result := self._search(work, wanted))
                wanted = wanted and wanted - len(result.hits)
            except Exception as error:
                batch.results.append(as_document_error(error))
        return batch

    def _search(self, work: Work, limit: int | None) -> SearchResult:
        result = SearchResult(self._vocabulary)
        is_deferred = self._request.needs_whole_corpus and not isinstance(work, list)
        if isinstance(work, Unread):
            summary, parts = self._reader.read_parts(work.source)
            is_kept = work.is_kept or is_deferred
            result.entry = Entry(summary, [part.pack() for part in parts] if is_kept else [])
        else:
            stored = work if isinstance(work, list) else [work]
            parts = [Part.unpack(each.document, each.part) for each in stored]
        for part in parts:
            self._vocabulary.observe(part.trees)
        try:
            hits = () if is_deferred else self._finder.hits(parts)
            result.hits += map(self._shown, islice(hits, limit))
        except ConfigError as fault:
            result.fault = sendable(fault)
        return result

    def _shown_attributes(self) -> Attributes:
        if self._key:
            return union(self._key.attributes, PLACING_ATTRIBUTES)
        return self._request.lines.attributes if self._request.lines else frozenset()

    def _shown(self, hit: Hit) -> str:
        if self._key:
            return value_of(self._key, hit)
        return self._request.lines.of_hit(hit) if self._request.lines else ""
