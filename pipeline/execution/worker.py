"""A process that holds the models. It is watched, so a document can hang it or kill it alone."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Sequence
from itertools import count
from multiprocessing.connection import Connection, wait
from typing import Any

from paxflow.pipeline.errors import ConfigError, DocumentError
from paxflow.pipeline.execution.job import Job, Outcome, Processor
from paxflow.pipeline.formats.reader import Source

_BATCHES_PER_FULL_COLLECTION = 100
_THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


class _LostError(Exception):
    """The process died, or was stopped for taking too long."""


class Worker:
    def __init__(self, job: Job, timeout: float | None, start_method: str) -> None:
        self._job = job
        self._timeout = timeout
        self._closed = False
        self._description: dict[str, Any] | None = None
        self._start(start_method)

    def description(self) -> dict[str, Any]:
        """Wait until the models are loaded, and say what they are."""
        if self._description is None:
            try:
                answer = self._receive(None)
            except _LostError as cause:
                raise ConfigError(f"while loading the models, {cause}") from None
            if isinstance(answer, ConfigError):
                raise answer
            self._description = dict(answer)
        return self._description

    def process(self, sources: Sequence[Source]) -> Outcome:
        """If the process is lost, the documents are tried one by one, to find the cause."""
        try:
            return self._attempt(sources)
        except _LostError as cause:
            if len(sources) == 1:
                return Outcome([DocumentError(str(cause))])
        outcome = Outcome()
        for source in sources:
            outcome.extend(self.process([source]))
        return outcome

    def close(self) -> None:
        self._closed = True
        self._process.kill()
        self._process.join()

    def _start(self, method: str) -> None:
        context: Any = multiprocessing.get_context(method)
        self._connection, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(self._job, theirs))
        self._process.start()
        self._description = None
        theirs.close()

    def _attempt(self, sources: Sequence[Source]) -> Outcome:
        if self._closed:
            raise InterruptedError("the run was stopped")
        if not self._process.is_alive():
            self._connection.close()
            self._start("spawn")  # there are threads by now, so forking is no longer safe
        self.description()
        try:
            self._connection.send(sources)
        except OSError:
            raise self._lost() from None
        outcome: Outcome = self._receive(self._timeout)
        return outcome

    def _receive(self, timeout: float | None) -> Any:
        if not wait([self._connection, self._process.sentinel], timeout):
            self._lost()
            raise _LostError(f"it took more than {timeout:g} s. Split it, or raise --timeout.")
        try:
            if self._connection.poll():
                return self._connection.recv()
        except (EOFError, OSError):
            pass
        self._process.join(1)
        raise self._lost()

    def _lost(self) -> _LostError:
        self._process.kill()
        self._process.join()
        code = self._process.exitcode
        how = signal.strsignal(-code) if code < 0 else f"exit status {code}"
        return _LostError(f"the worker died ({how}). Check the memory, and the components.")


def _serve(job: Job, connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the run decides what Ctrl-C means
    threading.Thread(target=_end_with_parent, daemon=True).start()
    sys.stdout = sys.stderr  # a component's own prints must not land among the results
    for setting in _THREAD_SETTINGS:
        os.environ.setdefault(setting, "1")
    gc.disable()  # nearly all that a batch makes lives until its end, and is collected then
    try:
        processor = Processor(job)
    except ConfigError as error:
        connection.send(error)
        return
    gc.freeze()
    try:
        connection.send(processor.description())
        for batch in count(1):
            connection.send(processor.process(connection.recv()))
            gc.collect(0 if batch % _BATCHES_PER_FULL_COLLECTION else 2)
    except (EOFError, OSError):
        return


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
