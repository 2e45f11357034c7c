"""Results in a folder: a file for each document, or one for the run, according to the format."""

import hashlib
import logging
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from functools import lru_cache
from pathlib import Path
from typing import Any

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.json_text import to_json
from paxflow.pipeline.formats.merging import MergingWriter
from paxflow.pipeline.formats.reader import Source
from paxflow.pipeline.running.inputs.files import InputFile
from paxflow.pipeline.running.inputs.items import Item
from paxflow.pipeline.running.inputs.streams import unpacked_name
from paxflow.pipeline.running.job import Job, Result
from paxflow.pipeline.running.layout import (
    ERRORS_FILE,
    OWN_TYPESYSTEM_SUFFIX,
    ROWS_STEM,
    TYPESYSTEM_FILE,
)
from paxflow.pipeline.running.locations import identity
from paxflow.pipeline.running.outputs.file_names import FileNameAllocator
from paxflow.pipeline.running.outputs.index import remove_index, write_index
from paxflow.pipeline.running.outputs.journal import Entry, Journal, Rows
from paxflow.pipeline.running.outputs.resume import ExistingOutput, Mode
from paxflow.pipeline.running.outputs.run_types import RunTypes
from paxflow.pipeline.running.outputs.store import Store, size_of
from paxflow.pipeline.running.rendered import Rendered
from paxflow.pipeline.running.runner import Task
from paxflow.typesystem.foreign import Definitions

logger = logging.getLogger(__name__)


