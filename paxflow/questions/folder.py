"""A folder of parsed documents, with the index that is kept in it.

The index is only a cache. One that is damaged or of another version is built again, and where none
can be written, a temporary one serves.
"""

import logging
import sqlite3
import zlib
from collections.abc import Callable, Iterator
from contextlib import closing, suppress
from pathlib import Path
from typing import TypeVar

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.running.runner import Tally
from paxflow.questions.index import FORMAT_VERSION, Index
from paxflow.questions.indexing import Update
from paxflow.questions.tables import Tables

logger = logging.getLogger(__name__)

T = TypeVar("T")

INDEX_FILE = ".paxflow-index"

_SECONDS_TO_WAIT = 600
_UNWRITABLE = (
    *(sqlite3.SQLITE_READONLY, sqlite3.SQLITE_CANTOPEN, sqlite3.SQLITE_PERM),
    *(sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR, sqlite3.SQLITE_BUSY),
)
# SQLite has no checksums, so damage may show only as a value of the wrong kind.
_DAMAGE = (sqlite3.DatabaseError, zlib.error, UnicodeError, TypeError, AttributeError)


class IndexedFolder:
    """Keeps a folder's index usable. `follow` runs through the tallies of an update."""

    def __init__(
        self,
        folder: Path,
        tables: Tables,
        follow: Callable[[Iterator[Tally]], object],
        workers: int | None = None,
    ) -> None:
        if not folder.is_dir():
            raise ConfigError(
                f"there is no folder '{folder}'. Give the one that "
                "`paxflow run DOCUMENTS -c questions -o DIR` wrote, and then the question."
            )
        self._folder, self._tables, self._follow, self._workers = folder, tables, follow, workers
        self._path = folder / INDEX_FILE
        self._index: Index | None = None
        self._is_temporary = self._is_new = False
        self.failures = 0
        """The number of documents that could not be indexed."""

    def use(self, work: Callable[[Index], T]) -> T:
        """Do something with the index, which is first brought up to date."""
        while True:
            try:
                index = self._index or self._open()
                with index.reading():
                    return work(index)
            except _DAMAGE as error:
                if not self._recover(error):
                    raise

    def discard(self) -> None:
        """Have the index built from nothing."""
        self.close()
        self._is_new = True
        try:
            for path in (self._path, self._path.with_name(f"{INDEX_FILE}-journal")):
                path.unlink(missing_ok=True)
        except OSError as error:
            self._do_without(error.strerror)

    def close(self) -> None:
        if self._index:
            self._index.database.close()
        self._index = None

    def _open(self) -> Index:
        place = "" if self._is_temporary else self._path  # no name gives a temporary file
        database = sqlite3.connect(place, _SECONDS_TO_WAIT, isolation_level=None)
        self._index = Index(database)
        if self._is_temporary and not self._is_new:
            self._copy_into(database)
        (version,) = database.execute("PRAGMA user_version").fetchone()
        if not version:
            self._index = Index.create(database)
        elif version != FORMAT_VERSION:
            raise sqlite3.DatabaseError("it is of another version")
        update = Update(self._folder, self._index, self._tables, self._workers)
        try:
            with closing(update.run()) as tallies:
                self._follow(tallies)
        except ConfigError:
            if not self._index.size():  # a folder that was named by mistake is left as it was
                self.discard()
            raise
        self.failures = update.tally.failures
        return self._index

    def _copy_into(self, database: sqlite3.Connection) -> None:
        """What the folder's own index has need not be read again."""
        address = f"{self._path.absolute().as_uri()}?mode=ro"
        with suppress(sqlite3.Error), closing(sqlite3.connect(address, uri=True)) as own:
            own.execute("BEGIN")
            own.execute("SELECT * FROM settings")  # a backup would wait for a lock for ever
            own.backup(database)

    def _recover(self, error: Exception) -> bool:
        """Each remedy is tried once."""
        self.close()
        if getattr(error, "sqlite_errorcode", 0) & 0xFF in _UNWRITABLE:
            if self._is_temporary:
                raise ConfigError(f"no index can be written ({error}). Check the free space.")
            self._do_without(error)
        elif self._is_new:
            return False
        else:
            logger.warning("the index %s is damaged (%s), so it is built again.", self._path, error)
            self.discard()
        return True

    def _do_without(self, reason: object) -> None:
        if not self._is_temporary:
            logger.warning(
                "the index %s cannot be written (%s), so a temporary one is used. "
                "Check the folder's permissions and the free space.",
                *(self._path, reason),
            )
        self._is_temporary = True
