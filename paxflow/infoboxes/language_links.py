"""Which titles in two languages name the same thing, from a table or `langlinks.sql`."""

import re
from collections.abc import Collection, Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from paxflow.infoboxes.store import Store
from paxflow.infoboxes.tables import LINES_SEARCHED, rows_under
from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.csv.header import Header, candidates, column_name, find_header
from paxflow.pipeline.formats.csv.tables import bad_line
from paxflow.pipeline.formats.mediawiki.language import Languages
from paxflow.pipeline.formats.mediawiki.page import normal_title
from paxflow.pipeline.formats.reader import ReadOptions, empty_file
from paxflow.pipeline.running.inputs.streams import UNDECODED, open_stream

_SQL = re.compile(r"(?i)(?:CREATE TABLE|INSERT INTO) |-- (?:MySQL|MariaDB) dump")
_SQL_INSERT = re.compile(r"(?i)INSERT INTO `?langlinks\b")
_SQL_ROW = re.compile(r"\((\d{1,18}), ?'([^'\\]*+)', ?'((?:[^'\\]++|\\.|'')*+)'\)")
_SQL_ESCAPE = re.compile(r"\\(.)|'(')")
_SCHEMA = """
    CREATE TEMP TABLE links (source TEXT PRIMARY KEY, target TEXT) WITHOUT ROWID;
    CREATE INDEX links_by_target ON links (target);
    CREATE TEMP TABLE langlinks (id INTEGER, language TEXT, title TEXT);
"""


class LanguageLinks:
    """Pairs titles of the source language with those of the target language."""

    def __init__(self, store: Store, source: str, target: str, languages: Languages) -> None:
        self.store, self.source, self.target, self.languages = store, source, target, languages
        self._database = store.database
        self._database.executescript(_SCHEMA)

    def counterpart(self, title: str) -> str | None:
        """The linked title, or else the same one, if that page exists and is linked to no other."""
        query = "SELECT target FROM links WHERE source = ?"
        if linked := self._database.execute(query, [title]).fetchone():
            return str(linked[0])
        if not self.store.has_page(self.target, title):
            return None
        is_taken = self._database.execute(
            "SELECT 1 FROM links WHERE target = ?", [title]
        ).fetchone()
        return None if is_taken else title

    def add_file(self, path: Path, options: ReadOptions) -> None:
        try:
            with open_stream(path) as stream:
                lines = stream.lines(str(path), options)
                start = list(islice(lines, LINES_SEARCHED))
                if not any(map(str.strip, start)):
                    raise empty_file()
                if any(map(_SQL.match, start)):
                    self._add_sql(chain(start, lines))
                else:
                    self._add_table(start, lines)
        except DocumentError as error:
            raise bad_line(path, error.line, error.message) from None

    def _add_table(self, start: list[str], rest: Iterator[str]) -> None:
        header, source, target = self._columns(start)
        for _, row in rows_under(header, chain(start[header.line :], rest)):
            if isinstance(row, DocumentError):
                raise row
            pair = [normal_title(row[at]) for at in (source, target)]
            if all(pair):
                self._database.execute("INSERT OR IGNORE INTO links VALUES (?, ?)", pair)

    def _columns(self, start: list[str]) -> tuple[Header, int, int]:
        """By the languages' codes or names in a header. Without one, the source comes first."""

        def place(code: str, cells: list[str]) -> int | None:
            names = {code, *map(column_name, self.languages[code].names)}
            return next((at for at, cell in enumerate(cells) if column_name(cell) in names), None)

        def places(cells: list[str]) -> list[int]:
            found = (place(code, cells) for code in (self.source, self.target))
            return [each for each in found if each is not None]

        if header := find_header(start, lambda cells: len(places(cells)) == 2):
            source, target = places(header.cells)
            return header, source, target
        pairs = [each for each in candidates(start) if len(each.cells) == 2]
        if not pairs:
            columns = f"{self.source} and {self.target}"
            raise DocumentError(f"these are no language links. Name two columns {columns}.", 1)
        first = next((each for each in pairs if each.separator == "\t"), pairs[0])
        return first._replace(line=first.line - 1), 0, 1

    def _add_sql(self, lines: Iterable[str]) -> None:
        """A row has a page's id, and its title in another language. Either wiki's file will do."""
        rows = _sql_rows(lines, (self.source, self.target))
        self._database.execute("DELETE FROM langlinks")
        self._database.executemany("INSERT INTO langlinks VALUES (?, ?, ?)", rows)
        # A wiki has a few stray links to its own language.
        query = "SELECT language FROM langlinks GROUP BY language ORDER BY count(*) DESC"
        (other,) = self._database.execute(query).fetchone() or (None,)
        if not other:
            raise DocumentError(f"no link is to {self.source} or {self.target}. Check the path.")
        own, columns = (self.source, "p.title, l.title")
        if other == self.source:
            own, columns = self.target, "l.title, p.title"
        joined = (
            "FROM langlinks l JOIN pages p ON p.id = l.id AND p.language = ? AND l.language = ?"
        )
        if not self._database.execute(f"SELECT 1 {joined}", [own, other]).fetchone():
            raise DocumentError(f"its ids are of no '{own}' page here. Give that wiki's dump too.")
        insert = f"INSERT OR IGNORE INTO links SELECT {columns} {joined}"
        self._database.execute(insert, [own, other])


def _sql_rows(lines: Iterable[str], wanted: Collection[str]) -> Iterator[tuple[int, str, str]]:
    """The statements are only matched against a pattern, and never run."""
    is_inside = False
    for line in lines:
        if is_inside := is_inside or bool(_SQL_INSERT.match(line)):
            for id_, language, title in _SQL_ROW.findall(line):
                # MediaWiki cuts a long title off, even inside a character. A section is no page.
                if language in wanted and title and not ("#" in title or UNDECODED.search(title)):
                    yield int(id_), language, normal_title(_SQL_ESCAPE.sub(r"\1\2", title))
            is_inside = not line.rstrip().endswith(";")
    if is_inside:
        raise DocumentError("the file ends inside a statement. Download it again.")
