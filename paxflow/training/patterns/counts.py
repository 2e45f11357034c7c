"""How often each pattern joins each pair of terms, kept in SQLite so that memory stays small."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from paxflow.components.patterns.paths import pattern_of
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.running.mapping import DocumentRows
from paxflow.training.patterns.occurrences import SentencePaths

Pair = tuple[str, str]

_APPLICATION_ID, _FORMAT_VERSION = 0x70617870, 1
_TABLES = f"""
    PRAGMA application_id = {_APPLICATION_ID};
    PRAGMA user_version = {_FORMAT_VERSION};
    CREATE TABLE documents (id INTEGER PRIMARY KEY, key TEXT UNIQUE, name TEXT, words INTEGER);
    CREATE TABLE sentences (id INTEGER PRIMARY KEY, document INTEGER, text TEXT);
    CREATE TABLE occurrences (sentence INTEGER, a TEXT, path TEXT, b TEXT);
"""
# The file may hold other corpora too. A cell's example is the sentence nearest to 80 characters.
_TOTALS = """
    CREATE TEMP TABLE cells AS
        SELECT a, b, path, count(*) AS n, sentence, min(abs(length(text) - 80)) AS oddness
        FROM occurrences CROSS JOIN sentences ON sentences.id = sentence
        WHERE document IN corpus GROUP BY a, b, path;
    CREATE INDEX temp.cells_by_pair ON cells (a, b);
    CREATE INDEX temp.cells_by_path ON cells (path);
    CREATE TEMP TABLE paths (path TEXT PRIMARY KEY, n INTEGER) WITHOUT ROWID;
    INSERT INTO paths SELECT path, sum(n) FROM cells GROUP BY path;
    CREATE TEMP TABLE pairs (a TEXT, b TEXT, n INTEGER, PRIMARY KEY (a, b)) WITHOUT ROWID;
    INSERT INTO pairs SELECT min(a, b), max(a, b), sum(n) FROM cells GROUP BY 1, 2;
"""
_CELLS = """
    SELECT cells.a, cells.b, path, cells.n, pairs.n, paths.n, sentence
    FROM cells CROSS JOIN pairs CROSS JOIN paths USING (path)
    WHERE pairs.a = min(cells.a, cells.b) AND pairs.b = max(cells.a, cells.b)
"""


class Cell(NamedTuple):
    """A pair with a pattern: how often they occur together, and how often each does at all."""

    pair: Pair
    pattern: str
    joint: int
    of_pair: int
    of_pattern: int
    sentence: int


class Counts:
    """A `RowStore` for a corpus's paths. After `add_up`, it answers for that corpus."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self._database = database
        database.execute("CREATE TEMP TABLE corpus (document INTEGER PRIMARY KEY)")
        self.total = 0
        """The number of occurrences."""

    def reuse(self, key: str) -> int | None:
        query = "SELECT id, words FROM documents WHERE key = ?"
        if not (found := self._database.execute(query, (key,)).fetchone()):
            return None
        self._database.execute("INSERT OR IGNORE INTO corpus VALUES (?)", found[:1])
        return int(found[1])

    def add(self, key: str, name: str, document: DocumentRows[SentencePaths]) -> None:
        """A document is stored whole or not at all, and a copy of it counts for nothing."""
        if self.reuse(key) is not None:
            return
        with self._database as database:
            described = key, _storable(name), document.words
            row = database.execute("INSERT INTO documents VALUES (NULL, ?, ?, ?)", described)
            database.execute("INSERT INTO corpus VALUES (?)", (number := row.lastrowid,))
            for text, paths in document.rows:
                row = database.execute("INSERT INTO sentences VALUES (NULL, ?, ?)", (number, text))
                occurrences = [(row.lastrowid, *path) for path in paths]
                database.executemany("INSERT INTO occurrences VALUES (?, ?, ?, ?)", occurrences)

    def add_up(self) -> None:
        self._database.executescript(_TOTALS)
        (self.total,) = self._database.execute("SELECT coalesce(sum(n), 0) FROM paths").fetchone()

    def with_pair(self, pair: Pair, min_frequency: int) -> list[Cell]:
        """The cells of those patterns that the corpus has so often."""
        query = f"{_CELLS} AND cells.a = ? AND cells.b = ? AND paths.n >= ?"
        return [
            _cell(row, starts_at_x)
            for starts_at_x, terms in ((True, pair), (False, pair[::-1]))
            for row in self._database.execute(query, (*terms, min_frequency))
        ]

    def with_pattern(self, pattern: str, min_frequency: int) -> list[Cell]:
        """The cells of those pairs that the corpus has so often."""
        query = f"{_CELLS} AND path = ? AND pairs.n >= ?"
        rows = self._database.execute(query, (pattern[2:-2], min_frequency))
        return [_cell(row, pattern.startswith("X")) for row in rows]

    def term_frequencies(self) -> Iterator[tuple[str, int]]:
        """In how many paths each term stands."""
        terms = "SELECT a AS term, n FROM pairs UNION ALL SELECT b, n FROM pairs"
        return self._database.execute(f"SELECT term, sum(n) FROM ({terms}) GROUP BY term")

    def sentence(self, number: int) -> str:
        query = "SELECT text FROM sentences WHERE id = ?"
        return str(self._database.execute(query, (number,)).fetchone()[0])


@contextmanager
def open_counts(path: Path | None) -> Iterator[Counts]:
    """In that file, which is made if it is not there, or else in a temporary one."""
    with TemporaryDirectory(prefix="paxflow-") as folder:
        path = path or Path(folder, "counts")
        try:
            with closing(sqlite3.connect(path)) as database:
                _prepare(database, path)
                yield Counts(database)
        except sqlite3.DatabaseError as error:
            remedy = "Check the free space, or name a new file with --counts."
            raise ConfigError(f"cannot keep the counts in {path}: {error}. {remedy}") from None


def _prepare(database: sqlite3.Connection, path: Path) -> None:
    marks = [
        database.execute(f"PRAGMA {m}").fetchone()[0] for m in ("application_id", "user_version")
    ]
    if not database.execute("SELECT * FROM sqlite_master").fetchone():
        database.executescript(f"BEGIN; {_TABLES} COMMIT;")
    elif marks != [_APPLICATION_ID, _FORMAT_VERSION]:
        raise ConfigError(f"{path} holds no counts of this version of paxflow. Name a new file.")
    database.execute("PRAGMA synchronous = OFF")  # or each document would wait for the disk


def _cell(row: tuple[str, str, str, int, int, int, int], starts_at_x: bool) -> Cell:
    pair = (row[0], row[1]) if starts_at_x else (row[1], row[0])
    return Cell(pair, pattern_of(row[2], starts_at_x), *row[3:])


def _storable(text: str) -> str:
    """A file's name need not be Unicode."""
    return text.encode(errors="replace").decode()
