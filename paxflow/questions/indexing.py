"""Bringing an index up to date with the documents in a folder, on the worker engine."""

import hashlib
import logging
import os
import sqlite3
from collections.abc import Generator, Iterator, Sequence
from contextlib import closing, suppress
from functools import lru_cache, partial
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from paxflow.pipeline.errors import ConfigError, DocumentError, as_document_error
from paxflow.pipeline.formats.reader import ReadOptions, Source
from paxflow.pipeline.model.pipeline import batches
from paxflow.pipeline.running.documents import read_source
from paxflow.pipeline.running.engine.local import LocalPool, default_workers
from paxflow.pipeline.running.engine.worker import BatchResult, WorkerSpec
from paxflow.pipeline.running.inputs.files import InputFile, stream_files
from paxflow.pipeline.running.inputs.items import Corpus, Item
from paxflow.pipeline.running.inputs.runs import run_around
from paxflow.pipeline.running.inputs.streams import unpacked_name
from paxflow.pipeline.running.runner import Tally, describe_failure, source_size
from paxflow.questions.index import Entry, Index, Origin
from paxflow.questions.reading import missing_layers, sentences_of
from paxflow.questions.tables import Tables
from paxflow.typesystem.document import document_name
from paxflow.typesystem.merge import standard_typesystem

logger = logging.getLogger(__name__)

_SUFFIXES, _FORMATS = (".xmi", ".json"), ("xmi", "json-cas")
_SENTENCES_PER_COMMIT = 1000
_ENOUGH_TO_GIVE_UP = 20
_BYTES_PER_CHARACTER = 200
"""A stored document is about so many times as large as its text."""


class _Analysis(NamedTuple):
    name: str
    entries: list[Entry]
    words: int
    missing: list[str]


class _Analyser:
    """What a worker does: from stored documents to entries."""

    def __init__(self, tables: Tables) -> None:
        self._tables, self._typesystem = tables, standard_typesystem()

    def description(self) -> dict[str, Any]:
        return {}

    def process(self, sources: Sequence[Source]) -> BatchResult[_Analysis]:
        return BatchResult(list(map(self._analyse, sources)))

    def _analyse(self, source: Source) -> _Analysis | DocumentError:
        try:
            cas = read_source(source, ReadOptions(), self._typesystem)
        except Exception as error:
            return as_document_error(error)
        missing = missing_layers(cas)
        sentences = [] if missing else list(sentences_of(cas))
        entries = [Entry.of(sentence, self._tables) for sentence in sentences]
        name = document_name(cas) or source.name
        return _Analysis(name, entries, sum(map(len, sentences)), missing)


