"""JSON Lines: one structure a line, with every field."""

from collections.abc import Iterator

from cassis import Cas

from paxflow.pipeline.formats.json_text import to_json
from paxflow.pipeline.formats.writer import Writer


class JsonlWriter(Writer):
    suffix = ".jsonl"

    def render(self, cas: Cas) -> Iterator[str]:
        return (f"{to_json(triple)}\n" for triple in self.rows(cas))
