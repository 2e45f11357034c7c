"""A collection in a spreadsheet: CSV or TSV with a header, which may have a title above it."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from paxflow.pipeline.errors import DocumentError, choices
from paxflow.pipeline.formats.csv.header import Header, candidates, find_header
from paxflow.pipeline.formats.reader import CollectionReader, Record, empty_file

_LINES_SEARCHED = 50


class CsvReader(CollectionReader):
    suffixes = (".csv", ".tsv", ".tab")

    def records(self, lines: Iterable[str]) -> Iterator[Record]:
        csv.field_size_limit(max(csv.field_size_limit(), 2 * self.options.max_characters))
        lines = iter(lines)
        start = list(islice(lines, _LINES_SEARCHED))
        header_line, separator, header = self._header(start)
        text, id_ = self.field(header, "text") or "", self.field(header, "id")
        kept = self.kept_fields(header)
        for wanted, found in ((self.options.id_field, id_), *kept.items()):
            if wanted and found is None:
                message = f"there is no column '{wanted}'. {choices(wanted, filter(None, header))}"
                raise DocumentError(message, header_line)
        for line, row in rows_in(chain(start[header_line:], lines), separator, header_line + 1):
            if isinstance(row, DocumentError):
                yield Record(line, row)
            elif len(header) == 1:  # with one column, a separator is only punctuation
                cell = separator.join(row)
                yield Record(line, cell, None, tuple((name, cell) for name in kept))
            elif any(map(str.strip, row[len(header) :])):
                remedy = "Put quotes around cells that hold the separator."
                yield Record(line, DocumentError(f"more cells than the header has. {remedy}", line))
            else:
                cells = dict(reversed(list(zip(header, row, strict=False))))
                values = tuple((name, cells.get(at or "", "").strip()) for name, at in kept.items())
                own_id = cells.get(id_, "").strip() if id_ else None
                yield Record(line, cells.get(text, ""), own_id or None, values)

    def _header(self, start: Sequence[str]) -> Header:
        if len(start) < _LINES_SEARCHED and not any(map(str.strip, start)):
            raise empty_file()
        if header := find_header(start, lambda cells: self.field(cells, "text")):
            return header
        filled = [cells for each in candidates(start) if (cells := list(filter(None, each.cells)))]
        widest = next((cells for cells in filled if len(cells) > 1), filled[-1] if filled else [])
        wanted = self.options.text_field or "text"
        remedy = f"Name it with --text-field. {choices(wanted, widest) if widest else ''}"
        raise DocumentError(f"no header has a column '{wanted}'. {remedy}".strip(), 1)


def rows_in(
    lines: Iterator[str], separator: str, number: int
) -> Iterator[tuple[int, list[str] | DocumentError]]:
    """The rows that are not empty, each with its first line. A bad row spoils only its own line."""
    taken: list[str] = []
    again: list[str] = []

    def feed() -> Iterator[str]:
        while line := again.pop() if again else next(lines, ""):
            taken.append(line)
            yield line

    while True:
        row: list[str] | DocumentError
        try:
            row = next(csv.reader(feed(), delimiter=separator, strict=True))
            is_sound = not _are_separate_rows(taken, separator)
        except StopIteration:
            return
        except csv.Error:
            is_sound = False
        if not is_sound:
            again += reversed(taken[1:])
            del taken[1:]
            row = _unquoted(taken[0], separator, number)
        if isinstance(row, DocumentError) or any(map(str.strip, row)):
            yield number, row
        number += len(taken)
        taken.clear()


def _are_separate_rows(lines: list[str], separator: str) -> bool:
    """Lines with equally many tabs are rows, even if a quotation runs through them."""
    counts = {line.count("\t") for line in lines}
    return separator == "\t" and len(lines) > 1 and len(counts) == 1 and 0 not in counts


def _unquoted(line: str, separator: str, number: int) -> list[str] | DocumentError:
    """Most programs that write TSV treat quotes as plain text. In CSV they must pair up."""
    if separator == "\t":
        return line.rstrip("\r\n").split("\t")
    message = 'a quoted cell is not closed properly. Write a quote inside a cell as "".'
    return DocumentError(message, number)
