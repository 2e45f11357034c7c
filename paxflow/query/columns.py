"""XML with each attribute in a column of its own, so that it can be had with only some of them.

Attributes are most of the cost of parsing a tree, and a query looks at few.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any

from paxflow.pipeline.formats.alpino.markup import Attributes, Markup
from paxflow.pipeline.formats.xml_tree import escape

_ATTRIBUTE = re.compile(r'( ((?!xmlns=)[\w.-]+)="[^"<>]*")', re.ASCII)
_ATTRIBUTES_OF_A_TAG = re.compile(r'((?: (?!xmlns=)[\w.-]+="[^"<>]*")++)(?=/?>)', re.ASCII)

# XML cannot hold these characters.
_CELL_END, _COLUMN_END, _DOCUMENT_END = b"\x00", b"\x01", b"\x02"


@dataclass(frozen=True)
class Columns:
    """Several XML documents. Each column has a cell, often empty, for each gap in the skeleton."""

    names: list[str]
    skeleton: bytes
    columns: list[bytes]

    @classmethod
    def undivided(cls, documents: Sequence[bytes]) -> "Columns":
        return cls([], b"".join(document + _DOCUMENT_END for document in documents), [])

    @classmethod
    def of_markup(cls, documents: Sequence[Markup]) -> "Columns":
        skeleton, tags = [""], list[Attributes]()
        for document in documents:
            skeleton[-1] += document.skeleton[0]
            skeleton += document.skeleton[1:]
            skeleton[-1] += _DOCUMENT_END.decode()
            tags += document.attributes
        table = _Table(rows=len(skeleton))
        for row, tag in enumerate(tags):
            for column, value in zip(table.columns_for(tuple(tag)), tag.values(), strict=True):
                column[row] = value or ""
        filled = [each for each in zip(table.names, table.columns, strict=True) if any(each[1])]
        columns = [_column(name, values) for name, values in filled]
        return cls([name for name, _ in filled], _packed(skeleton), columns)

    @classmethod
    def unpack(cls, names: list[str], packed: bytes) -> "Columns":
        skeleton, *columns = packed.split(_COLUMN_END)
        return cls(names, skeleton, columns)

    def pack(self) -> bytes:
        return _COLUMN_END.join([self.skeleton, *self.columns])

    def divided(self) -> "Columns":
        if self.names:
            return self
        pieces = _ATTRIBUTES_OF_A_TAG.split(self.skeleton.decode())
        table = _Table(rows=len(pieces) // 2 + 1)
        for row, tag in enumerate(pieces[1::2]):
            cells, names = zip(*_ATTRIBUTE.findall(tag), strict=True)
            for column, cell in zip(table.columns_for(names), cells, strict=True):
                column[row] = cell
        return Columns(table.names, _packed(pieces[::2]), list(map(_packed, table.columns)))

    def documents(self, attributes: Collection[str] | None = None) -> list[bytes]:
        """With at least the named attributes, or else exactly as they were."""
        return self._joined(attributes).split(_DOCUMENT_END)[:-1]

    def _joined(self, attributes: Collection[str] | None) -> bytes:
        named = zip(self.names, self.columns, strict=True)
        wanted = [column for name, column in named if attributes is None or name in attributes]
        cells = (column.split(_CELL_END) for column in (self.skeleton, *wanted))
        return b"".join(chain.from_iterable(zip(*cells, strict=True)))


class _Table:
    """Attributes keep their order, so a name that comes in several places has a column each."""

    def __init__(self, rows: int) -> None:
        self.names: list[str] = []
        self.columns: list[list[Any]] = []
        self._rows = rows
        self._known: dict[tuple[str, ...], list[list[Any]]] = {}

    def columns_for(self, names: tuple[str, ...]) -> list[list[Any]]:
        """Those of a tag's attributes, with new ones where they are needed."""
        if (columns := self._known.get(names)) is not None:
            return columns
        columns, place = self._known.setdefault(names, []), 0
        for name in names:
            if name not in self.names[place:]:
                self.names.insert(place, name)
                self.columns.insert(place, [""] * self._rows)
            place = self.names.index(name, place) + 1
            columns.append(self.columns[place - 1])
        return columns


def _column(name: str, values: list[str]) -> bytes:
    """Every value is written as an attribute, and the empty ones are then taken out."""
    if escape(joined := "".join(values)) != joined:
        values = [value and escape(value) for value in values]
    start = f' {name}="'
    cells = start + f'"{_CELL_END.decode()}{start}'.join(values) + '"'
    return cells.replace(f'{start}"', "").encode()


def _packed(cells: Sequence[str]) -> bytes:
    return _CELL_END.decode().join(cells).encode()
