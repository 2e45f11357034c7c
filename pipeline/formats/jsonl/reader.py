"""A collection in JSON: an object on each line, or one array of objects."""

import logging
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from cassis import TypeSystem

from paxflow.pipeline.errors import DocumentError, choices
from paxflow.pipeline.formats.json_text import parse_json, to_json
from paxflow.pipeline.formats.reader import CollectionReader, ReadOptions, Record

logger = logging.getLogger(__name__)

_RECORDS_SEARCHED = 1000
_OBJECTS = re.compile(r'\s*(\[\s*)?\{\s*"[^"\n]+"\s*:')
_SPREAD_OVER_LINES = re.compile(r"\s*(\[|\{\s*$)")


class JsonlReader(CollectionReader):
    suffixes = (".jsonl", ".ndjson", ".json")
    is_general = True

    def __init__(self, options: ReadOptions, typesystem: TypeSystem) -> None:
        super().__init__(options, typesystem)
        self._fields_seen: set[str] = set()

    @classmethod
    def recognises(cls, start: str) -> bool:
        return bool(_OBJECTS.match(start))

    def records(self, lines: Iterable[str]) -> Iterator[Record]:
        """Some objects may lack a field that is to be kept. If all do, its name is wrong."""
        records = self._records(lines)
        start: list[Record] = []
        while (missing := self._never_seen()) and len(start) < _RECORDS_SEARCHED:
            if (record := next(records, None)) is None:
                if not self._fields_seen:  # no object could be read, as `start` tells
                    break
                remedy = choices(missing, self._fields_seen)
                raise DocumentError(f"there is no field '{missing}' to keep. {remedy}")
            start.append(record)
        if len(start) == _RECORDS_SEARCHED and missing:
            message = "none of the first %d objects has a field '%s' to keep. %s"
            logger.warning(message, len(start), missing, choices(missing, self._fields_seen))
        yield from chain(start, records)

    def _never_seen(self) -> str | None:
        kept = self.kept_fields(self._fields_seen)
        return next((name for name, found in kept.items() if found is None), None)

    def _records(self, lines: Iterable[str]) -> Iterator[Record]:
        filled = ((number, line) for number, line in enumerate(lines, 1) if line.strip())
        for count, (number, line) in enumerate(filled):
            if count == 0 and _SPREAD_OVER_LINES.match(line):
                yield from self._array(chain([line], lines), number)
                return
            try:
                yield self._record(number, parse_json(line.lstrip("\ufeff"), number))
            except DocumentError as error:
                yield Record(number, error)

    def _array(self, lines: Iterable[str], first_line: int) -> Iterator[Record]:
        kept, size = [], 0
        for line in lines:
            self.options.check_size(size := size + len(line))
            kept.append(line)
        value = parse_json("".join(kept), first_line)
        for number, item in enumerate(value if isinstance(value, list) else [value], 1):
            try:
                yield self._record(number, item)
            except DocumentError as error:
                yield Record(number, DocumentError(f"item {number}: {error.message}"))

    def _record(self, number: int, item: Any) -> Record:
        if not isinstance(item, dict):
            raise DocumentError('this is no JSON object. Write {"text": "..."}.', number)
        fields = dict(_flattened(item))
        if self._never_seen():
            self._fields_seen.update(fields)
        text_field, id_field = self.field(fields, "text"), self.field(fields, "id")
        if text_field is None or (self.options.id_field and id_field is None):
            kind = "id" if text_field else "text"
            wanted = getattr(self.options, f"{kind}_field") or kind
            remedy = f"Name it with --{kind}-field. {choices(wanted, fields) if fields else ''}"
            raise DocumentError(f"there is no field '{wanted}'. {remedy}".strip(), number)
        text, id_ = fields[text_field], fields.get(id_field or "")
        if not isinstance(text, str | None):
            raise DocumentError(f"'{text_field}' is not a string. Check --text-field.", number)
        kept = ((name, fields[at]) for name, at in self.kept_fields(fields).items() if at)
        metadata = tuple(
            (k, v if isinstance(v, str) else to_json(v)) for k, v in kept if v is not None
        )
        return Record(number, text or "", None if id_ in (None, "") else str(id_), metadata)


def _flattened(item: dict[str, Any]) -> Iterator[tuple[str, Any]]:
    """The fields, those of inner objects under names such as `note.text`."""
    pending = [("", item)]
    for prefix, mapping in pending:
        for key, value in mapping.items():
            if isinstance(value, dict):
                pending.append((f"{prefix}{key}.", value))
            else:
                yield prefix + key, value
