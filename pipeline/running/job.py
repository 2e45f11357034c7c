"""What a worker is asked to do, how it does it, and what it sends back."""

import hashlib
import inspect
import logging
import time
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass, field
from importlib.metadata import version
from pathlib import Path
from typing import Any

from cassis import Cas

from paxflow.pipeline.errors import DocumentError, described
from paxflow.pipeline.formats.reader import ReadOptions, Source
from paxflow.pipeline.formats.uima.descriptor import write_descriptor
from paxflow.pipeline.formats.writer import Selection, Writer
from paxflow.pipeline.model.config import PipelineConfig
from paxflow.pipeline.model.pipeline import start
from paxflow.pipeline.model.plan import make_plan
from paxflow.pipeline.model.step import Step
from paxflow.pipeline.registry import find_writer, package_version
from paxflow.pipeline.running.documents import read_source
from paxflow.typesystem import names
from paxflow.typesystem.document import ensure_language
from paxflow.typesystem.foreign import definitions_of
from paxflow.typesystem.layer import Layer
from paxflow.typesystem.lookup import find_type


@dataclass(frozen=True)
class Job:
    config: PipelineConfig
    reading: ReadOptions
    formats: tuple[str, ...]
    selection: Selection
    columns: int | None = None
    """The terminal's width, if the output goes to one."""

    def writers(self) -> list[Writer]:
        return [find_writer(name)(self.selection, self.columns) for name in self.formats]


@dataclass(frozen=True)
class Result:
    """One document in each format, by the format's suffix."""

    outputs: dict[str, bytes]
    typesystem: str | None
    words: int
    structures: int


@dataclass
class Outcome:
    """What became of a batch of documents."""

    results: list[Result | DocumentError] = field(default_factory=list)
    seconds: Counter[str] = field(default_factory=Counter)
    messages: list[tuple[int, str]] = field(default_factory=list)

    def extend(self, other: "Outcome") -> None:
        self.results += other.results
        self.seconds.update(other.seconds)
        self.messages += other.messages


class Processor(logging.Handler):
    """Holds the models, and takes documents from their stored form to their exports.

    As a logging handler, it sends each warning along with its batch.
    """

    def __init__(self, job: Job) -> None:
        super().__init__()
        self._outcome = Outcome()
        logger = logging.getLogger("paxflow")
        logger.handlers, logger.propagate = [self], False
        logger.setLevel(logging.INFO)
        self.job = job
        self.plan = make_plan(job.config)
        self.pipeline = start(self.plan, job.config)
        self.writers = job.writers()
        self._descriptors: dict[object, str] = {}

    def emit(self, record: logging.LogRecord) -> None:
        self._outcome.messages.append((record.levelno, record.getMessage()))

    def description(self) -> dict[str, Any]:
        """All that decides the results, the documents apart."""
        reading = {
            k: v for k, v in asdict(self.job.reading).items() if k in ("encoding", "language")
        }
        return {
            "paxflow version": version("paxflow"),
            "steps": [_describe(step) for step in self.plan.steps],
            "formats": sorted(self.job.formats),
            "options": reading | asdict(self.job.selection),
        }

    def process(self, sources: Sequence[Source]) -> Outcome:
        self._descriptors, self.pipeline._seconds = {}, self._outcome.seconds
        self._outcome.results = self._together(sources)
        outcome, self._outcome = self._outcome, Outcome()
        return outcome

    def _together(self, sources: Sequence[Source]) -> list[Result | DocumentError]:
        said = len(self._outcome.messages)
        documents = list(map(self._read, sources))
        try:
            self.pipeline._annotate([each for each in documents if isinstance(each, Cas)])
        except Exception as error:
            if len(sources) == 1:
                return [_as_failure(error)]
            # Any of them may be the cause, and all may be half done: start each afresh.
            del self._outcome.messages[said:]
            return [result for source in sources for result in self._together([source])]
        return [self._export(each) if isinstance(each, Cas) else each for each in documents]

    def _read(self, source: Source) -> Cas | DocumentError:
        try:
            with self._timed("reading"):
                cas = read_source(source, self.job.reading, self.pipeline.typesystem)
                if self.plan.steps:
                    ensure_language(cas, self.job.reading.language)
                return cas
        except Exception as error:
            return _as_failure(error)

    def _export(self, cas: Cas) -> Result | DocumentError:
        try:
            with self._timed("writing"):
                outputs = {writer.suffix: writer.encode(cas) for writer in self.writers}
                structures = sum(_count(cas, layer) for layer in self.job.selection.layers)
                return Result(outputs, self._descriptor(cas), _count(cas, names.TOKEN), structures)
        except Exception as error:
            return _as_failure(error)

    def _descriptor(self, cas: Cas) -> str | None:
        if not any(writer.needs_typesystem for writer in self.writers):
            return None
        if cas.typesystem not in self._descriptors:
            self._descriptors[cas.typesystem] = write_descriptor(definitions_of(cas.typesystem))
        return self._descriptors[cas.typesystem]

    @contextmanager
    def _timed(self, phase: str) -> Iterator[None]:
        started = time.perf_counter()
        yield
        self._outcome.seconds.update({phase: time.perf_counter() - started})


def _count(cas: Cas, layer: str) -> int:
    return len(Layer(cas, type_)) if (type_ := find_type(layer, cas.typesystem)) else 0


def _as_failure(error: Exception) -> DocumentError:
    if isinstance(error, DocumentError):
        return DocumentError(error.message, error.line)
    return DocumentError(described(error))


def _describe(step: Step) -> dict[str, Any]:
    component = step.component
    files = {name: digests for name, value in component if (digests := _digests(value))}
    parameters = component.model_dump(mode="json", exclude=set(files), fallback=str)
    installed = package_version(type(component))
    return {
        "id": step.id,
        "component": step.component_name,
        "version": installed or _digest(Path(inspect.getfile(type(component)))),
        "parameters": parameters | files,
        "ports": {binding.name: binding.types for binding in step.bindings},
        "features": {each.name: dict(each.features) for each in step.bindings if each.features},
        **component.provenance(),
    }


def _digests(parameter: object) -> list[list[str]]:
    """What a parameter's files hold, if it is a file or a list of them, wherever they now lie."""
    paths: Sequence[Any] = parameter if isinstance(parameter, list | tuple) else [parameter]
    if all(isinstance(path, Path) and path.is_file() for path in paths):
        return [[path.name, _digest(path)] for path in paths]
    return []


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
