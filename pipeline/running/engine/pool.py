"""What local and cluster pools share: ordered results, with bounded work in flight."""

import logging
from abc import ABC, abstractmethod
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any, Generic, TypeVar

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.running.engine.logs import LogRecords
from paxflow.pipeline.running.engine.worker import BatchResult, Item, Result

logger = logging.getLogger(__name__)

Task = TypeVar("Task")

_BATCHES_PER_WORKER = 3


class WorkerPool(ABC, Generic[Item, Result]):
    """Workers that all follow one `WorkerSpec`. What they log is logged here, once."""

    def __init__(self) -> None:
        self.seconds = Counter[str]()
        """The time that the workers have spent in each phase."""
        self._log_once = lru_cache(maxsize=1000)(logger.log)

    def start(self) -> dict[str, Any]:
        """Wait until a worker is ready, and return its processor's description."""
        description, log = self._wait_until_ready()
        self._replay(log)
        return description

    def map(
        self, batches: Iterable[Sequence[Task]], item_of: Callable[[Task], Item | None]
    ) -> Iterator[list[tuple[Task, Result | DocumentError | None]]]:
        """Each batch's tasks with their results. A task without an item has no result."""
        window: deque[tuple[Sequence[Task], list[Item | None], Callable[[], BatchResult[Result]]]]
        window = deque()

        def oldest() -> list[tuple[Task, Result | DocumentError | None]]:
            tasks, items, wait = window.popleft()
            batch = wait()
            self._replay(batch.log)
            self.seconds.update(batch.seconds)
            results = iter(batch.results)
            pairs = zip(tasks, items, strict=True)
            return [(task, None if item is None else next(results)) for task, item in pairs]

        for tasks in batches:
            items = [item_of(task) for task in tasks]
            work = [item for item in items if item is not None]
            window.append((tasks, items, self._submit(work) if work else BatchResult))
            while len(window) > _BATCHES_PER_WORKER * self._size():
                yield oldest()
        while window:
            yield oldest()

    @abstractmethod
    def close(self) -> None: ...

    @abstractmethod
    def _size(self) -> int: ...

    @abstractmethod
    def _wait_until_ready(self) -> tuple[dict[str, Any], LogRecords]: ...

    @abstractmethod
    def _submit(self, items: Sequence[Item]) -> Callable[[], BatchResult[Result]]:
        """Start on a batch. The function that is returned waits for its result."""

    def _replay(self, log: LogRecords) -> None:
        for level, message in log:
            self._log_once(level, "%s", message)
