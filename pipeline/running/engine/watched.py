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
from typing import Any, Protocol

from paxflow.pipeline.errors import ConfigError, sendable

_ANSWERS_PER_FULL_COLLECTION = 100
_THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
# glibc's M_TRIM_THRESHOLD and M_MMAP_THRESHOLD, in bytes.
_MALLOC_SETTINGS = {-1: 128 << 20, -3: 16 << 20}


class Resident(Protocol):
    """What lives in the process, and answers its questions."""

    def description(self) -> dict[str, Any]: ...

    def process(self, question: Any, /) -> Any: ...


class LostError(Exception):
    """The process died, or was stopped for taking too long."""


class OverdueError(LostError):
    """It was stopped for taking too long."""


class WatchedProcess:
    def __init__(self, make: Callable[[], Resident], start_method: str) -> None:
        """`make` is called in the process, and again in each that replaces it."""
        self._make = make
        self._closed = False
        self._description: dict[str, Any] | None = None
        self._start(start_method)

    def description(self) -> dict[str, Any]:
        """Wait until the models are loaded, and say what they are."""
        if self._description is None:
            try:
                answer = self._receive(None)
            except LostError as cause:
                raise ConfigError(f"while loading the models, {cause}") from None
            if isinstance(answer, ConfigError):
                raise answer
            self._description = dict(answer)
        return self._description

    def revive(self) -> None:
        """Replace the process if it was lost, and wait until it is ready."""
        if self._closed:
            raise InterruptedError("the run was stopped")
        if not self._process.is_alive():
            self._connection.close()
            self._start("spawn")  # there are threads by now, so forking is no longer safe
        self.description()

    def ask(self, question: Any, timeout: float | None) -> Any:
        self.revive()
        try:
            self._connection.send(question)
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
        self._process, self._description = process, None
        theirs.close()

    def _receive(self, timeout: float | None) -> Any:
        if not wait([self._connection, self._process.sentinel], timeout):
            self._kill()
            raise OverdueError(f"it took more than {timeout:g} s. Split it, or raise --timeout.")
        try:
            if self._connection.poll():
                return self._connection.recv()
        except (EOFError, OSError):
            pass
        self._process.join(1)
        raise self._lost()

    def _kill(self) -> None:
        self._process.kill()
        self._process.join()

    def _lost(self) -> LostError:
        self._kill()
        code = self._process.exitcode
        how = signal.strsignal(-code) if code < 0 else f"exit status {code}"
        return LostError(f"the worker died ({how}). Check the memory, and the components.")


def _serve(make: Callable[[], Resident], connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C means
    threading.Thread(target=_end_with_parent, daemon=True).start()
    sys.stdout = sys.stderr  # a component's own prints must not land among the results
    for setting in _THREAD_SETTINGS:
        os.environ.setdefault(setting, "1")
    _keep_freed_memory()
    gc.disable()  # nearly all that a batch makes lives until its end, and is collected then
    try:
        resident = make()
    except ConfigError as error:
        connection.send(sendable(error))
        return
    gc.freeze()
    try:
        connection.send(resident.description())
        for answers in count(1):
            connection.send(resident.process(connection.recv()))
            gc.collect(0 if answers % _ANSWERS_PER_FULL_COLLECTION else 2)
    except (EOFError, OSError):
        return


def _keep_freed_memory() -> None:
    """Each batch needs it again, and getting it back from the system costs a tenth of the time."""
    if platform.libc_ver()[0] == "glibc":
        for setting, value in _MALLOC_SETTINGS.items():
            ctypes.CDLL(None).mallopt(setting, value)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
