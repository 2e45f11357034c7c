"""A process that holds the models. It is watched, so a document can hang it or kill it alone."""

import ctypes
import gc
import multiprocessing
import os
import platform
import signal
import sys
import threading
from collections.abc import Callable
from itertools import count
from multiprocessing.connection import Connection, wait
from typing import Any, Generic, Protocol, TypeVar

from paxflow.pipeline.errors import ConfigError, DocumentError, as_document_error, sendable
from paxflow.pipeline.running.engine.logs import LogCapture, LogRecords
from paxflow.pipeline.running.engine.pipes import receive, send

Request = TypeVar("Request", contravariant=True)
Response = TypeVar("Response", covariant=True)

_REQUESTS_PER_FULL_COLLECTION = 100
_THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
# glibc's M_TRIM_THRESHOLD and M_MMAP_THRESHOLD, in bytes.
_MALLOC_SETTINGS = {-1: 128 << 20, -3: 16 << 20}


class Processor(Protocol[Request, Response]):
    """The object that lives in a worker process. It loads its models when it is made."""

    def description(self) -> dict[str, Any]: ...

    def process(self, request: Request, /) -> Response: ...


class WorkerLostError(DocumentError):
    """The process died, or was stopped for taking too long."""


class WorkerTimeoutError(WorkerLostError):
    """The process was stopped for taking too long."""


class WatchedProcess(Generic[Request, Response]):
    """Runs a `Processor` in a child process, which is replaced when it dies or overruns."""

    def __init__(self, make: Callable[[], Processor[Request, Response]], start_method: str) -> None:
        """`make` is called in the process, and again in each that replaces it."""
        self._make = make
        self._closed = False
        self._ready: tuple[dict[str, Any], LogRecords] | None = None
        self._start(start_method)

    def wait_until_ready(self) -> tuple[dict[str, Any], LogRecords]:
        """The processor's description, and what it logged while loading."""
        if self._ready is None:
            try:
                description, log = self._receive(None)
            except WorkerLostError as cause:
                raise ConfigError(f"while loading the models, {cause}") from None
            if isinstance(description, ConfigError):
                raise description
            self._ready = description, log
        return self._ready

    def restart_if_lost(self) -> None:
        if self._closed:
            raise InterruptedError("the run was stopped")
        if not self._process.is_alive():
            self._connection.close()
            self._start("spawn")  # there are threads by now, so forking is no longer safe
        self.wait_until_ready()

    def call(
        self, request: Request, timeout: float | None
    ) -> tuple[Response | DocumentError, LogRecords]:
        """The response or what was raised, and the log. Loading does not count against the time."""
        self.restart_if_lost()
        try:
            send(self._connection, request)
        except OSError:
            raise self._lost() from None
        return self._receive(timeout)

    def close(self) -> None:
        self._closed = True
        self._kill()

    def _start(self, method: str) -> None:
        context: Any = multiprocessing.get_context(method)
        self._connection, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(self._make, theirs))
        process.start()
        self._process, self._ready = process, None
        theirs.close()

    def _receive(self, timeout: float | None) -> tuple[Any, LogRecords]:
        if not wait([self._connection, self._process.sentinel], timeout):
            self._kill()
            raise WorkerTimeoutError(
                f"it took more than {timeout:g} s. Split it, or raise --timeout."
            )
        try:
            if self._connection.poll():
                value, log = receive(self._connection)
                return value, log
        except (EOFError, OSError):
            pass
        self._process.join(1)
        raise self._lost()

    def _kill(self) -> None:
        self._process.kill()
        self._process.join()

    def _lost(self) -> WorkerLostError:
        self._kill()
        code = self._process.exitcode
        how = signal.strsignal(-code) if code < 0 else f"exit status {code}"
        return WorkerLostError(f"the worker died ({how}). Check the memory, and what it runs.")


def _serve(make: Callable[[], Processor[Any, Any]], connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    threading.Thread(target=_end_with_parent, daemon=True).start()
    sys.stdout = sys.stderr  # a component's own prints must not land among the results
    for setting in _THREAD_SETTINGS:
        os.environ.setdefault(setting, "1")
    _keep_freed_memory()
    gc.disable()  # nearly all that a batch makes lives until its end, and is collected then
    log = LogCapture()
    try:
        processor = make()
    except ConfigError as error:
        send(connection, (sendable(error), log.drain()))
        return
    gc.freeze()
    try:
        send(connection, (processor.description(), log.drain()))
        for requests in count(1):
            send(connection, (_attempt(processor, receive(connection)), log.drain()))
            gc.collect(0 if requests % _REQUESTS_PER_FULL_COLLECTION else 2)
    except (EOFError, OSError):
        return


def _attempt(processor: Processor[Any, Any], request: Any) -> Any:
    try:
        return processor.process(request)
    except Exception as error:
        return as_document_error(error)


def _keep_freed_memory() -> None:
    """Each batch needs it again, and getting it back from the system costs a tenth of the time."""
    if platform.libc_ver()[0] == "glibc":
        for setting, value in _MALLOC_SETTINGS.items():
            ctypes.CDLL(None).mallopt(setting, value)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
