"""The index: sentences, their terms in SQLite's FTS5, and the answer tables.

A sentence's id is its paragraph's number times `PARAGRAPH`, plus its place in the paragraph. So
a term's postings also say which paragraphs have it.
"""

import sqlite3
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from paxflow.questions.sentence import Sentence
from paxflow.questions.tables import LABELS, Fact, Tables
from paxflow.questions.terms import terms_of
from paxflow.questions.vectors import Integers

FORMAT_VERSION = 1
"""A change to what is kept of a sentence, its terms or its facts needs a new version."""
PARAGRAPH = 16
"""A paragraph of more sentences counts as several."""

_CACHED_SENTENCES, _MOST_FACTS = 2000, 50
_SCHEMA = f"""
    BEGIN IMMEDIATE;
    CREATE TABLE IF NOT EXISTS settings (name TEXT PRIMARY KEY, value);
    CREATE TABLE IF NOT EXISTS documents (
        id INTEGER PRIMARY KEY, file BLOB, stamp TEXT, digest BLOB, name BLOB
    );
    CREATE INDEX IF NOT EXISTS documents_by_file ON documents (file);
    CREATE TABLE IF NOT EXISTS sentences (id INTEGER PRIMARY KEY, document INTEGER, packed BLOB);
    CREATE INDEX IF NOT EXISTS sentences_by_document ON sentences (document);
    CREATE VIRTUAL TABLE IF NOT EXISTS postings
        USING fts5(terms, content='', detail=none, columnsize=0, tokenize=ascii);
    CREATE VIRTUAL TABLE IF NOT EXISTS vocabulary USING fts5vocab(postings, row);
    CREATE TABLE IF NOT EXISTS facts (
        sentence INTEGER, relation TEXT, key TEXT, surname TEXT, text TEXT, begin INTEGER, head TEXT
    );
    CREATE INDEX IF NOT EXISTS facts_by_sentence ON facts (sentence);
    CREATE INDEX IF NOT EXISTS facts_by_key ON facts (relation, key);
    CREATE INDEX IF NOT EXISTS facts_by_surname ON facts (relation, surname);
    INSERT OR IGNORE INTO settings VALUES ('sentences', 0);
    PRAGMA user_version = {FORMAT_VERSION};
    COMMIT;
"""


class Origin(NamedTuple):
    """The file that a document was read from, as it was then."""

    file: bytes = b""
    """Its path below the folder."""
    stamp: str = ""
    digest: bytes = b""


class Entry(NamedTuple):
    """A sentence that is ready to be stored. Workers make these."""

    packed: bytes
    opens_paragraph: bool
    terms: str
    facts: list[Fact]

    @classmethod
    def of(cls, sentence: Sentence, tables: Tables) -> "Entry":
        terms = " ".join(terms_of(sentence))
        return cls(sentence.pack(), sentence.opens_paragraph, terms, tables.mine(sentence))


