"""CSV: the JSONL fields, flattened into columns such as `subject_head`."""

import csv
import io
import json
from collections.abc import Iterable, Iterator
from dataclasses import fields

from cassis import Cas

from paxflow.pipeline.formats.escaping import spreadsheet_text
from paxflow.pipeline.formats.writer import Writer
from paxflow.typesystem.structures import Object, Phrase, Triple

_NESTED = {"subject": Phrase, "predicate": Phrase, "object": Object}
_COLUMNS = [
    (outer.name, inner)
    for outer in fields(Triple)
    for inner in (
        [each.name for each in fields(_NESTED[outer.name])] if outer.name in _NESTED else [None]
    )
]


class CsvWriter(Writer):
    suffix = ".csv"

    def header(self) -> str:
        return _line(f"{outer}_{inner}" if inner else outer for outer, inner in _COLUMNS)

    def render(self, cas: Cas) -> Iterator[str]:
        for triple in self.rows(cas):
            yield _line(_cell(triple, outer, inner) for outer, inner in _COLUMNS)


def _cell(triple: Triple, outer: str, inner: str | None) -> str:
    value = getattr(triple, outer)
    if inner and value:
        value = getattr(value, inner)
    if value is None:
        return ""
    if outer == "source":
        value = " ".join(value)
    if isinstance(value, str):
        return spreadsheet_text(value.replace("\0", " "))
    return json.dumps(value, ensure_ascii=False, default=vars)


def _line(cells: Iterable[str]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer).writerow(cells)
    return buffer.getvalue()
