"""Workers on this machine."""

import multiprocessing
import os
import sys
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from queue import SimpleQueue
from typing import Any

from paxflow.pipeline.execution.job import Job, Outcome
from paxflow.pipeline.execution.worker import Worker
from paxflow.pipeline.formats.reader import Source

# Loading the models takes as long as parsing about this much text.
_BYTES_WORTH_A_WORKER = 100_000
_MEMORY_PER_WORKER = 1 << 30


class LocalPool:
    def __init__(self, job: Job, workers: int, timeout: float | None) -> None:
        chosen = multiprocessing.get_start_method(allow_none=True)
        method = chosen or ("fork" if sys.platform == "linux" else "spawn")
        self._workers = [Worker(job, timeout, method) for _ in range(workers)]
        self._idle: SimpleQueue[Worker] = SimpleQueue()
        for worker in self._workers:
            self._idle.put(worker)
        self._threads = ThreadPoolExecutor(workers)

    def size(self) -> int:
        return len(self._workers)

    def description(self) -> dict[str, Any]:
        return self._workers[0].description()

    def submit(self, sources: Sequence[Source]) -> Future[Outcome]:
        return self._threads.submit(self._process, sources)

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.close()

    def _process(self, sources: Sequence[Source]) -> Outcome:
        worker = self._idle.get()
        try:
            return worker.process(sources)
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
