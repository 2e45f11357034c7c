"""Reading a table that a user keeps in a spreadsheet, with errors that name the line."""

import csv
import gzip
import io
import zlib
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from paxflow.pipeline.errors import ConfigError, DocumentError, Problem, choices
from paxflow.pipeline.formats.csv.header import column_name, header_with
from paxflow.pipeline.formats.decoding import decode


@dataclass(frozen=True)
class Row:
    """One row's cells as they were written, by their columns' names in lower case."""

    path: Path
    line: int
    cells: dict[str, str]

    def __getitem__(self, column: str) -> str:
        """The cell with its white space tidied. A missing column is empty."""
        return " ".join(self.cells.get(column, "").split())

    def choice(self, column: str, options: Iterable[str]) -> str:
        """The cell in lower case, which must be one of the options."""
        value, allowed = self[column].lower(), list(map(str, options))
        if value not in allowed:
            raise self.error(f"'{value}' is no {column}. {choices(value, allowed)}")
        return value

    def error(self, message: str) -> ConfigError:
        return bad_line(self.path, self.line, message)


def bad_line(path: Path, line: int | None, message: str) -> ConfigError:
    return ConfigError(Problem(message, str(path), line))


def read_text(path: Path) -> str:
    try:
        content = path.read_bytes()
        text = decode(gzip.decompress(content) if path.suffix == ".gz" else content, str(path))
    except (EOFError, gzip.BadGzipFile, zlib.error):
        raise bad_line(path, None, "the gzip data is damaged. Copy the file again.") from None
    except OSError as error:
        raise bad_line(path, None, f"{error.strerror}. Check the path.") from None
    except DocumentError as error:
        raise bad_line(path, error.line, error.message) from None
    if not text.strip():
        raise bad_line(path, None, "the file is empty. Check the path.")
    return text


def read_rows(path: Path, columns: Sequence[str]) -> Iterator[Row]:
    """The rows under the header that has these columns. It may have a title above it."""
    text = list(io.StringIO(read_text(path), newline=""))
    try:
        found = header_with(columns, text)
        if found is None:
            raise bad_line(path, 1, f"no header was found. Name the columns {', '.join(columns)}.")
        table = text[found.line - 1 :]
        is_plain = found.separator == "\t" and not _is_well_quoted(table)
        quoting: Literal[0, 3] = csv.QUOTE_NONE if is_plain else csv.QUOTE_MINIMAL
        reader = csv.reader(table, delimiter=found.separator, quoting=quoting)
        header = list(map(column_name, next(reader)))
        rows = [(found.line - 1 + reader.line_num, row) for row in reader]
    except csv.Error as error:
        raise bad_line(path, None, f"{error}. Check that its quotes pair up.") from None
    for number, row in rows:
        if any(map(str.strip, row[len(header) :])):
            message = "more cells than the header has. Put quotes around cells with separators."
            raise bad_line(path, number, message)
        if any(map(str.strip, row)):
            cells = dict.fromkeys(header, "") | dict(zip(header, row, strict=False))
            yield Row(path, number, cells)


def _is_well_quoted(table: list[str]) -> bool:
    """Spreadsheets quote a TSV file's cells. In most other TSV files a quotation mark is text."""
    try:
        deque(csv.reader(table, delimiter="\t", strict=True), maxlen=0)
    except csv.Error:
        return False
    return True