class Index:
    """Reads and writes an index."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self.database = database
        self._unpack = lru_cache(_CACHED_SENTENCES)(Sentence.unpack)

    @classmethod
    def create(cls, database: sqlite3.Connection) -> "Index":
        database.executescript(_SCHEMA)
        return cls(database)

    @classmethod
    def in_memory(
        cls, documents: Iterable[tuple[str, Iterable[Sentence]]], tables: Tables
    ) -> "Index":
        index = cls.create(sqlite3.connect(":memory:"))
        for name, sentences in documents:
            index.add(name, [Entry.of(sentence, tables) for sentence in sentences], Origin())
        return index

    @contextmanager
    def writing(self) -> Iterator[None]:
        with self.database:
            self.database.execute("BEGIN IMMEDIATE")
            yield

    @contextmanager
    def reading(self) -> Iterator[None]:
        """Other processes change nothing meanwhile."""
        with self.database:
            self.database.execute("BEGIN")
            yield

    def setting(self, name: str) -> object:
        return self._value("SELECT value FROM settings WHERE name=?", name)

    def set(self, name: str, value: str) -> None:
        self.database.execute("REPLACE INTO settings VALUES (?, ?)", (name, value))

    def add(self, name: str, entries: Sequence[Entry], origin: Origin) -> None:
        run = self.database.execute
        row = *origin, name.encode(errors="surrogatepass")
        document = run("INSERT INTO documents VALUES (NULL, ?, ?, ?, ?)", row).lastrowid
        id_ = self._value("SELECT max(id) FROM sentences") or 0
        for place, entry in enumerate(entries):
            opens = entry.opens_paragraph or not place
            id_ = (id_ // PARAGRAPH + 1) * PARAGRAPH if opens else id_ + 1
            run("INSERT INTO sentences VALUES (?, ?, ?)", (id_, document, entry.packed))
            run("INSERT INTO postings (rowid, terms) VALUES (?, ?)", (id_, entry.terms))
            self._add_facts(id_, entry.facts)
        self._count(len(entries))

    def remove(self, file: bytes) -> None:
        run = self.database.execute
        for document in run("SELECT id FROM documents WHERE file=?", (file,)).fetchall():
            for id_, packed in run("SELECT id, packed FROM sentences WHERE document=?", document):
                # FTS5 keeps no copy of a row's terms, and must be told them again.
                row = id_, " ".join(terms_of(Sentence.unpack(packed)))
                run("INSERT INTO postings (postings, rowid, terms) VALUES ('delete', ?, ?)", row)
                run("DELETE FROM facts WHERE sentence=?", (id_,))
            self._count(-run("DELETE FROM sentences WHERE document=?", document).rowcount)
        run("DELETE FROM documents WHERE file=?", (file,))

    def mine_again(self, tables: Tables) -> None:
        self.database.execute("DELETE FROM facts")
        for id_, packed in self.database.execute("SELECT id, packed FROM sentences"):
            self._add_facts(id_, tables.mine(Sentence.unpack(packed)))

    def origin(self, file: bytes) -> Origin | None:
        query = "SELECT file, stamp, digest FROM documents WHERE file=?"
        return next(map(Origin._make, self.database.execute(query, (file,)).fetchall()), None)

    def restamp(self, origins: Iterable[Origin]) -> None:
        rows = ((each.stamp, each.file, each.digest) for each in origins)
        self.database.executemany("UPDATE documents SET stamp=? WHERE file=? AND digest=?", rows)

    def files(self) -> Iterator[bytes]:
        return (file for (file,) in self.database.execute("SELECT DISTINCT file FROM documents"))

    def size(self) -> int:
        """In sentences."""
        return int(self._value("SELECT value FROM settings WHERE name='sentences'"))

    def frequency(self, term: str) -> int:
        return self._value("SELECT doc FROM vocabulary WHERE term=?", term) or 0

    def matches(self, expression: str, limit: int = -1) -> Integers:
        """The sorted ids of the sentences that match an FTS5 expression over terms."""
        found = "SELECT rowid FROM postings WHERE postings MATCH ? LIMIT ?"
        listed = self._value(f"SELECT group_concat(rowid) FROM ({found})", expression, limit)
        return np.sort(np.fromstring(listed or "", np.int64, sep=","))

    def sentence(self, id_: int) -> Sentence:
        return self._unpack(self._value("SELECT packed FROM sentences WHERE id=?", id_))

    def document_of(self, id_: int) -> str:
        query = "SELECT name FROM documents WHERE id=(SELECT document FROM sentences WHERE id=?)"
        return str(self._value(query, id_).decode(errors="surrogatepass"))

    def facts(self, relation: str, key: str) -> list[tuple[int, Fact]]:
        """With their sentences' ids. A key that nothing has in full may be a surname."""
        for column in ("key", "surname"):
            query = f"SELECT * FROM facts WHERE relation=? AND {column}=? LIMIT {_MOST_FACTS}"
            if rows := self.database.execute(query, (relation, key)).fetchall():
                return [(id_, Fact(*rest)) for id_, *rest in rows]
        return []

    def classes(self, key: str) -> Collection[str]:
        """The class labels of a name, such as *ferry*."""
        return {fact.head for _, fact in self.facts(LABELS, key)}

    def _add_facts(self, id_: int, facts: Iterable[Fact]) -> None:
        rows = ((id_, *fact) for fact in facts)
        self.database.executemany("INSERT INTO facts VALUES (?, ?, ?, ?, ?, ?, ?)", rows)

    def _count(self, added: int) -> None:
        self.database.execute("UPDATE settings SET value=value+? WHERE name='sentences'", (added,))

    def _value(self, query: str, *parameters: object) -> Any:
        row = self.database.execute(query, parameters).fetchone()
        return row[0] if row else None
