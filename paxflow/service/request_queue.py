"""The requests that wait for a worker, and which of them go together."""

import asyncio
import math
from collections import deque
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass

from paxflow.service.messages import Limits
from paxflow.service.worker import Reply, Task

_MOST_BATCH_BYTES = 25_000
_RECOVERY_BYTES = 250
_BATCH_SECONDS, _MOST_BATCH_SECONDS = 2, 20


@dataclass
class Waiting:
    """A request, and the place for its reply."""

    task: Task
    is_abandoned: Callable[[], Awaitable[bool]]
    reply: asyncio.Future[Reply]
    may_share: bool

    @property
    def size(self) -> int:
        return len(self.task[1].body)

    def settle(self, reply: Reply) -> None:
        if not self.reply.done():
            self.reply.set_result(reply)


class RequestQueue:
    """Gives out requests in order. Short ones that are waiting anyway go in one batch."""

    def __init__(self, limits: Limits) -> None:
        self.batch_timeout = min(limits.timeout, _MOST_BATCH_SECONDS)
        """A request that hangs holds up the rest of its batch no longer than this."""
        self._batch_seconds = min(limits.timeout / 4, _BATCH_SECONDS)
        self._batch_bytes: float = _MOST_BATCH_BYTES
        self._workers = limits.workers
        self._waiting: deque[Waiting] = deque()

    def append(self, request: Waiting) -> None:
        self._waiting.append(request)

    def retry_alone(self, batch: Sequence[Waiting]) -> None:
        for request in reversed(batch):
            request.may_share = False
            self._waiting.appendleft(request)

    def take(self) -> list[Waiting]:
        """The first request, if there is one, and as many after it as are one worker's share."""
        batch: list[Waiting] = []
        size = 0
        for _ in range(math.ceil(len(self._waiting) / self._workers)):
            request = self._waiting[0]
            size += request.size
            fits = request.may_share and size <= self._batch_bytes
            if batch and not (fits and batch[0].may_share):
                break
            batch.append(self._waiting.popleft())
        return batch

    def note(self, batch: Sequence[Waiting], seconds: float) -> None:
        """A slow pipeline gets smaller batches, which keeps them well within their time limit."""
        if len(batch) > 1 and seconds > self._batch_seconds:
            self._batch_bytes = sum(each.size for each in batch) * self._batch_seconds / seconds
        else:
            self._batch_bytes = min(self._batch_bytes + _RECOVERY_BYTES, _MOST_BATCH_BYTES)
