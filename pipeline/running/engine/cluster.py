"""Workers on a Dask cluster. They need no access to the input or the output."""

import multiprocessing
import threading
import uuid
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from contextlib import suppress
from functools import partial
from typing import Any

from paxflow.pipeline.errors import ConfigError, NotInstalledError
from paxflow.pipeline.running.engine.logs import LogRecords
from paxflow.pipeline.running.engine.pool import WorkerPool
from paxflow.pipeline.running.engine.worker import BatchResult, Item, Result, Worker, WorkerSpec

_IDLE_SECONDS = 120


class ClusterPool(WorkerPool[Item, Result]):
    """The workers of a Dask scheduler, which may join and leave during a run."""

    def __init__(self, spec: WorkerSpec[Item, Result], address: str) -> None:
        super().__init__()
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
        self._run, self._spec = uuid.uuid4().hex, spec

    def close(self) -> None:
        if self._client.status == "running":
            with suppress(OSError):
                self._client.run(_stop_idle, self._run, on_error="ignore")
        self._client.close()

    def _size(self) -> int:
        return int(sum(self._client.nthreads().values())) or 1

    def _wait_until_ready(self) -> tuple[dict[str, Any], LogRecords]:
        description, log = self._schedule(Worker.wait_until_ready)()
        return description, log

    def _submit(self, items: Sequence[Item]) -> Callable[[], BatchResult[Result]]:
        return self._schedule(Worker.process, tuple(items))

    def _schedule(self, method: Callable[..., Any], *arguments: Any) -> Callable[[], Any]:
        # Dask itself gives the tasks of a lost worker to another.
        task = partial(_call, self._run, self._spec, method, *arguments)
        return partial(_result, self._client.submit(task, key=f"paxflow-{uuid.uuid4().hex}"))


def _result(future: Any) -> Any:
    from distributed import KilledWorker

    try:
        return future.result()
    except (CancelledError, KilledWorker) as error:
        raise ConnectionError(f"the cluster gave up ({error})") from None


# The rest runs on the cluster. Each thread of a Dask worker uses a watched process of its own,
# so a document that hangs or crashes costs the cluster nothing.

_AnyWorker = Worker[Any, Any]
_lock = threading.Lock()
_idle: list[tuple[str, _AnyWorker, threading.Timer]] = []


def _call(run: str, spec: WorkerSpec[Any, Any], method: Callable[..., Any], *arguments: Any) -> Any:
    """Use an idle process of this run, or a new one. One that stays idle ends itself."""
    if idle := _take(lambda each_run, _: each_run == run, most=1):
        (worker,) = idle
    else:
        multiprocessing.current_process().daemon = False  # or it could have no children
        worker = Worker(spec, "spawn")
    try:
        return method(worker, *arguments)
    finally:
        timer = threading.Timer(_IDLE_SECONDS, _stop_idle, (None, worker))
        timer.daemon = True
        with _lock:
            _idle.append((run, worker, timer))
        timer.start()


def _stop_idle(run: str | None, worker: _AnyWorker | None = None) -> None:
    for taken in _take(lambda each_run, each: each_run == run or each is worker):
        taken.close()


def _take(
    is_wanted: Callable[[str, _AnyWorker], bool], most: int | None = None
) -> list[_AnyWorker]:
    with _lock:
        taken = [entry for entry in _idle if is_wanted(*entry[:2])][:most]
        for entry in taken:
            _idle.remove(entry)
            entry[2].cancel()
    return [worker for _, worker, _ in taken]
