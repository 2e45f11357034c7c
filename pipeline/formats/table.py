"""A table for people to read: each sentence, with its structures or annotations beneath it."""

import sys
import textwrap
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest

from cassis import Cas
from rich.cells import cell_len

from paxflow.pipeline.formats.csv.columns import columns_for
from paxflow.pipeline.formats.escaping import one_line
from paxflow.pipeline.formats.negation import predicate_negation
from paxflow.pipeline.formats.writer import Writer
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, Layer, elements
from paxflow.typesystem.structures import (
    Object,
    Phrase,
    Triple,
    arguments_of,
    is_pas_type,
    sentences_of,
)

_HEADINGS = ("subject", "predicate", "object", "notes")
_GAP = "  "
_NARROWEST_COLUMN = 12


@dataclass
class _Table:
    """Rows of cells, and the sentences to show, both by the sentence's number."""

    headings: Sequence[str]
    sentences: dict[int, str] = field(default_factory=dict)
    rows: dict[int, list[Sequence[str]]] = field(default_factory=lambda: defaultdict(list))


class TableWriter(Writer):
    """Writes one table for a document's structures, and one for each other layer."""

    suffix = ".txt"
    any_layer = True

    def render(self, cas: Cas) -> Iterator[str]:
        title = one_line(document_name(cas) or "document")
        layers = self.selection.layers_of(cas)
        if structures := [layer for layer in layers if is_pas_type(layer.type)]:
            table = self._structures(structures)
            yield from self._lines(title if table.rows else f"{title}: no structures", table)
        for layer in (layer for layer in layers if not is_pas_type(layer.type)):
            table, name = self._annotations(layer), layer.type.short_name
            yield from self._lines(f"{title}: {name if table.rows else f'no {name}'}", table)

    def _lines(self, title: str, table: _Table) -> Iterator[str]:
        # A file or a pipe gets whole lines, and the same ones whatever the window's size.
        room = self.columns or sys.maxsize
        rows = [table.headings, *(row for own in table.rows.values() for row in own)]
        widths = _widths(rows, min(room, 160))
        yield f"{title}\n"
        if table.rows:
            yield from _row(table.headings, widths)
            yield from _row(["-" * width for width in widths], widths)
        for number, sentence in sorted(table.sentences.items()):
            yield textwrap.fill(one_line(sentence), room) + "\n"
            for cells in table.rows.get(number, ()):
                yield from _row(cells, widths)
            if table.rows and number not in table.rows:
                yield f"{_GAP}(no structures)\n"
        yield "\n"

    def _structures(self, layers: Sequence[Layer]) -> _Table:
        """Every sentence is shown, so that a reader sees where nothing was found."""
        table, text = _Table(_HEADINGS), layers[0].cas.sofa_string or ""
        for layer in layers:
            spans = enumerate(text[each.begin : each.end] for each in sentences_of(layer))
            table.sentences |= {number: words for number, words in spans if words.strip()}
            annotations = list(layer)
            for triple in self.selection.structures(layer):
                cells = _cells(triple, annotations[triple.id], name_layer=len(layers) > 1)
                table.rows[triple.sentence].append(cells)
        return table

    def _annotations(self, layer: Layer) -> _Table:
        """Boolean features are named under `notes` where true. Empty columns are left out."""
        rows = [vars(record) for record in self.selection.annotations(layer)]
        features = [
            column
            for column in columns_for([layer.type])
            if column.path[0] == "features" and column.path[2:] not in (("begin",), ("end",))
            if any(column.value(row) not in (None, "") for row in rows)
        ]
        flags = [column for column in features if column.type is bool]
        values = [column for column in features if column.type is not bool]
        table = _Table(["text", *(column.name for column in values), *(["notes"] if flags else [])])
        for row in rows:
            cells = [one_line(row["text"]), *(_shown(column.value(row)) for column in values)]
            cells += [" ".join(flag.name for flag in flags if flag.value(row))] if flags else []
            table.sentences[row["sentence"]] = row["sentence_text"]
            table.rows[row["sentence"]].append(cells)
        return table


def _cells(triple: Triple, pas: Annotation, name_layer: bool) -> list[str]:
    shown = (token for argument in arguments_of(pas) for token in elements(argument.tokens))
    predicate = (triple.modality, predicate_negation(pas, shown).upper(), triple.predicate.lemma)
    notes = (
        name_layer and triple.layer,
        triple.negated and "negated",
        triple.status != "asserted" and triple.status,
        triple.kind != "clause" and triple.kind,
        *(f"+ {_with_preposition(argument)}" for argument in triple.arguments),
    )
    cells = (
        triple.subject and _with_reference(triple.subject),
        " ".join(word for word in predicate if word),
        triple.object and _with_preposition(triple.object),
    )
    return [*map(_shown, cells), one_line(" ".join(note for note in notes if note))]


def _shown(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.3g}" if abs(value) < 1 else f"{value:g}"
    return "-" if value in (None, "") else one_line(str(value))


def _with_preposition(phrase: Object) -> str:
    return f"{phrase.preposition or ''} {_with_reference(phrase)}".strip()


def _with_reference(phrase: Phrase) -> str:
    """*She [Marie Curie, PERSON]*"""
    reference = ", ".join(filter(None, (phrase.referent, phrase.entity)))
    return f"{phrase.text} [{reference}]" if reference else phrase.text or ""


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
