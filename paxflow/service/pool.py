"""The workers, and the queue of requests that wait for one."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from http import HTTPStatus

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.running.engine.watched import LostError, OverdueError, WatchedProcess
from paxflow.service.engine import Engine, Handler, Reply, Setup
from paxflow.service.messages import Question, RefusalError

logger = logging.getLogger(__name__)


class Pool:
    def __init__(self, setup: Setup) -> None:
        self.limits = setup.limits
        self.requests = 0
        """How many are being received, waiting or being worked on."""
        # A forked worker would hold on to the server's socket.
        make = partial(Engine, setup)
        self._workers = [WatchedProcess(make, "spawn") for _ in range(self.limits.workers)]
        self._threads = ThreadPoolExecutor(self.limits.workers)
        self._idle: asyncio.Queue[WatchedProcess] = asyncio.Queue()
        for worker in self._workers:
            self._idle.put_nowait(worker)

    def wait_until_ready(self) -> None:
        descriptions = [worker.description() for worker in self._workers]
        for warning in descriptions[0]["warnings"]:
            logger.warning("%s", warning)

    @contextmanager
    def place(self) -> Iterator[None]:
        """A request takes its place before its body is received, which bounds the memory."""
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

    async def ask(
        self, handler: Handler, question: Question, is_abandoned: Callable[[], Awaitable[bool]]
    ) -> Reply:
        worker = await self._idle.get()
        if await is_abandoned():
            self._idle.put_nowait(worker)
            return RefusalError(HTTPStatus.REQUEST_TIMEOUT, "the client has gone."), []
        loop = asyncio.get_running_loop()
        reply = await loop.run_in_executor(self._threads, self._ask, worker, handler, question)
        # A lost worker's successor loads its models while the refusal is on its way.
        revival = loop.run_in_executor(self._threads, _revive, worker)
        revival.add_done_callback(lambda _: self._idle.put_nowait(worker))
        return reply

    def close(self) -> None:
        for worker in self._workers:
            worker.close()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._workers:  # one may have been starting its successor
            worker.close()

    def _ask(self, worker: WatchedProcess, handler: Handler, question: Question) -> Reply:
        try:
            reply: Reply = worker.ask((handler, question), self.limits.timeout)
        except OverdueError as error:
            return RefusalError(HTTPStatus.GATEWAY_TIMEOUT, str(error)), []
        except (LostError, ConfigError, OSError) as error:
            return RefusalError(HTTPStatus.INTERNAL_SERVER_ERROR, str(error)), []
        return reply


def _revive(worker: WatchedProcess) -> None:
    with suppress(ConfigError, OSError):  # the next request tries again, and is told why it fails
        worker.revive()
