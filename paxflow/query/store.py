"""The trees of a corpus, kept beside it in one SQLite file of plain data.

It is only a cache. What is stale, damaged or of another version is made again, and a store that
cannot be used costs time and a warning.
"""

import json
import logging
import os
import sqlite3
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from paxflow.query.parts import Summary

logger = logging.getLogger(__name__)

STORE_FILE = ".paxflow-trees"
FORMAT_VERSION = 1

_SECONDS_TO_WAIT = 10
_SCHEMA = f"""
    PRAGMA page_size = 1024;
    PRAGMA auto_vacuum = FULL;
    BEGIN IMMEDIATE;
    CREATE TABLE IF NOT EXISTS pieces (
        file BLOB, view TEXT, number INTEGER, stamp TEXT, checksum INTEGER, content BLOB,
        PRIMARY KEY (file, view, number)
    );
    PRAGMA user_version = {FORMAT_VERSION};
    COMMIT;
"""
_SELECT = "SELECT checksum, content FROM pieces WHERE file=? AND view=? AND stamp=? ORDER BY number"


@dataclass(frozen=True)
class Entry:
    """A document, whose parts are packed."""

    summary: Summary
    parts: list[bytes]


@dataclass(frozen=True)
class Key:
    file: bytes
    """Its path below the store's folder."""
    view: str
    stamp: str
    """All else that its trees depend on. An entry with another stamp is stale."""


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder, self.path = folder, folder / STORE_FILE
        self._database: sqlite3.Connection | None = None
        self._has_failed = self._was_reset = False
        with self._guarded():
            self._open()

    def get(self, key: Key) -> Entry | None:
        rows = []
        with self._guarded():
            if self._database:
                rows = self._database.execute(_SELECT, (key.file, key.view, key.stamp)).fetchall()
        pieces = [piece for checksum, piece in rows if checksum == _checksum(piece, len(rows))]
        if not rows or len(pieces) < len(rows):
            return None
        return Entry(Summary(**json.loads(pieces[0])), pieces[1:])

    def put(self, key: Key, entry: Entry) -> None:
        pieces = [json.dumps(vars(entry.summary)).encode(), *entry.parts]
        rows = (
            (key.file, key.view, number, key.stamp, _checksum(piece, len(pieces)), piece)
            for number, piece in enumerate(pieces)
        )
        with self._guarded():
            if self._database and not self._has_failed:
                with self._database as database:
                    place = key.file, key.view
                    database.execute("DELETE FROM pieces WHERE file=? AND view=?", place)
                    database.executemany("INSERT INTO pieces VALUES (?, ?, ?, ?, ?, ?)", rows)

    def forget_deleted_files(self) -> None:
        folder = os.fsencode(self.folder) + b"/"
        with self._guarded():
            if self._database and not self._has_failed:
                stored = self._database.execute("SELECT DISTINCT file FROM pieces")
                deleted = [(file,) for (file,) in stored if not os.access(folder + file, os.F_OK)]
                if deleted:
                    with self._database as database:
                        database.executemany("DELETE FROM pieces WHERE file=?", deleted)

    def close(self) -> None:
        if self._database:
            self._database.close()
        self._database = None

    def _open(self) -> None:
        self._database = database = sqlite3.connect(self.path, _SECONDS_TO_WAIT)
        database.execute("PRAGMA synchronous = OFF")
        (version,) = database.execute("PRAGMA user_version").fetchone()
        if version == 0:
            database.executescript(_SCHEMA)
        elif version != FORMAT_VERSION:
            raise sqlite3.DatabaseError("it is of another version")

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.DatabaseError as error:
            code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_ERROR)
            is_circumstance = isinstance(error, sqlite3.OperationalError)
            if self._was_reset or (is_circumstance and code != sqlite3.SQLITE_ERROR):
                self._give_up(error)
            else:
                self._reset()

    def _reset(self) -> None:
        self._was_reset = True
        self.close()
        with suppress(OSError):
            self.path.unlink()
        with self._guarded():
            self._open()

    def _give_up(self, error: sqlite3.Error) -> None:
        """What the store has is still read, unless another process holds it."""
        if getattr(error, "sqlite_errorcode", None) == sqlite3.SQLITE_BUSY:
            self.close()
        if not self._has_failed:
            logger.warning(
                "the trees cannot be stored in %s (%s), so the next query will read the documents "
                "again. Check its permissions and the free space, or give --no-store.",
                *(self.path, error),
            )
        self._has_failed = True


def _checksum(piece: object, pieces: int) -> int | None:
    """It covers the number of a document's pieces, so that a lost one is noticed too."""
    return zlib.crc32(piece, pieces) if isinstance(piece, bytes) else None
