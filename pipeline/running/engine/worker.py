"""A run's worker: a watched process that takes batches, and loses only the document at fault."""

from collections.abc import Sequence
from functools import partial

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import Source
from paxflow.pipeline.running.engine.watched import LostError, WatchedProcess
from paxflow.pipeline.running.job import Job, Outcome, Processor


class Worker(WatchedProcess):
    def __init__(self, job: Job, timeout: float | None, start_method: str) -> None:
        super().__init__(partial(Processor, job), start_method)
        self._timeout = timeout

    def process(self, sources: Sequence[Source]) -> Outcome:
        """If the process is lost, the documents are tried one by one, to find the cause."""
        try:
            outcome: Outcome = self.ask(sources, self._timeout)
        except LostError as cause:
            if len(sources) == 1:
                return Outcome([DocumentError(str(cause))])
            outcome = Outcome()
            for source in sources:
                outcome.extend(self.process([source]))
        return outcome
