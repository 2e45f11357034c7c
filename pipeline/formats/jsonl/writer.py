"""JSON Lines: one structure or annotation a line, with every field."""

from collections.abc import Iterator

from cassis import Cas

from paxflow.pipeline.formats.json_text import to_json
from paxflow.pipeline.formats.rows import rows_of
from paxflow.pipeline.formats.writer import Writer


class JsonlWriter(Writer):
    """Writes each row as a JSON object."""

    suffix = ".jsonl"
    any_layer = True

    def render(self, cas: Cas) -> Iterator[str]:
        return (f"{to_json(row)}\n" for row in rows_of(cas, self.selection))
