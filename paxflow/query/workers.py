"""The processes that search. They are watched, so a document can kill one alone."""

from concurrent.futures import Future
from dataclasses import replace
from functools import partial
from itertools import count

from paxflow.pipeline.errors import ConfigError, DocumentError
from paxflow.pipeline.running.engine.pool import Crew
from paxflow.pipeline.running.engine.watched import LostError, WatchedProcess
from paxflow.query.searcher import Answer, Batch, Question, Searcher

# Beyond so many documents that kill a worker, the query is the likelier cause.
_MOST_DEATHS = 5


class Workers(Crew[WatchedProcess]):
    def __init__(self, question: Question, number: int) -> None:
        super().__init__(partial(WatchedProcess, partial(Searcher, question)), number)
        self._deaths = count(1)

    def check_the_query(self) -> None:
        """Only a worker compiles it, since a process that has started Saxon cannot fork."""
        self.description()

    def submit(self, batch: Batch) -> Future[Answer]:
        return self._threads.submit(self._answer, batch)

    def ask(self, batch: Batch) -> Answer:
        with self._idle_member() as worker:
            answer: Answer = worker.ask(batch, timeout=None)
        return answer

    def _answer(self, batch: Batch) -> Answer:
        """If the process is lost, the documents are tried one by one, to find the cause."""
        try:
            return self.ask(batch)
        except LostError:
            if len(batch.works) == 1:
                if next(self._deaths) > _MOST_DEATHS:
                    raise ConfigError(
                        "the workers keep dying. Check the memory, and that the query ends."
                    ) from None
                return Answer([DocumentError("the worker died on it. Check the memory.")])
        together = Answer()
        for work in batch.works:
            together.extend(self._answer(replace(batch, works=[work])))
        return together
