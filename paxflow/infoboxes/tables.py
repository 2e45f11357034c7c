"""Tables of any length, read row by row."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.csv.header import Header, column_name, header_with
from paxflow.pipeline.formats.csv.reader import rows_in
from paxflow.pipeline.running.inputs.streams import UNDECODED

LINES_SEARCHED = 50


def named_rows(lines: Iterable[str], columns: Sequence[str]) -> Iterator[list[str] | DocumentError]:
    """These columns' cells, of which only the last may be blank, or what is wrong with a row."""
    lines = iter(lines)
    start = list(islice(lines, LINES_SEARCHED))
    if not (header := header_with(columns, start)):
        raise DocumentError(f"no header was found. Name the columns {', '.join(columns)}.", 1)
    places = [list(map(column_name, header.cells)).index(column) for column in columns]
    for line, row in rows_under(header, chain(start[header.line :], lines)):
        if isinstance(row, DocumentError):
            yield row
        elif all((cells := [row[place] for place in places])[:-1]):
            yield cells
        else:
            yield DocumentError(f"the {columns[cells.index('')]} is missing. Fill it in.", line)


def rows_under(
    header: Header, lines: Iterator[str]
) -> Iterator[tuple[int, list[str] | DocumentError]]:
    """Each row with its line, its white space tidied, and as wide as the header."""
    width = len(header.cells)
    for line, row in rows_in(lines, header.separator, header.line + 1):
        if isinstance(row, DocumentError):
            yield line, row
        elif any(map(str.strip, row[width:])):
            remedy = "Put quotes around cells that hold the separator."
            yield line, DocumentError(f"more cells than the header has. {remedy}", line)
        elif any(map(UNDECODED.search, row)):
            yield line, DocumentError("some bytes cannot be decoded. Save it as UTF-8.", line)
        else:
            yield line, [" ".join(cell.split()) for cell in row] + [""] * (width - len(row))
