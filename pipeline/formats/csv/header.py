"""Finding a spreadsheet's header, which may have a title above it, and its separator."""

import csv
from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

_SEPARATORS = "\t,;|"


class Header(NamedTuple):
    """A line, by its number from 1, as one separator splits it."""

    line: int
    separator: str
    cells: list[str]


def candidates(lines: Iterable[str]) -> Iterator[Header]:
    """Each line split by each separator, the split with the most cells first."""
    for number, line in enumerate(lines, 1):
        splits = (Header(number, s, next(csv.reader([line], delimiter=s), [])) for s in _SEPARATORS)
        yield from sorted(splits, key=lambda split: -len(split.cells))


def find_header(lines: Iterable[str], is_header: Callable[[list[str]], object]) -> Header | None:
    """The first line whose cells qualify. A lone "Text" just above a wider header is a title."""
    headers = (each for each in candidates(lines) if is_header(each.cells))
    if (first := next(headers, None)) is None:
        return None
    near = first, *takewhile(lambda each: each.line <= first.line + 2, headers)
    return next((each for each in near if sum(map(bool, each.cells)) > 1), first)


def header_with(columns: Collection[str], lines: Iterable[str]) -> Header | None:
    """The header that names all these columns, as `column_name` spells them."""
    return find_header(lines, lambda cells: set(columns) <= set(map(column_name, cells)))


def column_name(cell: str) -> str:
    return " ".join(cell.split()).lower()
