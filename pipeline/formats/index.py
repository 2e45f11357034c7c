"""Formats whose files, one for each document, come with an index of them all."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from paxflow.pipeline.formats.writer import Writer


class IndexEntry(NamedTuple):
    """What an index says of one document."""

    name: str
    file: str | None
    """Its file's path below the index's folder. None if the document failed."""
    tokens: int = 0
    annotations: int = 0
    """In the selected layers."""
    cause: str | None = None


class IndexedWriter(Writer):
    """Writes a file for each document, and in a run's folder also one that lists them."""

    per_document = True

    def index(self, documents: Iterable[IndexEntry]) -> Iterator[str]:
        raise NotImplementedError
