"""Workers on this machine."""

import os
from collections.abc import Sequence
from concurrent.futures import Future
from functools import partial

from paxflow.pipeline.formats.reader import Source
from paxflow.pipeline.running.engine.pool import Crew
from paxflow.pipeline.running.engine.worker import Worker
from paxflow.pipeline.running.job import Job, Outcome

# Loading the models takes as long as parsing about this much text.
_BYTES_WORTH_A_WORKER = 100_000
_MEMORY_PER_WORKER = 1 << 30


class LocalPool(Crew[Worker]):
    def __init__(self, job: Job, workers: int, timeout: float | None) -> None:
        super().__init__(partial(Worker, job, timeout), workers)

    def submit(self, sources: Sequence[Source]) -> Future[Outcome]:
        return self._threads.submit(self._process, sources)

    def _process(self, sources: Sequence[Source]) -> Outcome:
        with self._idle_member() as worker:
            return worker.process(sources)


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
