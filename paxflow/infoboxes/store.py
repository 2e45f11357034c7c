"""Pages, their infoboxes' tuples and language links, in SQLite, since a dump has millions."""

import re
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from paxflow.pipeline.errors import ConfigError

_APPLICATION_ID = 0x70617869
# A rendered label may say when its value held: "Inwoners (1 januari 2018)".
_DATED = re.compile(r"(?<=\S) ?\([^()]*\b(?:1[89]|20)\d\d[^()]*\)$")
_SCHEMA = f"""
    PRAGMA application_id = {_APPLICATION_ID};
    DROP TABLE IF EXISTS loaded;
    DROP TABLE IF EXISTS pages;
    DROP TABLE IF EXISTS tuples;
    CREATE TABLE loaded (inputs TEXT, failures INTEGER);
    CREATE TABLE pages (language TEXT, title TEXT, id INTEGER, PRIMARY KEY (language, title))
        WITHOUT ROWID;
    CREATE TABLE tuples (language TEXT, page TEXT, template TEXT, attribute TEXT, value TEXT);
"""
_INDEXES = """
    CREATE INDEX tuples_by_page ON tuples (language, page);
    CREATE INDEX pages_by_id ON pages (language, id);
"""


class Slot(NamedTuple):
    """An attribute of a template. The attribute's name alone is too ambiguous to align."""

    template: str
    attribute: str

    @classmethod
    def labelled(cls, template: str, label: str) -> "Slot":
        return cls(template, _DATED.sub("", label))


class Entry(NamedTuple):
    """One tuple of a page."""

    template: str
    label: str
    value: str


class Store:
    """What the inputs hold, in any number of languages."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self.database = database

    def failures_in(self, inputs: str) -> int | None:
        """How many pages failed when these inputs were loaded, or None if they are not loaded."""
        if not self.database.execute(
            "SELECT 1 FROM sqlite_master WHERE name = 'loaded'"
        ).fetchone():
            return None
        query = "SELECT failures FROM loaded WHERE inputs = ?"
        return next((int(count) for (count,) in self.database.execute(query, [inputs])), None)

    def begin_loading(self) -> None:
        self.database.executescript(_SCHEMA)

    def end_loading(self, inputs: str, failures: int) -> None:
        self.database.executescript(_INDEXES)
        with self.database:
            self.database.execute("INSERT INTO loaded VALUES (?, ?)", [inputs, failures])

    def add_page(self, language: str, title: str, id_: str | None = None) -> bool:
        """Whether the page is new."""
        insert = "INSERT OR IGNORE INTO pages VALUES (?, ?, ?)"
        return bool(self.database.execute(insert, [language, title, id_]).rowcount)

    def add_entries(self, language: str, title: str, entries: Iterable[Entry]) -> None:
        rows = ((language, title, *entry) for entry in entries)
        self.database.executemany("INSERT INTO tuples VALUES (?, ?, ?, ?, ?)", rows)

    def has_page(self, language: str, title: str) -> bool:
        query = "SELECT 1 FROM pages WHERE language = ? AND title = ?"
        return bool(self.database.execute(query, [language, title]).fetchone())

    def languages(self) -> list[str]:
        """Those that have infoboxes."""
        query = "SELECT DISTINCT language FROM tuples ORDER BY language"
        return [language for (language,) in self.database.execute(query)]

    def titles(self, language: str) -> Iterator[str]:
        """Of the pages that have infoboxes, in order."""
        query = "SELECT DISTINCT page FROM tuples WHERE language = ? ORDER BY page"
        return (title for (title,) in self.database.execute(query, [language]))

    def entries(self, language: str, title: str) -> list[Entry]:
        query = """SELECT template, attribute, value FROM tuples
            WHERE language = ? AND page = ? ORDER BY rowid"""
        rows = self.database.execute(query, [language, title])
        return [Entry(*row) for row in dict.fromkeys(rows)]

    def slots(self) -> Iterator[tuple[str, Slot]]:
        """Each slot that is in use, with its language."""
        query = "SELECT DISTINCT language, template, attribute FROM tuples"
        return ((code, Slot.labelled(*slot)) for code, *slot in self.database.execute(query))


@contextmanager
def open_store(path: Path | None) -> Iterator[Store]:
    """Without a path it is a temporary file, which SQLite removes however the program ends."""
    try:
        with closing(sqlite3.connect(path or "")) as database:
            (owner,) = database.execute("PRAGMA application_id").fetchone()
            if owner != _APPLICATION_ID and database.execute("PRAGMA page_count").fetchone()[0]:
                raise ConfigError(f"{path} is another program's database. Name a new file.")
            yield Store(database)
    except sqlite3.DatabaseError as error:
        remedy = "Check the free space, and " + ("the path" if path else "TMPDIR")
        raise ConfigError(f"{path or 'the temporary database'}: {error}. {remedy}.") from None
