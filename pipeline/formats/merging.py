"""Formats whose one file cannot be written until every document has been seen."""

import io
from collections.abc import Callable, Iterator
from typing import IO, Any

from cassis import Cas

from paxflow.pipeline.formats.json_text import parse_json, to_json
from paxflow.pipeline.formats.writer import Writer, encoded

Summaries = Callable[[], Iterator[Any]]
"""Gives the documents' summaries in order, from the start each time that it is called."""


class MergingWriter(Writer):
    """Summarises each document in a worker, and merges the summaries when the run ends."""

    def summary(self, cas: Cas) -> Any:
        """What the file needs of one document, as JSON can hold it."""
        raise NotImplementedError

    def merge(self, summaries: Summaries) -> Iterator[str]:
        raise NotImplementedError

    def render(self, cas: Cas) -> Iterator[str]:
        """The whole file, for this document alone."""
        return self._merge(io.BytesIO(self._line(cas)))

    def part(self, cas: Cas) -> bytes:
        """A document's line in the file of summaries."""
        self._require_layers(cas)
        return self._line(cas)

    def merged(self, parts: IO[bytes]) -> Iterator[bytes]:
        """The whole file, from a file of summaries. Only one of them is in memory at a time."""
        return encoded(self._merge(parts))

    def _line(self, cas: Cas) -> bytes:
        return f"{to_json(self.summary(cas))}\n".encode()

    def _merge(self, parts: IO[bytes]) -> Iterator[str]:
        def summaries() -> Iterator[Any]:
            parts.seek(0)
            return (parse_json(line.decode()) for line in parts)

        return self.merge(summaries)
