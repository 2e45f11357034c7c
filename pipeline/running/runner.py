"""Takes a run's documents through a pool of workers to an output, and counts them."""

import logging
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import Source
from paxflow.pipeline.model.pipeline import batches
from paxflow.pipeline.running.engine.pool import WorkerPool
from paxflow.pipeline.running.inputs.items import Item
from paxflow.pipeline.running.job import Result

logger = logging.getLogger(__name__)


@dataclass
class Task:
    """A document on its way through a run. It needs a worker as long as it has no result."""

    item: Item
    result: Result | DocumentError | None = None
    stem: str = ""
    """Its files' path in an output folder, without their suffixes."""
    is_reused: bool = False


class Output(Protocol):
    """Where a run's results go."""

    def task(self, item: Item) -> Task: ...

    def write(self, tasks: Sequence[Task]) -> None:
        """It may turn a result into a failure."""


@dataclass
class Tally:
    """What a run or a query has done so far."""

    documents: int = 0
    reused: int = 0
    failures: int = 0
    words: int = 0
    structures: int = 0
    weight: int = 0
    reused_words: int = 0
    reused_weight: int = 0
    seconds: Counter[str] = field(default_factory=Counter)

    def count(self, task: Task) -> None:
        self.documents += 1
        self.weight += task.item.weight
        if not isinstance(task.result, Result):
            self.failures += 1
            return
        self.words += task.result.words
        self.structures += task.result.structures
        if task.is_reused:
            self.reused += 1
            self.reused_words += task.result.words
            self.reused_weight += task.item.weight


def run(items: Iterable[Item], pool: WorkerPool[Source, Result], output: Output) -> Iterator[Tally]:
    """Process and write the documents, giving the tally after each batch."""
    tally = Tally(seconds=pool.seconds)
    pending = batches(map(output.task, items), lambda task: source_size(task.item))
    for batch in pool.map(pending, _source_to_process):
        for task, result in batch:
            task.result = result or task.result
        output.write([task for task, _ in batch])
        for task, _ in batch:
            tally.count(task)
            if isinstance(task.result, DocumentError):
                logger.error("%s", describe_failure(task.item, task.result))
        yield tally


def describe_failure(item: Item, error: DocumentError) -> str:
    is_placed = item.name == item.file or error.line
    return str(DocumentError(error.message, error.line, item.file if is_placed else item.name))


def _source_to_process(task: Task) -> Source | None:
    source = task.item.source
    return source if task.result is None and isinstance(source, Source) else None


def source_size(item: Item) -> int:
    return len(item.source.content) if isinstance(item.source, Source) else 0
