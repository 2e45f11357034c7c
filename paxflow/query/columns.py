"""XML with each attribute in a column of its own, so that it can be had with only some of them.

Attributes are most of the cost of parsing a tree, and a query looks at few.
"""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import chain

_ATTRIBUTE = re.compile(rb' ((?!xmlns=)[\w.-]+)="[^"<>]*"')
_ATTRIBUTES_OF_A_TAG = re.compile(rb'((?: (?!xmlns=)[\w.-]+="[^"<>]*")++)(?=/?>)')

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
    def unpack(cls, names: list[str], packed: bytes) -> "Columns":
        skeleton, *columns = packed.split(_COLUMN_END)
        return cls(names, skeleton, columns)

    def pack(self) -> bytes:
        return _COLUMN_END.join([self.skeleton, *self.columns])

    def divided(self) -> "Columns":
        """Attributes keep their order, so a name that comes in several places has a column each."""
        pieces = _ATTRIBUTES_OF_A_TAG.split(self._joined(None))
        skeleton, tags = pieces[::2], pieces[1::2]
        names: list[bytes] = []
        columns: list[list[bytes]] = []
        for row, tag in enumerate(tags):
            place = 0
            for attribute in _ATTRIBUTE.finditer(tag):
                try:
                    place = names.index(attribute[1], place)
                except ValueError:
                    names.insert(place, attribute[1])
                    columns.insert(place, [b""] * len(skeleton))
                columns[place][row] = attribute[0]
                place += 1
        joined = list(map(_CELL_END.join, columns))
        return Columns([name.decode() for name in names], _CELL_END.join(skeleton), joined)

    def documents(self, attributes: Collection[str] | None = None) -> list[bytes]:
        """With at least the named attributes, or else exactly as they were."""
        return self._joined(attributes).split(_DOCUMENT_END)[:-1]

    def _joined(self, attributes: Collection[str] | None) -> bytes:
        named = zip(self.names, self.columns, strict=True)
        wanted = [column for name, column in named if attributes is None or name in attributes]
        cells = (column.split(_CELL_END) for column in (self.skeleton, *wanted))
        return b"".join(chain.from_iterable(zip(*cells, strict=True)))
