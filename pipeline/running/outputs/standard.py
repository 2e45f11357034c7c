"""Results on standard output."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import Any

from paxflow.pipeline.errors import ConfigError, DocumentError
from paxflow.pipeline.formats.escaping import printable
from paxflow.pipeline.formats.merging import MergingWriter
from paxflow.pipeline.running.inputs.items import Item
from paxflow.pipeline.running.job import Job, Result
from paxflow.pipeline.running.runner import Task


class StandardOutput:
    """Prints a run's results, in one format."""

    def __init__(self, job: Job) -> None:
        if len(job.formats) > 1:
            raise ConfigError("standard output takes one format. Give -o DIR to write several.")
        self.job = job
        (self.writer,) = job.writers()
        self._has_document = False
        self._joined = self.writer.joiner()
        self._take: Callable[[bytes], object] = self._print

    @contextmanager
    def open(self, description: dict[str, Any]) -> Iterator[None]:
        """A format that merges the documents is printed last. Until then they wait on disk."""
        if not isinstance(self.writer, MergingWriter):
            self._print(self.writer.header().encode())
            yield
            return
        with TemporaryFile() as parts:
            self._take = parts.write
            yield
            for piece in self.writer.merged(parts):
                self._print(piece)

    def task(self, item: Item) -> Task:
        if isinstance(item.source, DocumentError):
            return Task(item, item.source)
        if self._has_document and self.writer.per_document and not self.writer.can_be_joined:
            raise ConfigError(f"{self.job.formats[0]} is one file for each document. Give -o DIR.")
        self._has_document = True
        return Task(item)

    def write(self, tasks: Sequence[Task]) -> None:
        outputs = (
            self._joined(task.item.name, bytes(task.result.outputs[self.writer.suffix]))
            for task in tasks
            if isinstance(task.result, Result)
        )
        self._take(b"".join(outputs))

    def _print(self, data: bytes) -> None:
        if self.job.columns:
            data = printable(data.decode().replace("\r\n", "\n")).encode()
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
