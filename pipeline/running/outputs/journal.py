"""The record of which documents a run folder holds, from which a run can be resumed.

While a run lasts, each batch adds a *part*: for each document an entry, and then its rows. When it
ends, the rows become the row files and the entries become `journal.jsonl`. Each step writes one
whole file, so the folder makes sense wherever a run is cut off. A format that merges the documents
has a row file too, in the state folder, and its result is made from that.
"""

import io
import json
import re
import sqlite3
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain, islice
from pathlib import Path
from typing import Any, BinaryIO

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.running.layout import ROWS_STEM
from paxflow.pipeline.running.outputs.store import Store, size_of

Rows = Mapping[str, bytes]

_ENTRIES_IN_A_PART = 256
_LEADS_OUTSIDE = re.compile(r"^/|(?:^|/)\.\.(?:/|\Z)|\\")


@dataclass(frozen=True)
class Entry:
    """One document's line in the journal."""

    stem: str
    digest: str | None = None
    """Of the input. None if the document failed, or its results are gone."""
    files: dict[str, int] = field(default_factory=dict)
    """The size of each of its own files, by suffix."""
    rows: dict[str, int] = field(default_factory=dict)
    """The size of its share of each row file, by suffix."""
    types: str | None = None
    words: int = 0
    structures: int = 0
    failure: dict[str, Any] | None = None

    def line(self) -> bytes:
        return json.dumps(vars(self)).encode() + b"\n"


class Journal:
    """Records each batch of results, and assembles the row files when the run ends."""

    def __init__(self, store: Store, headers: Mapping[str, bytes], merged: Collection[str]) -> None:
        """`headers` has the start of each row file by suffix, and `merged` the hidden ones."""
        self._store, self._headers, self._merged = store, headers, merged
        self._merged_folder = store.state / "merged"
        self._finished, self._folder = store.state / "journal.jsonl", store.state / "parts"
        self._previous = sqlite3.connect("")  # on disk, as there may be many millions
        self._previous.execute(
            "CREATE TABLE entries (stem TEXT PRIMARY KEY, part INTEGER, line BLOB)"
        )
        self._part = lru_cache(maxsize=2)(lambda n: {e.stem: rows for e, rows in self._read(n)})
        self._first = self._next = 0

    def recorded(self) -> Iterator[Entry]:
        """All that earlier runs recorded. This changes nothing."""
        if self._finished.exists():
            with self._finished.open("rb") as file:
                yield from map(self._entry, file)
        yield from (entry for number in self._numbers() for entry, _ in self._read(number))

    def reopen(self) -> None:
        """Index the previous runs' entries. A finished run is split into parts again."""
        if self._finished.exists():
            self._remove_parts()
            entries = self._unpacked()
            while part := list(islice(entries, _ENTRIES_IN_A_PART)):
                self.add(part)
            self._store.remove(self._finished)
        for number in self._numbers():
            rows = ((entry.stem, number, entry.line()) for entry, _ in self._read(number))
            self._previous.executemany("INSERT OR REPLACE INTO entries VALUES (?, ?, ?)", rows)
            self._next = number + 1
        self._first = self._next

    def claim(self, stem: str) -> tuple[Entry, Rows] | None:
        """A previous run's entry and rows for a stem. Each is given out only once."""
        query = "SELECT part, line FROM entries WHERE stem = ?"
        if not (found := self._previous.execute(query, [stem]).fetchone()):
            return None
        self._previous.execute("DELETE FROM entries WHERE stem = ?", [stem])
        return self._entry(found[1]), self._part(found[0])[stem]

    def unclaimed(self) -> Iterator[Entry]:
        """The earlier runs' documents that were never claimed."""
        return (self._entry(line) for (line,) in self._previous.execute("SELECT line FROM entries"))

    def add(self, documents: Sequence[tuple[Entry, Rows]]) -> None:
        pieces = (piece for entry, rows in documents for piece in (entry.line(), *rows.values()))
        self._store.put(self._path(self._next), pieces)
        self._next += 1

    def documents(self) -> Iterator[tuple[Entry, Rows]]:
        """This run's, in order."""
        return chain.from_iterable(map(self._read, range(self._first, self._next)))

    def row_file(self, suffix: str) -> Path:
        if suffix in self._merged:
            return self._merged_folder / f"{ROWS_STEM}{suffix}.jsonl"
        return self._store.folder / f"{ROWS_STEM}{suffix}"

    def finish(self) -> None:
        for suffix, header in self._headers.items():
            rows = (rows.get(suffix, b"") for _, rows in self.documents())
            self._store.put(self.row_file(suffix), chain([header], rows))
        self._store.put(self._finished, (entry.line() for entry, _ in self.documents()))
        self._remove_parts()

    def forget(self) -> None:
        self._remove_parts()
        self._store.remove(self._finished)
        for path in list(self._merged_folder.iterdir()) if self._merged_folder.exists() else ():
            self._store.remove(path)

    def close(self) -> None:
        self._previous.close()

    def _unpacked(self) -> Iterator[tuple[Entry, Rows]]:
        """A finished run's entries with their rows. If a row file was changed, none is done."""
        paths = {suffix: self.row_file(suffix) for suffix in self._headers}
        spare = {s: size for s, path in paths.items() if (size := size_of(path)) is not None}
        for entry in self.recorded():
            spare = {suffix: size - entry.rows.get(suffix, 0) for suffix, size in spare.items()}
        with ExitStack() as stack:
            files = {suffix: stack.enter_context(paths[suffix].open("rb")) for suffix in spare}
            is_intact = all(
                suffix in files and _read_header(files[suffix], spare[suffix], header)
                for suffix, header in self._headers.items()
            )
            for entry in map(self._entry, stack.enter_context(self._finished.open("rb"))):
                if is_intact:
                    yield entry, {suffix: files[suffix].read(n) for suffix, n in entry.rows.items()}
                else:
                    yield Entry(entry.stem, files=entry.files), {}

    def _read(self, number: int) -> Iterator[tuple[Entry, Rows]]:
        part = io.BytesIO(self._path(number).read_bytes())
        while line := part.readline():
            entry = self._entry(line)
            yield entry, {suffix: part.read(size) for suffix, size in entry.rows.items()}

    def _entry(self, line: bytes) -> Entry:
        """Entries name files that a run may delete, so each is checked."""
        try:
            entry = Entry(**json.loads(line))
            if any(_LEADS_OUTSIDE.search(entry.stem + suffix) for suffix in ("", *entry.files)):
                raise ValueError(entry.stem)
        except (TypeError, ValueError):
            message = f"the record in {self._store.state} is damaged. Give another -o DIR."
            raise ConfigError(message) from None
        return entry

    def _path(self, number: int) -> Path:
        return self._folder / f"{number:09d}"

    def _numbers(self) -> list[int]:
        names = (path.name for path in self._folder.iterdir()) if self._folder.exists() else ()
        return sorted(int(name) for name in names if name.isdecimal())

    def _remove_parts(self) -> None:
        for number in self._numbers():
            self._store.remove(self._path(number))


def _read_header(file: BinaryIO, size: int, header: bytes) -> bool:
    """Whether `size` bytes are the header, or an earlier release's, which has fewer columns."""
    if not 0 <= size <= len(header):
        return False
    stored = file.read(size)
    return stored == header or (stored.endswith(b"\n") and header.startswith(stored[:-2] + b","))
