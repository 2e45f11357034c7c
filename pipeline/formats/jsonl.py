"""JSON Lines: one structure a line, with every field."""

import json
from collections.abc import Iterator

from cassis import Cas

from paxflow.pipeline.formats.escaping import UNPRINTABLE
from paxflow.pipeline.formats.writer import Writer

_encode = json.JSONEncoder(ensure_ascii=False, default=vars).encode


class JsonlWriter(Writer):
    suffix = ".jsonl"

    def render(self, cas: Cas) -> Iterator[str]:
        for triple in self.rows(cas):
            yield UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", _encode(triple)) + "\n"
