"""Workers on a Dask cluster. They need no access to the input or the output."""

import multiprocessing
import threading
import uuid
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from typing import Any

from paxflow.pipeline.errors import ConfigError, NotInstalledError
from paxflow.pipeline.formats.reader import Source
from paxflow.pipeline.running.engine.worker import Worker
from paxflow.pipeline.running.job import Job, Outcome

_IDLE_SECONDS = 120


@dataclass(frozen=True)
class _Assignment:
    run: str
    job: Job
    timeout: float | None


@dataclass(frozen=True)
class _Pending:
    result: Callable[[], Outcome]


class ClusterPool:
    def __init__(self, job: Job, address: str, timeout: float | None) -> None:
        try:
            import distributed
        except ImportError:
            raise NotInstalledError(
                "--scheduler needs Dask. Run: pip install 'paxflow[cluster]'"
            ) from None
        try:
            self._client: Any = distributed.Client(address, set_as_default=False)  # type: ignore[no-untyped-call]
        except (OSError, ValueError) as error:
            cause = f"there is no Dask scheduler at {address} ({error})"
            raise ConfigError(f"{cause}. Start one with `dask scheduler`.") from None
        self._assignment = _Assignment(uuid.uuid4().hex, job, timeout)

    def size(self) -> int:
        return int(sum(self._client.nthreads().values())) or 1

    def description(self) -> dict[str, Any]:
        """This waits for the first worker to join."""
        return dict(_result(self._client.submit(_describe, self._assignment, pure=False)))

    def submit(self, sources: Sequence[Source]) -> _Pending:
        # Dask itself gives the tasks of a lost worker to another.
        task = partial(_process, self._assignment, tuple(sources))
        future = self._client.submit(task, key=f"paxflow-{uuid.uuid4().hex}")
        return _Pending(partial(_result, future))

    def close(self) -> None:
        if self._client.status == "running":
            with suppress(OSError):
                self._client.run(_dismiss, self._assignment.run, on_error="ignore")
        self._client.close()


def _result(future: Any) -> Any:
    from distributed import KilledWorker

    try:
        return future.result()
    except (CancelledError, KilledWorker) as error:
        raise ConnectionError(f"the cluster gave up ({error})") from None


# The rest runs on the cluster. Each thread of a Dask worker uses a watched process of its own,
# so a document that hangs or crashes costs the cluster nothing.

_lock = threading.Lock()
_idle: list[tuple[str, Worker, threading.Timer]] = []


def _describe(assignment: _Assignment) -> dict[str, Any]:
    with _borrowed(assignment) as worker:
        return worker.description()


def _process(assignment: _Assignment, sources: Sequence[Source]) -> Outcome:
    with _borrowed(assignment) as worker:
        return worker.process(sources)


@contextmanager
def _borrowed(assignment: _Assignment) -> Iterator[Worker]:
    """An idle process of this run, or a new one. One that nobody wants any more ends itself."""
    if idle := _take(lambda run, _: run == assignment.run, most=1):
        (worker,) = idle
    else:
        multiprocessing.current_process().daemon = False  # or it could have no children
        worker = Worker(assignment.job, assignment.timeout, "spawn")
    try:
        yield worker
    finally:
        timer = threading.Timer(_IDLE_SECONDS, _dismiss, (None, worker))
        timer.daemon = True
        with _lock:
            _idle.append((assignment.run, worker, timer))
        timer.start()


def _dismiss(run: str | None, worker: Worker | None = None) -> None:
    for taken in _take(lambda each_run, each: each_run == run or each is worker):
        taken.close()


def _take(is_wanted: Callable[[str, Worker], bool], most: int | None = None) -> list[Worker]:
    with _lock:
        taken = [entry for entry in _idle if is_wanted(*entry[:2])][:most]
        for entry in taken:
            _idle.remove(entry)
            entry[2].cancel()
    return [worker for _, worker, _ in taken]
