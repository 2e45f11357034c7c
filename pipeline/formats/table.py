"""A table for people to read: each sentence, with its structures beneath it."""

import sys
import textwrap
from collections.abc import Iterator, Sequence
from itertools import groupby, zip_longest

from cassis import Cas
from rich.cells import cell_len

from paxflow.pipeline.formats.escaping import one_line
from paxflow.pipeline.formats.writer import Writer
from paxflow.typesystem.document import document_name
from paxflow.typesystem.structures import Object, Triple

_HEADINGS = ("subject", "predicate", "object", "notes")
_GAP = "  "
_NARROWEST_COLUMN = 12


class TableWriter(Writer):
    suffix = ".txt"

    def render(self, cas: Cas) -> Iterator[str]:
        triples = sorted(self.rows(cas), key=lambda triple: triple.sentence)
        title = one_line(document_name(cas) or "document")
        if not triples:
            yield f"{title}: no structures\n\n"
            return
        # A file or a pipe gets whole lines, and the same ones whatever the window's size.
        room = self.columns or sys.maxsize
        rows = [(triple, self._cells(triple)) for triple in triples]
        widths = _widths([_HEADINGS, *(cells for _, cells in rows)], min(room, 160))
        yield f"{title}\n"
        yield from _row(_HEADINGS, widths)
        yield from _row(["-" * width for width in widths], widths)
        for _, sentence in groupby(rows, key=lambda row: row[0].sentence):
            for position, (triple, cells) in enumerate(sentence):
                if position == 0:
                    yield textwrap.fill(one_line(triple.sentence_text), room) + "\n"
                yield from _row(cells, widths)
        yield "\n"

    def _cells(self, triple: Triple) -> list[str]:
        predicate = (triple.modality, triple.negated and "NOT", triple.predicate.lemma)
        notes = (
            len(self.selection.layers) > 1 and triple.layer,
            triple.status != "asserted" and triple.status,
            triple.kind != "clause" and triple.kind,
            *(f"+ {_with_preposition(argument)}" for argument in triple.arguments),
        )
        cells = (
            triple.subject and triple.subject.text,
            " ".join(word for word in predicate if word),
            triple.object and _with_preposition(triple.object),
        )
        return [
            *(one_line(cell or "-") for cell in cells),
            one_line(" ".join(n for n in notes if n)),
        ]


def _with_preposition(phrase: Object) -> str:
    return f"{phrase.preposition or ''} {phrase.text}".strip()


def _widths(rows: Sequence[Sequence[str]], room: int) -> list[int]:
    """Each column's width, the widest being cut back until the table fits."""
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    room -= len(_GAP) * len(widths)
    for limit in range(min(max(widths), room), _NARROWEST_COLUMN, -1):
        if sum(min(width, limit) for width in widths) <= room:
            return [min(width, limit) for width in widths]
    return [min(width, _NARROWEST_COLUMN) for width in widths]


def _row(cells: Sequence[str], widths: Sequence[int]) -> Iterator[str]:
    wrapped = (
        textwrap.wrap(cell, width, subsequent_indent=" ") if len(cell) > width else [cell]
        for cell, width in zip(cells, widths, strict=True)
    )
    for line in zip_longest(*wrapped, fillvalue=""):
        padded = (part + " " * (w - cell_len(part)) for part, w in zip(line, widths, strict=True))
        yield f"{_GAP}{_GAP.join(padded)}".rstrip() + "\n"
