"""The workers, and the queue of requests that wait for one."""

import asyncio
import logging
from collections.abc import Awaitable, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from http import HTTPStatus

from paxflow.pipeline.errors import ConfigError, DocumentError
from paxflow.pipeline.running.engine.logs import LogRecords
from paxflow.pipeline.running.engine.watched import WatchedProcess, WorkerTimeoutError
from paxflow.service.annotator import Setup
from paxflow.service.messages import RefusalError, Request, Response
from paxflow.service.worker import Protocol, RequestProcessor

logger = logging.getLogger(__name__)

_Worker = WatchedProcess[tuple[Protocol, Request], Response | RefusalError]
_Reply = tuple[Response | RefusalError, LogRecords]


class Pool:
    """Hands each request to the next idle worker."""

    def __init__(self, setup: Setup) -> None:
        self.limits = setup.limits
        self.requests = 0
        """How many are being received, waiting or being worked on."""
        # A forked worker would hold on to the server's socket.
        make = partial(RequestProcessor, setup)
        self._workers = [_Worker(make, "spawn") for _ in range(self.limits.workers)]
        self._threads = ThreadPoolExecutor(self.limits.workers)
        self._idle: asyncio.Queue[_Worker] = asyncio.Queue()
        for worker in self._workers:
            self._idle.put_nowait(worker)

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
    ) -> _Reply:
        worker = await self._idle.get()
        if await is_abandoned():
            self._idle.put_nowait(worker)
            return RefusalError(HTTPStatus.REQUEST_TIMEOUT, "the client has gone."), []
        loop = asyncio.get_running_loop()
        reply = await loop.run_in_executor(self._threads, self._call, worker, protocol, request)
        # A lost worker's successor loads its models while the refusal is on its way.
        restart = loop.run_in_executor(self._threads, _restart, worker)
        restart.add_done_callback(lambda _: self._idle.put_nowait(worker))
        return reply

    def close(self) -> None:
        for worker in self._workers:
            worker.close()
        self._threads.shutdown(cancel_futures=True)
        for worker in self._workers:  # one may have been starting its successor
            worker.close()

    def _call(self, worker: _Worker, protocol: Protocol, request: Request) -> _Reply:
        try:
            outcome, log = worker.call((protocol, request), self.limits.timeout)
        except WorkerTimeoutError as error:
            return RefusalError(HTTPStatus.GATEWAY_TIMEOUT, str(error)), []
        except (DocumentError, ConfigError, OSError) as error:
            return RefusalError(HTTPStatus.INTERNAL_SERVER_ERROR, str(error)), []
        assert not isinstance(outcome, DocumentError)  # the processor maps every error itself
        return outcome, log


def _restart(worker: _Worker) -> None:
    with suppress(ConfigError, OSError):  # the next request tries again, and is told why it fails
        worker.restart_if_lost()
