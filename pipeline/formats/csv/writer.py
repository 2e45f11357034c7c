"""CSV: the JSONL fields, flattened into columns such as `subject_head`."""

import csv
import io
import logging
import re
from collections.abc import Iterable, Iterator

from cassis import Cas

from paxflow.pipeline.formats.csv.columns import Column, columns_for
from paxflow.pipeline.formats.escaping import spreadsheet_text
from paxflow.pipeline.formats.rows import rows_of
from paxflow.pipeline.formats.writer import Writer
from paxflow.typesystem.records import features_of
from paxflow.typesystem.structures import is_pas_type

logger = logging.getLogger(__name__)

_SEPARATOR = re.compile(rb'"[^"]*"|(,)|(\r\n)')


class CsvWriter(Writer):
    """Writes a row for each structure or annotation, under one header for the run."""

    suffix = ".csv"
    any_layer = True
    needs_schema = True

    def header(self) -> str:
        return _lines([[column.name for column in self._schema()]])

    def render(self, cas: Cas) -> Iterator[str]:
        schema = self._schema()
        self._warn_of_lost_features(cas, schema)
        yield _lines([each.value(row) for each in schema] for row in rows_of(cas, self.selection))

    def upgraded(self, rows: bytes) -> bytes:
        """They gain an empty cell for each column that has been added since."""
        missing = len(self._schema()) - 1
        for found in _SEPARATOR.finditer(rows):
            if found[2]:
                break
            missing -= bool(found[1])
        if missing <= 0:
            return rows
        return _SEPARATOR.sub(lambda found: b"," * missing * bool(found[2]) + found[0], rows)

    def _schema(self) -> tuple[Column, ...]:
        return self.selection.schema or columns_for([])

    def _warn_of_lost_features(self, cas: Cas, schema: Iterable[Column]) -> None:
        """The header is fixed before most documents are read, and their types may differ."""
        present = {column.path[:2] for column in schema}
        for type_ in (layer.type for layer in self.selection.layers_of(cas)):
            features = () if is_pas_type(type_) else features_of(type_)
            if lost := [name for name in features if ("features", name) not in present]:
                logger.warning(
                    "some documents' %s has features that the CSV has no column for (%s). "
                    "To keep them, write JSONL.",
                    *(type_.short_name, ", ".join(lost)),
                )


def _cell(value: str | float | None) -> str | float | None:
    if isinstance(value, str):
        return spreadsheet_text(value.replace("\0", " "))
    return str(value).lower() if isinstance(value, bool) else value


def _lines(rows: Iterable[Iterable[str | float | None]]) -> str:
    buffer = io.StringIO()
    csv.writer(buffer).writerows(map(_cell, row) for row in rows)
    return buffer.getvalue()
