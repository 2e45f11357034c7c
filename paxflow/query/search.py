"""Takes a corpus through a pool of searching workers, and collects the hits."""

import logging
import sys
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import chain, islice

from paxflow.pipeline.errors import ConfigError, DocumentError
from paxflow.pipeline.model.pipeline import batches
from paxflow.pipeline.running.engine.local import LocalPool, default_workers
from paxflow.pipeline.running.engine.worker import WorkerSpec
from paxflow.pipeline.running.runner import Tally
from paxflow.query.corpus import Stored, Task, Unread
from paxflow.query.missing_layers import MissingLayers
from paxflow.query.parts import Summary
from paxflow.query.searcher import Searcher, SearchRequest, SearchResult, Work
from paxflow.query.vocabulary import Vocabulary

logger = logging.getLogger(__name__)

_MAX_LOSSES = 5
_BYTES_IN_A_BATCH, _TASKS_IN_A_BATCH = 1_000_000, 200
_PACKING_RATIO = 8


class Search:
    """One query over one corpus."""

    def __init__(self, request: SearchRequest, workers: int | None) -> None:
        self.request, self._workers = request, workers
        self.tally, self.missing = Tally(), MissingLayers()
        self.vocabulary = Vocabulary.of(request.terms())
        self.has_hits = False
        self._gathered: list[Stored] = []

    def hits(self, tasks: Iterable[Task]) -> Generator[list[str], None, None]:
        """Batch by batch, until the request's limit is reached."""
        wanted = self.request.limit
        with closing(self._all_hits(tasks)) as found:
            for hits in found:
                self.has_hits |= bool(hits)
                yield hits[:wanted]
                if wanted is not None and (wanted := wanted - len(hits)) <= 0:
                    return

    def _all_hits(self, tasks: Iterable[Task]) -> Generator[list[str], None, None]:
        pending = batches(
            tasks, lambda task: _size(task.work), _BYTES_IN_A_BATCH, _TASKS_IN_A_BATCH
        )
        first = list(islice(pending, self._workers or default_workers(sys.maxsize, None)))
        spec = WorkerSpec(partial(Searcher, self.request), max_losses=_MAX_LOSSES)
        with closing(LocalPool(spec, len(first) or 1)) as pool:
            pool.start()  # only workers compile the query, as Saxon's process cannot fork
            for batch in pool.map(chain(first, pending), lambda task: task.work):
                for task, result in batch:
                    self._record(task, result)
                yield from _hits_then_fault(result for _, result in batch)
            if self.request.needs_whole_corpus:
                yield from _hits_then_fault([self._all_at_once(pool)])

    def _record(self, task: Task, result: SearchResult | DocumentError | None) -> None:
        entry = None
        if isinstance(result, SearchResult):
            entry = result.entry
            self.vocabulary.merge(result.vocabulary)
        if entry and task.keep:
            task.keep(entry)
        if self.request.needs_whole_corpus and isinstance(task.work, Stored):
            self._gathered.append(task.work)
        elif self.request.needs_whole_corpus and entry:
            self._gathered += (Stored(entry.summary.name, part) for part in entry.parts)
        if isinstance(result, DocumentError):
            self._count(task, result)
        elif outcome := entry.summary if entry else task.outcome:
            self._count(task, outcome)

    def _count(self, task: Task, outcome: Summary | DocumentError) -> None:
        self.tally.documents += 1
        if isinstance(outcome, DocumentError):
            self.tally.failures += 1
            logger.error("%s", DocumentError(outcome.message, outcome.line, task.file))
        else:
            self.tally.words += outcome.words
            self.missing.note(outcome)

    def _all_at_once(self, pool: LocalPool[Work, SearchResult]) -> SearchResult:
        (((_, result),),) = pool.map([[self._gathered]], lambda corpus: corpus)
        if not isinstance(result, SearchResult):
            raise ConfigError(
                f"with the whole corpus in its memory, {result} Or search less of it, or "
                "write the query for one sentence, without collection()."
            )
        return result


def _hits_then_fault(results: Iterable[object]) -> Iterator[list[str]]:
    hits: list[str] = []
    for result in (each for each in results if isinstance(each, SearchResult)):
        hits += result.hits
        if result.fault:
            yield hits
            raise result.fault
    yield hits


def _size(work: Unread | Stored | None) -> int:
    if isinstance(work, Stored):
        return len(work.part) * _PACKING_RATIO
    return len(work.source.content) if work else 0
