"""A pass over a corpus that annotates each document, and sends its rows to a store.

This is the map of a job that then reduces to a model or an index.
"""

import hashlib
import logging
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from importlib.metadata import version
from typing import Any, Generic, Protocol, TypeVar

from cassis import Cas

from paxflow.pipeline.errors import DocumentError, debugging
from paxflow.pipeline.formats.reader import ReadOptions, Source
from paxflow.pipeline.model.config import PipelineConfig
from paxflow.pipeline.model.pipeline import annotate, batches, start, timed
from paxflow.pipeline.model.plan import make_plan
from paxflow.pipeline.registry import allow_formats
from paxflow.pipeline.running.documents import read_for
from paxflow.pipeline.running.engine.local import LocalPool, default_workers
from paxflow.pipeline.running.engine.worker import BatchResult, WorkerSpec
from paxflow.pipeline.running.inputs.items import Corpus, Item
from paxflow.pipeline.running.inputs.passages import in_passages
from paxflow.pipeline.running.runner import Tally, describe_failure, source_size
from paxflow.typesystem import names
from paxflow.typesystem.layer import select

logger = logging.getLogger(__name__)

Row = TypeVar("Row")

_DECISIVE_OPTIONS = ("encoding", "language", "html", "replace_bad_bytes")


@dataclass(frozen=True)
class DocumentRows(Generic[Row]):
    """What a pass takes from one document."""

    rows: list[Row]
    words: int


class RowStore(Protocol[Row]):
    """Where the rows go. A key stands for a document's content and all that decides its rows."""

    def reuse(self, key: str) -> int | None:
        """The document's number of words if its rows are here already, else None."""

    def add(self, key: str, name: str, document: DocumentRows[Row]) -> None: ...


@dataclass(frozen=True)
class CorpusPass(Generic[Row]):
    """A pipeline, and a picklable function from an annotated document to its rows."""

    config: PipelineConfig
    rows_of: Callable[[Cas], Iterable[Row]]
    passages: bool = False
    """Cut long plain texts into passages, whose offsets and names are then their own."""
    debug: bool = False

    def run(
        self,
        corpus: Corpus,
        store: RowStore[Row],
        workers: int | None = None,
        timeout: float | None = None,
    ) -> Generator[Tally, None, None]:
        """Fill the store in the documents' order, giving the tally after each batch."""
        spec = WorkerSpec(partial(_RowProcessor, self, corpus.options), timeout)
        size, documents = corpus.extent()
        items = in_passages(corpus) if self.passages else corpus
        workers = workers or default_workers(size, None if self.passages else documents)
        with closing(LocalPool(spec, workers)) as pool:
            method, tally = repr(pool.start()), Tally(seconds=pool.seconds)
            tasks = (_task(item, method, store) for item in items)
            for batch in pool.map(batches(tasks, lambda task: source_size(task.item)), _source):
                for task, result in batch:
                    _record(task, result, store, tally)
                yield tally


class _RowProcessor(Generic[Row]):
    def __init__(self, job: CorpusPass[Row], reading: ReadOptions) -> None:
        self._job, self._reading = job, reading
        debugging.set(job.debug)
        allow_formats(reading.format, folders=[job.config.folder])
        self._plan = make_plan(job.config)
        start(self._plan, job.config)

    def description(self) -> dict[str, Any]:
        steps = [
            (step.component_name, step.component.model_dump_json(), step.component.provenance())
            for step in self._plan.steps
        ]
        options = {name: getattr(self._reading, name) for name in _DECISIVE_OPTIONS}
        return {"paxflow version": version("paxflow"), "steps": steps, "options": options}

    def process(self, sources: Sequence[Source]) -> BatchResult[DocumentRows[Row]]:
        seconds = Counter[str]()
        with timed("reading", seconds):
            documents = [read_for(self._plan, source, self._reading) for source in sources]
        seconds.update(annotate(self._plan, [each for each in documents if isinstance(each, Cas)]))
        with timed("extracting", seconds):
            results = [self._rows(each) if isinstance(each, Cas) else each for each in documents]
        return BatchResult(results, seconds)

    def _rows(self, cas: Cas) -> DocumentRows[Row]:
        return DocumentRows(list(self._job.rows_of(cas)), len(select(cas, names.TOKEN)))


@dataclass(frozen=True)
class _Task:
    item: Item
    key: str = ""
    stored_words: int | None = None


def _task(item: Item, method: str, store: RowStore[Row]) -> _Task:
    if not isinstance(source := item.source, Source):
        return _Task(item)
    content = source.content
    data = content if isinstance(content, bytes) else content.encode(errors="surrogatepass")
    key = hashlib.sha256(
        ascii((method, source.format, source.metadata)).encode() + data
    ).hexdigest()
    return _Task(item, key, store.reuse(key))


def _source(task: _Task) -> Source | None:
    source = task.item.source
    return source if isinstance(source, Source) and task.stored_words is None else None


def _record(
    task: _Task,
    result: DocumentRows[Row] | DocumentError | None,
    store: RowStore[Row],
    tally: Tally,
) -> None:
    item = task.item
    tally.documents += 1
    tally.weight += item.weight
    if isinstance(result, DocumentRows):
        store.add(task.key, item.name, result)
        tally.words += result.words
        tally.structures += len(result.rows)
    elif task.stored_words is not None:
        tally.reused += 1
        tally.words += task.stored_words
        tally.reused_words += task.stored_words
        tally.reused_weight += item.weight
    elif isinstance(error := result or item.source, DocumentError):
        tally.failures += 1
        logger.error("%s", describe_failure(item, error))