class Update:
    """One pass over a folder. It commits as it goes, so one that is cut off loses little."""

    def __init__(self, folder: Path, index: Index, tables: Tables, workers: int | None) -> None:
        self._folder, self._index, self._tables, self._workers = folder, index, tables, workers
        self._pending: list[tuple[Origin, _Analysis]] = []
        self._unparsed: list[tuple[str, list[str]]] = []
        self._run_around = lru_cache(maxsize=100)(run_around)
        self.tally = Tally()

    def run(self) -> Generator[Tally, None, None]:
        """Gives the tally of the documents that were read, after each batch."""
        self._forget_deleted()
        changed = self._changed()
        if first := next(changed, None):
            yield from self._read(chain([first], changed))
        self._report_unparsed()
        if self._index.setting("tables") != self._tables.digest():
            with self._index.writing():
                self._index.mine_again(self._tables)
                self._index.set("tables", self._tables.digest())

    def _files(self) -> Iterator[InputFile]:
        return (file for file in stream_files([str(self._folder)]) if self._counts(file.name))

    def _counts(self, name: str) -> bool:
        """One file for each document, in however many formats a run has written it."""
        path = self._folder / name
        if not (unpacked_name(name).lower().endswith(_SUFFIXES) and path.is_file()):
            return False
        run = self._run_around(path.parent.absolute())
        return not (run and run.is_repeat(path, None))

    def _forget_deleted(self) -> None:
        if gone := [file for file in self._index.files() if not self._counts(os.fsdecode(file))]:
            with self._index.writing():
                for file in gone:
                    self._index.remove(file)

    def _changed(self) -> Iterator[tuple[Origin, Item]]:
        """A file that was only copied or touched has a new stamp, but the same digest."""
        corpus, touched = Corpus([], ReadOptions()), []
        for file in self._files():
            known = self._index.origin(os.fsencode(file.name))
            origin = _origin(file.name, self._folder / file.name, known)
            if known and origin.digest == known.digest:
                touched += [origin] * (origin != known)
            elif (item := next(corpus.items_in(file), None)) and _is_stored(item):
                yield origin, item
        if touched:  # a read-only index is still right, and only costs the digests again
            with suppress(sqlite3.OperationalError), self._index.writing():
                self._index.restamp(touched)

    def _read(self, changed: Iterator[tuple[Origin, Item]]) -> Iterator[Tally]:
        size = sum(file.size or 0 for file in self._files()) // _BYTES_PER_CHARACTER
        spec = WorkerSpec(partial(_Analyser, self._tables))
        with closing(LocalPool(spec, self._workers or default_workers(size, None))) as pool:
            pool.start()
            for batch in pool.map(batches(changed, lambda task: source_size(task[1])), _source):
                for (origin, item), result in batch:
                    self._take(origin, item, result or item.source)
                if sum(len(each.entries) for _, each in self._pending) >= _SENTENCES_PER_COMMIT:
                    self._commit()
                yield self.tally
                if len(self._unparsed) >= _ENOUGH_TO_GIVE_UP and not self._has_any():
                    break
        self._commit()

    def _take(self, origin: Origin, item: Item, result: object) -> None:
        self.tally.documents += 1
        if isinstance(result, _Analysis) and not result.missing:
            self.tally.words += result.words
            self._pending.append((origin, result))
            return
        self.tally.failures += 1
        if isinstance(result, _Analysis):
            self._unparsed.append((item.name, result.missing))
        elif isinstance(result, DocumentError):
            logger.error("%s", describe_failure(item, result))
        if self._index.origin(origin.file):
            with self._index.writing():
                self._index.remove(origin.file)

    def _commit(self) -> None:
        if not self._pending:
            return
        index, digest = self._index, self._tables.digest()
        with index.writing():
            is_alike = not index.size() or index.setting("tables") == digest
            index.set("tables", digest if is_alike else "mixed")
            for origin, analysis in self._pending:
                index.remove(origin.file)
                index.add(analysis.name, analysis.entries, origin)
        self._pending.clear()

    def _has_any(self) -> bool:
        return bool(self._pending or self._index.size())

    def _report_unparsed(self) -> None:
        remedy = "Parse the documents with `paxflow run DOCUMENTS -c questions -o DIR`."
        if self._unparsed and not self._has_any():
            lacking = ", ".join(self._unparsed[0][1])
            raise ConfigError(
                f"the documents in {self._folder} lack the layers {lacking}. {remedy}"
            )
        for name, missing in self._unparsed:
            logger.error(
                "%s is left out, as it lacks the layers %s. %s", name, ", ".join(missing), remedy
            )
        if not self._has_any():
            raise ConfigError(
                f"there are no parsed documents with text in {self._folder}. {remedy} "
                "It must write XMI, as it does without -f, or JSON CAS."
            )


def _origin(name: str, path: Path, known: Origin | None) -> Origin:
    """The time of the last change shows what a restored modification time would hide."""
    try:
        status = path.stat()
        stamp = f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"
        if known and known.stamp == stamp:
            return known
        with path.open("rb") as content:
            return Origin(os.fsencode(name), stamp, hashlib.file_digest(content, "sha256").digest())
    except OSError:  # reading it as a document will say why
        return Origin(os.fsencode(name))


def _is_stored(item: Item) -> bool:
    return isinstance(item.source, DocumentError) or item.source.format in _FORMATS


def _source(task: tuple[Origin, Item]) -> Source | None:
    source = task[1].source
    return source if isinstance(source, Source) else None
