"""The documents that a query searches: from a store where it has them, and else from the files."""

import json
import logging
import os
from collections.abc import Callable, Iterator, Sequence
from dataclasses import astuple, dataclass, replace
from functools import lru_cache
from importlib.metadata import version
from pathlib import Path

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import ReadOptions, Source
from paxflow.pipeline.running.inputs.files import InputFile, stream_files
from paxflow.pipeline.running.inputs.items import Corpus
from paxflow.pipeline.running.inputs.runs import Run, run_around
from paxflow.pipeline.running.locations import absolute, is_local
from paxflow.query.parts import Summary
from paxflow.query.reading import View
from paxflow.query.store import STORE_FILE, Entry, Key, Store

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Unread:
    source: Source
    is_kept: bool


@dataclass(frozen=True)
class Stored:
    document: str
    part: bytes


@dataclass(frozen=True)
class Task:
    """A document, or one part of a stored one. Only its `work` goes to a worker."""

    file: str
    work: Unread | Stored | None = None
    outcome: Summary | DocumentError | None = None
    """What is known already. Of a document's tasks, only the first has it."""
    keep: Callable[[Entry], None] | None = None


class ParsedCorpus:
    def __init__(
        self, inputs: Sequence[str], options: ReadOptions, view: View, store: bool | None
    ) -> None:
        """With `store` left open, a store is kept in a run's folder, and where there is one."""
        self._files = stream_files(inputs)
        self._documents = Corpus([], options)
        self._format, self._wants_store = options.format, store
        self._view = json.dumps(astuple(view))
        self._settings = json.dumps([version("paxflow"), *astuple(options)])
        self._run_around = lru_cache(maxsize=100)(run_around)
        self._stores: dict[Path, Store | None] = {}

    def __iter__(self) -> Iterator[Task]:
        for file in self._files:
            path = absolute(file.content) if isinstance(file.content, Path) else None
            run = self._run_around(path.parent) if path else None
            if run and not file.named and run.is_spare(file.name, self._format):
                continue
            if path and (store := self._store_for(file, run)):
                yield from self._through(store, file, path)
            else:
                yield from self._unread(file, None)
        self._documents.warn_of_skipped()
        for store in filter(None, self._stores.values()):
            store.forget_deleted_files()

    def close(self) -> None:
        for store in filter(None, self._stores.values()):
            store.close()

    def _store_for(self, file: InputFile, run: Run | None) -> Store | None:
        folder = run.folder if run else file.base
        if folder is None or self._wants_store is False:
            return None
        if folder not in self._stores:
            is_wanted = self._wants_store or run or (folder / STORE_FILE).exists()
            is_possible = is_local(folder)
            if self._wants_store and not is_possible:
                logger.warning("no store is kept in %s, which is not on this machine.", folder)
            self._stores[folder] = Store(absolute(folder)) if is_wanted and is_possible else None
        return self._stores[folder]

    def _through(self, store: Store, file: InputFile, path: Path) -> Iterator[Task]:
        if not (key := self._key(store, file, path)):
            yield from self._unread(file, None)
        elif entry := store.get(key):
            summary = replace(entry.summary, name=entry.summary.name or file.name)
            yield Task(file.name, outcome=summary)
            yield from (Task(file.name, Stored(summary.name, part)) for part in entry.parts)
        else:
            yield from self._unread(file, lambda entry: store.put(key, _unnamed(entry, file)))

    def _key(self, store: Store, file: InputFile, path: Path) -> Key | None:
        """The time of the last change shows what a restored modification time would hide."""
        try:
            status = path.stat()
        except OSError:
            return None
        if file.size is None:  # a pipe
            return None
        stamp = f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns} {self._settings}"
        return Key(os.fsencode("/".join(path.parts[len(store.folder.parts) :])), self._view, stamp)

    def _unread(self, file: InputFile, keep: Callable[[Entry], None] | None) -> Iterator[Task]:
        for item in self._documents.items_in(file):
            if isinstance(item.source, DocumentError):
                yield Task(file.name, outcome=item.source)
            else:
                own = keep if item.name == file.name else None  # a collection holds only text
                yield Task(file.name, Unread(item.source, bool(own)), keep=own)


def _unnamed(entry: Entry, file: InputFile) -> Entry:
    """A file's name depends on the folder that it was found from, so it is not stored."""
    is_own = entry.summary.name != file.name
    return entry if is_own else replace(entry, summary=replace(entry.summary, name=""))
