"""What a query's worker is asked to do, how it does it, and what it sends back."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any

from paxflow.pipeline.errors import ConfigError, DocumentError, described, sendable
from paxflow.pipeline.formats.reader import ReadOptions
from paxflow.query.corpus import Stored, Unread
from paxflow.query.finders import Attributes, Query, compile_xpath, make_finder, union, value_of
from paxflow.query.hits import PLACING_ATTRIBUTES, Hit
from paxflow.query.lines import Lines
from paxflow.query.parts import Need, Part
from paxflow.query.reading import TreeReader, View
from paxflow.query.store import Entry
from paxflow.query.syntax import Wording
from paxflow.query.xquery_text import XQueryText


@dataclass(frozen=True)
class Question:
    query: Query
    reading: ReadOptions
    view: View
    lines: Lines | None
    """How hits are shown, unless they are only counted."""
    count_by: Wording | None = None
    limit: int | None = None

    def needs(self) -> set[Need]:
        query = self.query.wording if isinstance(self.query, XQueryText) else self.query
        needs = query.needs() if isinstance(query, Wording) else {Need.STRUCTURES}
        return needs | (self.count_by.needs() - {Need.PARSE} if self.count_by else set())

    @property
    def needs_whole_corpus(self) -> bool:
        return isinstance(self.query, XQueryText) and self.query.needs_whole_corpus


@dataclass(frozen=True)
class Batch:
    works: Sequence[Unread | Stored]
    is_searched: bool = True
    """Otherwise the documents are only read, and all their parts are sent back."""


@dataclass
class Answer:
    documents: list[Entry | DocumentError | None] = field(default_factory=list)
    """For each of the works, what came of reading it, if it was unread."""
    hits: list[str] = field(default_factory=list)
    """The line of each, or the value that it is counted by."""
    messages: list[tuple[int, str]] = field(default_factory=list)
    fault: ConfigError | None = None
    """What is wrong with the query, if that showed only now. It ends the search."""

    def extend(self, other: "Answer") -> None:
        self.documents += other.documents
        self.hits += [] if self.fault else other.hits
        self.messages += other.messages
        self.fault = self.fault or other.fault


class Searcher(logging.Handler):
    """As a logging handler, it sends each warning along with its batch."""

    def __init__(self, question: Question) -> None:
        super().__init__()
        self._question, self._answer = question, Answer()
        logger = logging.getLogger("paxflow")
        logger.handlers, logger.propagate = [self], False
        self._reader = TreeReader(question.reading, question.view)
        self._key = compile_xpath(question.count_by) if question.count_by else None
        self._finder = make_finder(question.query, self._shown_attributes())

    def emit(self, record: logging.LogRecord) -> None:
        self._answer.messages.append((record.levelno, record.getMessage()))

    def description(self) -> dict[str, Any]:
        return {}

    def process(self, batch: Batch) -> Answer:
        self._answer = answer = Answer()
        parts = [part for work in batch.works for part in self._parts(work, batch.is_searched)]
        try:
            hits = self._finder.hits(parts) if batch.is_searched else ()
            answer.hits += map(self._shown, islice(hits, self._question.limit))
        except ConfigError as fault:
            answer.fault = sendable(fault)
        return answer

    def _parts(self, work: Unread | Stored, is_searched: bool) -> list[Part]:
        documents = self._answer.documents
        if isinstance(work, Stored):
            documents.append(None)
            return [Part.unpack(work.document, work.part)]
        try:
            summary, parts = self._reader.read_parts(work.source)
            packed = [part.pack() for part in parts] if work.is_kept or not is_searched else []
        except Exception as error:
            unforeseen = DocumentError(described(error))
            documents.append(sendable(error) if isinstance(error, DocumentError) else unforeseen)
            return []
        documents.append(Entry(summary, packed))
        return parts

    def _shown_attributes(self) -> Attributes:
        if self._key:
            return union(self._key.attributes, PLACING_ATTRIBUTES)
        return self._question.lines.attributes if self._question.lines else frozenset()

    def _shown(self, hit: Hit) -> str:
        if self._key:
            return value_of(self._key, hit)
        return self._question.lines.of_hit(hit) if self._question.lines else ""