class FolderOutput:
    """Writes a run's results to a folder. It changes nothing there until it is opened."""

    def __init__(
        self, folder: Path, job: Job, types: Definitions, files: Sequence[InputFile], mode: Mode
    ) -> None:
        self._writers = writers = job.writers()
        self._suffixes = [writer.suffix for writer in writers if writer.per_document]
        self._headers = {w.suffix: w.header().encode() for w in writers if not w.per_document}
        self._merging = {w.suffix: w for w in writers if isinstance(w, MergingWriter)}
        self._has_types = any(writer.needs_typesystem for writer in writers)
        self._run_files = [ERRORS_FILE, *(ROWS_STEM + suffix for suffix in self._headers)]
        self._run_files += [TYPESYSTEM_FILE] if self._has_types else []
        self._store = Store(folder)
        self._types = RunTypes(self._store, types)
        self._existing = ExistingOutput(self._store, mode, _inputs_in(folder, files, job))
        self._existing.check(self._run_files)
        self._previous: dict[str, Entry] = {}  # for the documents in flight, by stem
        self._has_failures = False

    @contextmanager
    def open(self, description: dict[str, Any]) -> Iterator[None]:
        """The row files appear only if the block ends without an error."""
        self._journal = Journal(self._store, self._headers, self._merging)
        self._names = FileNameAllocator([*self._suffixes, OWN_TYPESYSTEM_SUFFIX], self._run_files)
        with closing(self._journal), closing(self._names), self._store.locked():
            self._existing.check(self._run_files)  # another run may have come and gone
            self._existing.start_run(self._journal, description, self._run_files)
            remove_index(self._store, self._existing.inputs)
            if self._has_types:
                self._types.write()
            yield
            self._finish()

    def task(self, item: Item) -> Task:
        stem = self._names.allocate(item.place)
        if previous := self._journal.claim(stem):
            self._previous[stem] = previous[0]
        if isinstance(item.source, DocumentError):
            return Task(item, item.source, stem)
        result = previous and self._reusable(item.source, *previous)
        return Task(item, result, stem, is_reused=bool(result))

    def write(self, tasks: Sequence[Task]) -> None:
        """Old files go, then the journal names the new ones, and only then do those come."""
        documents = []
        files: dict[Path, Rendered] = {}
        for task in tasks:
            entry, rows, contents = self._prepare(task, self._previous.pop(task.stem, Entry("")))
            documents.append((entry, rows))
            self._has_failures |= bool(entry.failure)
            files |= {self._path(task.stem, suffix): data for suffix, data in contents.items()}
        self._journal.add(documents)
        for path, data in files.items():
            self._store.put(path, data)

    def _reusable(self, source: Source, entry: Entry, rows: Rows) -> Result | None:
        if entry.digest != _digest(source):
            return None
        if any(size_of(self._path(entry.stem, s)) != size for s, size in entry.files.items()):
            return None
        types = self._types.stored(entry.types) if entry.types else None
        if self._has_types and not types:
            return None
        writers = (writer for writer in self._writers if writer.suffix in rows)
        current = {each.suffix: Rendered([each.upgraded(rows[each.suffix])]) for each in writers}
        return Result(current, types, entry.words, entry.structures)

    def _prepare(self, task: Task, previous: Entry) -> tuple[Entry, Rows, dict[str, Rendered]]:
        """A document's entry, its rows, and the files that it still needs."""
        kept = {s: previous.files[s] for s in self._suffixes if task.is_reused}
        for suffix in previous.files.keys() - kept.keys():
            self._store.remove(self._path(task.stem, suffix))
        result, source = task.result, task.item.source
        if not isinstance(result, Result) or not isinstance(source, Source):
            return Entry(task.stem, failure=_failure(task)), {}, {}
        new = {suffix: result.outputs[suffix] for suffix in self._suffixes if suffix not in kept}
        if result.typesystem and not self._types.admit(result.typesystem):
            new[OWN_TYPESYSTEM_SUFFIX] = Rendered([result.typesystem.encode()])
        for suffix in new:
            if conflict := self._existing.conflict(self._path(task.stem, suffix)):
                task.result, task.is_reused = DocumentError(conflict), False
                return Entry(task.stem, files=kept, failure=_failure(task)), {}, {}
        rows = {suffix: bytes(result.outputs[suffix]) for suffix in self._headers}
        entry = Entry(
            task.stem,
            _digest(source),
            files=kept | {suffix: len(data) for suffix, data in new.items()},
            rows={suffix: len(data) for suffix, data in rows.items()},
            types=result.typesystem and self._types.key(result.typesystem),
            words=result.words,
            structures=result.structures,
        )
        return entry, rows, new

    def _finish(self) -> None:
        gone = 0
        for entry in self._journal.unclaimed():
            self._existing.remove(entry)
            gone += not entry.failure
        if gone:
            logger.warning("%d document(s) are no longer inputs, so their results are gone.", gone)
        if self._has_failures:
            failures = (entry.failure for entry, _ in self._journal.documents() if entry.failure)
            lines = (f"{to_json(failure)}\n".encode() for failure in failures)
            self._store.put(self._store.folder / ERRORS_FILE, lines)
        write_index(self._store, self._writers, self._journal)
        self._journal.finish()
        self._types.finish()
        for suffix, writer in self._merging.items():
            with self._journal.row_file(suffix).open("rb") as parts:
                self._store.put(self._path(ROWS_STEM, suffix), writer.merged(parts))

    def _path(self, stem: str, suffix: str) -> Path:
        return self._store.folder / f"{stem}{suffix}"


def _failure(task: Task) -> dict[str, Any]:
    error = task.result if isinstance(task.result, DocumentError) else DocumentError("no result")
    item = task.item
    return {"document": item.name, "file": item.file, "line": error.line, "cause": error.message}


def _digest(source: Source) -> str:
    content = source.content
    data = content.encode(errors="surrogatepass") if isinstance(content, str) else content
    digest = hashlib.sha256(ascii((source.name, source.format)).encode())
    digest.update(_types_digest(source.types))
    digest.update(ascii(source.metadata).encode() if source.metadata else b"")
    digest.update(data)
    return digest.hexdigest()[:32]


@lru_cache(maxsize=16)
def _types_digest(types: Definitions | None) -> bytes:
    return hashlib.sha256(ascii(types).encode()).digest()


def _inputs_in(folder: Path, files: Sequence[InputFile], job: Job) -> set[str]:
    """The inputs that lie in the output folder, with the type system that they may rely on."""
    if not folder.exists():
        return set()
    paths = [file.content for file in files if isinstance(file.content, Path)]
    paths += [Path(job.reading.typesystem)] if job.reading.typesystem else []
    inside = {each for each in map(identity, paths) if Path(each).is_relative_to(identity(folder))}
    if any(unpacked_name(each).endswith(".xmi") for each in inside):
        inside.add(identity(folder / TYPESYSTEM_FILE))
    return inside
