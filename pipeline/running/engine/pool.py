"""Several watched processes that share the work."""

import multiprocessing
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from queue import SimpleQueue
from typing import Any, Generic, TypeVar

from paxflow.pipeline.running.engine.watched import WatchedProcess

Member = TypeVar("Member", bound=WatchedProcess)


class Crew(Generic[Member]):
    def __init__(self, start: Callable[[str], Member], size: int) -> None:
        """`start` makes a member, given the name of the method to start its process with."""
        chosen = multiprocessing.get_start_method(allow_none=True)
        method = chosen or ("fork" if sys.platform == "linux" else "spawn")
        self._members = [start(method) for _ in range(size)]
        self._idle: SimpleQueue[Member] = SimpleQueue()
        for member in self._members:
            self._idle.put(member)
        self._threads = ThreadPoolExecutor(size)

    def size(self) -> int:
        return len(self._members)

    def description(self) -> dict[str, Any]:
        """This waits until the first member is ready."""
        return self._members[0].description()

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        for member in self._members:
            member.close()

    @contextmanager
    def _idle_member(self) -> Iterator[Member]:
        member = self._idle.get()
        try:
            yield member
        finally:
            self._idle.put(member)
