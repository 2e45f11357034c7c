"""Hits and counts, as lines of each output format."""

import csv
import io
from collections.abc import Iterable, Iterator, Mapping
from copy import deepcopy
from dataclasses import dataclass
from enum import StrEnum
from typing import Any

from lxml import etree
from rich.cells import cell_len

from paxflow.pipeline.formats.alpino.files import serialise
from paxflow.pipeline.formats.escaping import one_line, printable, spreadsheet_text
from paxflow.pipeline.formats.json_text import to_json
from paxflow.pipeline.formats.xml_tree import escape
from paxflow.query.hits import PLACING_ATTRIBUTES, Hit

_FIELDS = (
    *("document", "sentence", "sentence_begin", "sentence_text"),
    *("begin", "end", "spans", "text", "attributes", "xml"),
)
_COUNT_FIELDS = ("value", "count")
_COLUMN_OF_THE_MATCH, _LEAST_CONTEXT, _CONTEXT_AFTER = 50, 20, 30
_MARKS, _COLOURED_MARKS = ("[", "]"), ("\x1b[1;31m[", "]\x1b[0m")


class Format(StrEnum):
    CONCORDANCE = "concordance"
    JSONL = "jsonl"
    CSV = "csv"
    XML = "xml"


@dataclass(frozen=True)
class Lines:
    format: Format
    for_terminal: bool = False
    in_colour: bool = False

    @property
    def attributes(self) -> frozenset[str] | None:
        """Those that a hit needs to be shown, unless it needs all."""
        return PLACING_ATTRIBUTES if self.format is Format.CONCORDANCE else None

    def header(self) -> str:
        return self._row(_FIELDS) if self.format is Format.CSV else ""

    def of_hit(self, hit: Hit) -> str:
        match self.format:
            case Format.CONCORDANCE:
                return _concordance(hit, _COLOURED_MARKS if self.in_colour else _MARKS) + "\n"
            case Format.JSONL:
                return to_json(_record(hit)) + "\n"
            case Format.CSV:
                return self._row(_record(hit).values())
            case Format.XML:
                return self._safe(_xml(hit)) + "\n"

    def of_counts(self, counts: Mapping[str, int]) -> Iterator[str]:
        """The commonest first."""
        width = len(str(max(counts.values(), default=0)))
        if self.format is Format.CSV:
            yield self._row(_COUNT_FIELDS)
        for value, count in sorted(counts.items(), key=lambda row: (-row[1], row[0])):
            match self.format:
                case Format.CONCORDANCE:
                    yield f"{count:>{width}}  {one_line(value)}".rstrip() + "\n"
                case Format.JSONL:
                    yield to_json(dict(zip(_COUNT_FIELDS, (value, count), strict=True))) + "\n"
                case Format.CSV:
                    yield self._row((value, count))
                case Format.XML:
                    yield self._safe(f'<value count="{count}">{escape(value)}</value>\n')

    def _row(self, values: Iterable[object]) -> str:
        row = io.StringIO()
        csv.writer(row).writerow(map(_cell, values))
        return self._safe(row.getvalue())

    def _safe(self, text: str) -> str:
        return printable(text.replace("\r\n", "\n")) if self.for_terminal else text


def _record(hit: Hit) -> dict[str, Any]:
    record: dict[str, Any] = dict.fromkeys(_FIELDS)
    record |= {"document": hit.document, "spans": [], "text": hit.text, "attributes": {}}
    if sentence := hit.sentence:
        spans = [(sentence.begin + begin, sentence.begin + end) for begin, end in hit.spans]
        record |= {"begin": spans[0][0], "end": spans[-1][1], "spans": spans}
        record |= {"sentence": sentence.number, "sentence_begin": sentence.begin}
        record["sentence_text"] = sentence.text
    if (element := hit.result.element) is not None:
        slots = element.iterchildren("subject", "object") if element.tag == "pas" else ()
        record["attributes"] = dict(element.attrib) | {each.tag: each.get("text") for each in slots}
        record["xml"] = serialise(element) if hit.result.is_built else None
    return record


def _cell(value: object) -> str:
    if isinstance(value, str):
        return spreadsheet_text(value.replace("\0", " "))
    return "" if value is None else to_json(value)


def _xml(hit: Hit) -> str:
    if hit.result.value is not None:
        return escape(hit.result.value)
    element = deepcopy(hit.result.element)
    if hit.is_in_tree:
        etree.indent(element)
    return serialise(element)


def _concordance(hit: Hit, marks: tuple[str, str]) -> str:
    """The match begins in the same column on every line. A value is shown as it is."""
    label = f"{one_line(hit.document or '')}:{hit.sentence.number}  " if hit.sentence else ""
    if not hit.sentence or not hit.is_in_tree:
        return label + one_line(_xml(hit) if hit.result.is_built else hit.text)
    text, spans = hit.sentence.text, hit.spans
    room = max(_COLUMN_OF_THE_MATCH - cell_len(label), _LEAST_CONTEXT)
    before, after = _flowed(text[: spans[0][0]]), _flowed(text[spans[-1][1] :])
    before = f"…{before[1 - room :]}" if len(before) > room else before
    after = f"{after[: _CONTEXT_AFTER - 1]}…" if len(after) > _CONTEXT_AFTER else after
    line, reached = label + " " * (room - cell_len(before)) + before, spans[0][0]
    for begin, end in spans:
        line += _flowed(text[reached:begin]) + _flowed(text[begin:end]).join(marks)
        reached = end
    return line + after


def _flowed(text: str) -> str:
    """On one line, and with the space at either end, if it has any."""
    return one_line(f".{text}.")[1:-1]
