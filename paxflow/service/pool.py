"""The workers, and their turns at the requests that wait."""

import asyncio
import logging
from collections import deque
from collections.abc import Awaitable, Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from http import HTTPStatus

from paxflow.pipeline.errors import ConfigError, DocumentError
from paxflow.pipeline.running.engine.watched import WatchedProcess, WorkerTimeoutError
from paxflow.service.annotator import Setup
from paxflow.service.messages import RefusalError, Request
from paxflow.service.request_queue import RequestQueue, Waiting
from paxflow.service.worker import BATCHED_PROTOCOL, Protocol, Reply, RequestProcessor, Task

logger = logging.getLogger(__name__)

_Worker = WatchedProcess[Sequence[Task], list[Reply]]


class Pool:
    """Hands the waiting requests to the next idle worker."""

    def __init__(self, setup: Setup) -> None:
        self.limits = setup.limits
        self.requests = 0
        """How many are being received, waiting or being worked on."""
        # A forked worker would hold on to the server's socket.
        make = partial(RequestProcessor, setup)
        self._workers = [_Worker(make, "spawn") for _ in range(self.limits.workers)]
        self._threads = ThreadPoolExecutor(self.limits.workers)
        self._idle = deque(self._workers)
        self._queue = RequestQueue(self.limits)
        self._turns: set[asyncio.Task[None]] = set()  # the event loop holds its tasks only weakly

    def wait_until_ready(self) -> None:
        (_, log), *_ = [worker.wait_until_ready() for worker in self._workers]
        for level, message in log:
            logger.log(level, "%s", message)

    @contextmanager
    def reserve(self) -> Iterator[None]:
        """A request joins the queue before its body is received, which bounds the memory."""
        if self.requests >= self.limits.workers + self.limits.queue:
            raise RefusalError(
                HTTPStatus.SERVICE_UNAVAILABLE,
                f"the service is busy, and its queue of {self.limits.queue} is full. "
                "Try again shortly, or raise --workers or --queue.",
            )
        self.requests += 1
        try:
            yield
        finally:
            self.requests -= 1

    async def submit(
        self, protocol: Protocol, request: Request, is_abandoned: Callable[[], Awaitable[bool]]
    ) -> Reply:
        reply = asyncio.get_running_loop().create_future()
        waiting = Waiting((protocol, request), is_abandoned, reply, protocol == BATCHED_PROTOCOL)
        self._queue.append(waiting)
        self._dispatch()
        return await waiting.reply

    def close(self) -> None:
        for worker in self._workers:
            worker.close()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._workers:  # one may have been starting its successor
            worker.close()

    def _dispatch(self) -> None:
        while self._idle and (batch := self._queue.take()):
            turn = asyncio.create_task(self._turn(self._idle.popleft(), batch))
            self._turns.add(turn)
            turn.add_done_callback(self._turns.discard)

    async def _turn(self, worker: _Worker, batch: list[Waiting]) -> None:
        try:
            if wanted := [each for each in batch if not await _is_dropped(each)]:
                await self._work(worker, wanted)
            # A lost worker's successor loads its models while the refusal is on its way.
            await asyncio.get_running_loop().run_in_executor(self._threads, _restart, worker)
        except Exception as error:  # no request may be left waiting for ever
            for each in batch:
                each.settle(_failure(error))
        finally:
            self._idle.append(worker)
            self._dispatch()

    async def _work(self, worker: _Worker, batch: list[Waiting]) -> None:
        """If a batch hangs or kills the worker, its requests are tried again one by one."""
        timeout = self.limits.timeout if len(batch) == 1 else self._queue.batch_timeout
        loop, tasks = asyncio.get_running_loop(), [each.task for each in batch]
        started = loop.time()
        outcome = await loop.run_in_executor(self._threads, _call, worker, tasks, timeout)
        self._queue.note(batch, seconds=loop.time() - started)
        if isinstance(outcome, list):
            for each, reply in zip(batch, outcome, strict=True):
                each.settle(reply)
        elif len(batch) == 1:
            batch[0].settle(_failure(outcome))
        else:
            self._queue.retry_alone(batch)
            self._dispatch()


async def _is_dropped(waiting: Waiting) -> bool:
    if await waiting.is_abandoned():
        waiting.settle((RefusalError(HTTPStatus.REQUEST_TIMEOUT, "the client has gone."), []))
    return waiting.reply.done()


def _call(worker: _Worker, tasks: Sequence[Task], timeout: float) -> list[Reply] | Exception:
    try:
        return worker.call(tasks, timeout)[0]
    except (DocumentError, ConfigError, OSError) as error:
        return error


def _failure(error: Exception) -> Reply:
    overran = isinstance(error, WorkerTimeoutError)
    status = HTTPStatus.GATEWAY_TIMEOUT if overran else HTTPStatus.INTERNAL_SERVER_ERROR
    return RefusalError(status, str(error)), []


def _restart(worker: _Worker) -> None:
    with suppress(ConfigError, OSError):  # the next request tries again, and is told why it fails
        worker.restart_if_lost()
