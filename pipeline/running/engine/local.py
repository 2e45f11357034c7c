"""Workers on this machine."""

import multiprocessing
import os
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue
from typing import Any

from paxflow.pipeline.running.engine.logs import LogRecords
from paxflow.pipeline.running.engine.pool import WorkerPool
from paxflow.pipeline.running.engine.worker import BatchResult, Item, Result, Worker, WorkerSpec

# Loading the models takes as long as parsing about this much text.
_BYTES_WORTH_A_WORKER = 100_000
_MEMORY_PER_WORKER = 1 << 30


class LocalPool(WorkerPool[Item, Result]):
    """A fixed number of worker processes, each fed by a thread."""

    def __init__(self, spec: WorkerSpec[Item, Result], size: int) -> None:
        super().__init__()
        chosen = multiprocessing.get_start_method(allow_none=True)
        method = chosen or ("fork" if sys.platform == "linux" else "spawn")
        self._workers = [Worker(spec, method) for _ in range(size)]
        self._idle: SimpleQueue[Worker[Item, Result]] = SimpleQueue()
        for worker in self._workers:
            self._idle.put(worker)
        self._threads = ThreadPoolExecutor(size)

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.close()

    def _size(self) -> int:
        return len(self._workers)

    def _wait_until_ready(self) -> tuple[dict[str, Any], LogRecords]:
        return self._workers[0].wait_until_ready()

    def _submit(self, items: Sequence[Item]) -> Callable[[], BatchResult[Result]]:
        return self._threads.submit(self._process, items).result

    def _process(self, items: Sequence[Item]) -> BatchResult[Result]:
        worker = self._idle.get()
        try:
            return worker.process(items)
        finally:
            self._idle.put(worker)


def default_workers(input_size: int | None, most_documents: int | None) -> int:
    """As many as the cores, the memory and the amount of input are good for."""
    has_affinity = hasattr(os, "sched_getaffinity")
    limits = [len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count(), most_documents]
    if hasattr(os, "sysconf"):
        limits.append(
            os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") // _MEMORY_PER_WORKER
        )
    limits.append(1 if input_size is None else input_size // _BYTES_WORTH_A_WORKER)
    return max(1, min(limit for limit in limits if limit is not None))
