"""Running a job over a corpus, in order and with bounded work in flight."""

import logging
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, Protocol

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import Source
from paxflow.pipeline.model.pipeline import batches
from paxflow.pipeline.running.inputs.items import Item
from paxflow.pipeline.running.job import Outcome, Result

logger = logging.getLogger(__name__)

_BATCHES_PER_WORKER = 3


class Pending(Protocol):
    @property
    def result(self) -> Callable[[], Outcome]: ...


class Pool(Protocol):
    def size(self) -> int: ...

    def description(self) -> dict[str, Any]: ...

    def submit(self, sources: Sequence[Source]) -> Pending: ...

    def close(self) -> None: ...


@dataclass
class Task:
    """A document on its way through a run. It needs a worker as long as it has no result."""

    item: Item
    result: Result | DocumentError | None = None
    stem: str = ""
    """Its files' path in an output folder, without their suffixes."""
    is_reused: bool = False


class Output(Protocol):
    def task(self, item: Item) -> Task: ...

    def write(self, tasks: Sequence[Task]) -> None:
        """It may turn a result into a failure."""


@dataclass
class Tally:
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


def run(items: Iterable[Item], pool: Pool, output: Output) -> Iterator[Tally]:
    """Process and write the documents, giving the tally after each batch."""
    tally = Tally()
    say_once = lru_cache(maxsize=1000)(logger.log)  # each worker may have the same to say
    for tasks, outcome in _in_order(map(output.task, items), pool):
        waiting = (task for task in tasks if task.result is None)
        for task, result in zip(waiting, outcome.results, strict=True):
            task.result = result
        for level, message in outcome.messages:
            say_once(level, "%s", message)
        output.write(tasks)
        for task in tasks:
            tally.count(task)
            if isinstance(task.result, DocumentError):
                logger.error("%s", describe_failure(task.item, task.result))
        tally.seconds.update(outcome.seconds)
        yield tally


def describe_failure(item: Item, error: DocumentError) -> str:
    is_placed = item.name == item.file or error.line
    return str(DocumentError(error.message, error.line, item.file if is_placed else item.name))


def _in_order(tasks: Iterable[Task], pool: Pool) -> Iterator[tuple[list[Task], Outcome]]:
    window: deque[tuple[list[Task], Callable[[], Outcome]]] = deque()
    for batch in batches(tasks, _size):
        waiting = (task.item.source for task in batch if task.result is None)
        sources = [source for source in waiting if isinstance(source, Source)]
        window.append((batch, pool.submit(sources).result if sources else Outcome))
        while len(window) > _BATCHES_PER_WORKER * pool.size():
            oldest, wait = window.popleft()
            yield oldest, wait()
    while window:
        oldest, wait = window.popleft()
        yield oldest, wait()


def _size(task: Task) -> int:
    source = task.item.source
    return len(source.content) if isinstance(source, Source) else 0
