"""Taking a question through a corpus, in order and with bounded work in flight."""

import logging
import sys
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Future
from contextlib import closing
from functools import lru_cache
from itertools import chain, islice

from paxflow.pipeline.errors import ConfigError, DocumentError
from paxflow.pipeline.model.pipeline import batches
from paxflow.pipeline.running.engine.local import default_workers
from paxflow.pipeline.running.engine.watched import LostError
from paxflow.pipeline.running.runner import Tally
from paxflow.query.corpus import Stored, Task, Unread
from paxflow.query.missing_layers import Lacks
from paxflow.query.parts import Summary
from paxflow.query.searcher import Answer, Batch, Question
from paxflow.query.store import Entry
from paxflow.query.workers import Workers

logger = logging.getLogger(__name__)

_BATCHES_PER_WORKER = 3
_BYTES_IN_A_BATCH, _TASKS_IN_A_BATCH = 1_000_000, 200
_PACKING_RATIO = 8


class Search:
    def __init__(self, question: Question, workers: int | None) -> None:
        self.question, self._workers = question, workers
        self.tally, self.lacks = Tally(), Lacks()
        self._say_once = lru_cache(maxsize=1000)(logger.log)
        self._gathered: list[Stored] = []

    def hits(self, tasks: Iterable[Task]) -> Generator[list[str], None, None]:
        """Batch by batch, until the question's limit is reached."""
        wanted = self.question.limit
        with closing(self._all_hits(tasks)) as found:
            for hits in found:
                yield hits[:wanted]
                if wanted is not None and (wanted := wanted - len(hits)) <= 0:
                    return

    def _all_hits(self, tasks: Iterable[Task]) -> Generator[list[str], None, None]:
        pending = batches(
            tasks, lambda task: _size(task.work), _BYTES_IN_A_BATCH, _TASKS_IN_A_BATCH
        )
        first = list(islice(pending, self._workers or default_workers(sys.maxsize, None)))
        with closing(Workers(self.question, len(first) or 1)) as workers:
            workers.check_the_query()
            for batch, answer in self._in_order(chain(first, pending), workers):
                self._take(batch, answer)
                yield from _hits_then_fault(answer)
            if self.question.needs_whole_corpus:
                yield from _hits_then_fault(self._all_at_once(workers))

    def _in_order(
        self, pending: Iterable[list[Task]], workers: Workers
    ) -> Iterator[tuple[list[Task], Answer]]:
        is_searched = not self.question.needs_whole_corpus
        window: deque[tuple[list[Task], Future[Answer]]] = deque()
        for batch in pending:
            works = [task.work for task in batch if task.work]
            window.append((batch, workers.submit(Batch(works, is_searched))))
            if len(window) > _BATCHES_PER_WORKER * workers.size():
                oldest, answer = window.popleft()
                yield oldest, answer.result()
        yield from ((batch, answer.result()) for batch, answer in window)

    def _take(self, batch: list[Task], answer: Answer) -> None:
        for level, message in answer.messages:
            self._say_once(level, "%s", message)
        documents = iter(answer.documents)
        for task in batch:
            outcome = next(documents) if task.work else task.outcome
            if self.question.needs_whole_corpus:
                self._gather(task, outcome)
            if isinstance(outcome, Entry) and task.keep:
                task.keep(outcome)
            if outcome:
                self._count(task, outcome.summary if isinstance(outcome, Entry) else outcome)

    def _count(self, task: Task, outcome: Summary | DocumentError) -> None:
        self.tally.documents += 1
        if isinstance(outcome, DocumentError):
            self.tally.failures += 1
            logger.error("%s", DocumentError(outcome.message, outcome.line, task.file))
        else:
            self.tally.words += outcome.words
            self.lacks.note(outcome)

    def _gather(self, task: Task, outcome: object) -> None:
        if isinstance(task.work, Stored):
            self._gathered.append(task.work)
        elif isinstance(outcome, Entry):
            self._gathered += (Stored(outcome.summary.name, part) for part in outcome.parts)

    def _all_at_once(self, workers: Workers) -> Answer:
        try:
            return workers.ask(Batch(self._gathered))
        except LostError:
            raise ConfigError(
                "the worker died with the whole corpus in its memory. Search less of it, or "
                "write the query for one sentence, without collection()."
            ) from None


def _hits_then_fault(answer: Answer) -> Iterator[list[str]]:
    yield answer.hits
    if answer.fault:
        raise answer.fault


def _size(work: Unread | Stored | None) -> int:
    if isinstance(work, Stored):
        return len(work.part) * _PACKING_RATIO
    return len(work.source.content) if work else 0
