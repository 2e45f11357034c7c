"""A watched process that takes batches, and loses only the document at fault."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from paxflow.pipeline.errors import ConfigError, DocumentError
from paxflow.pipeline.running.engine.logs import LogRecords
from paxflow.pipeline.running.engine.watched import Processor, WatchedProcess, WorkerLostError

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass
class BatchResult(Generic[Result]):
    """A result or an error for each item of a batch, in order."""

    results: list[Result | DocumentError] = field(default_factory=list)
    seconds: Counter[str] = field(default_factory=Counter)
    """The time spent in each phase."""
    log: LogRecords = field(default_factory=list)

    def extend(self, other: "BatchResult[Result]") -> None:
        self.results += other.results
        self.seconds.update(other.seconds)
        self.log += other.log


@dataclass(frozen=True)
class WorkerSpec(Generic[Item, Result]):
    """What a pool's workers do, and within which limits. It must be picklable."""

    make: Callable[[], Processor[Sequence[Item], BatchResult[Result]]]
    timeout: float | None = None
    max_losses: int | None = None
    """Give up once so many documents have killed a worker, as the work is the likelier cause."""


class Worker(WatchedProcess[Sequence[Item], BatchResult[Result]]):
    """If a batch raises, hangs or kills the process, its items are tried again one by one."""

    def __init__(self, spec: WorkerSpec[Item, Result], start_method: str) -> None:
        super().__init__(spec.make, start_method)
        self._spec, self._losses = spec, 0

    def process(self, items: Sequence[Item]) -> BatchResult[Result]:
        batch = BatchResult[Result]()
        try:
            outcome, batch.log = self.call(items, self._spec.timeout)
        except WorkerLostError as error:
            outcome = error
        if not isinstance(outcome, DocumentError):
            batch.extend(outcome)
        elif len(items) > 1:
            for item in items:
                batch.extend(self.process([item]))
        else:
            self._losses += isinstance(outcome, WorkerLostError)
            if self._spec.max_losses is not None and self._losses > self._spec.max_losses:
                raise ConfigError(f"the workers keep dying. The last time, {outcome}")
            batch.results.append(outcome)
        return batch
