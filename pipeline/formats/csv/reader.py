"""A collection in a spreadsheet: CSV or TSV with a header, which may have a title above it."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice

from paxflow.pipeline.errors import DocumentError, choices
from paxflow.pipeline.formats.reader import CollectionReader, Record

_SEPARATORS = "\t,;|"
_LINES_SEARCHED = 50


class CsvReader(CollectionReader):
    suffixes = (".csv", ".tsv", ".tab")

    def records(self, lines: Iterable[str]) -> Iterator[Record]:
        csv.field_size_limit(max(csv.field_size_limit(), 2 * self.options.max_characters))
        lines = iter(lines)
        start = list(islice(lines, _LINES_SEARCHED))
        header_line, separator, header = self._header(start)
        text, id_ = self.field(header, "text") or "", self.field(header, "id")
        if self.options.id_field and id_ is None:
            remedy = choices(self.options.id_field, header)
            raise DocumentError(
                f"there is no column '{self.options.id_field}'. {remedy}", header_line
            )
        for line, row in _rows(chain(start[header_line:], lines), separator, header_line + 1):
            if isinstance(row, DocumentError):
                yield Record(line, row)
            elif len(header) == 1:  # with one column, a separator is only punctuation
                yield Record(line, separator.join(row))
            elif any(map(str.strip, row[len(header) :])):
                remedy = "Put quotes around cells that hold the separator."
                yield Record(line, DocumentError(f"more cells than the header has. {remedy}", line))
            else:
                cells = dict(reversed(list(zip(header, row, strict=False))))
                yield Record(line, cells.get(text, ""), cells.get(id_ or "", "").strip() or None)

    def _header(self, start: Sequence[str]) -> tuple[int, str, list[str]]:
        """The first line that names the text column: its number, separator and cells."""
        widest: list[str] = []
        headers = []
        for number, line in enumerate(start, 1):
            splits = [(next(csv.reader([line], delimiter=s), []), s) for s in _SEPARATORS]
            for cells, separator in sorted(splits, key=lambda split: -len(split[0])):
                if self.field(cells, "text"):
                    headers.append((number, separator, cells))
                widest = cells if len(widest) < 2 and any(cells) else widest
        if headers:  # a lone "Text" just above a wider header is a title
            wider = (h for h in headers if sum(map(bool, h[2])) > 1 and h[0] <= headers[0][0] + 2)
            return next(wider, headers[0])
        wanted = self.options.text_field or "text"
        remedy = f"Name it with --text-field. {choices(wanted, widest) if widest else ''}"
        raise DocumentError(f"no header has a column '{wanted}'. {remedy}".strip(), 1)


def _rows(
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
