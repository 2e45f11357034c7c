"""The work of `paxflow run` in a worker: read, annotate and render a batch of documents."""

import hashlib
import inspect
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

from cassis import Cas

from paxflow.pipeline.errors import DocumentError, as_document_error, debugging
from paxflow.pipeline.formats.merging import MergingWriter
from paxflow.pipeline.formats.reader import ReadOptions, Source
from paxflow.pipeline.formats.uima.descriptor import write_descriptor
from paxflow.pipeline.formats.writer import Selection, Writer
from paxflow.pipeline.model.config import PipelineConfig
from paxflow.pipeline.model.pipeline import annotate, start, timed
from paxflow.pipeline.model.plan import make_plan
from paxflow.pipeline.model.step import Step
from paxflow.pipeline.registry import allow_formats, find_writer, package_version
from paxflow.pipeline.running.documents import read_for
from paxflow.pipeline.running.engine.worker import BatchResult
from paxflow.pipeline.running.rendered import Rendered
from paxflow.typesystem import names
from paxflow.typesystem.foreign import definitions_of
from paxflow.typesystem.layer import Layer
from paxflow.typesystem.lookup import find_type

_DECISIVE_OPTIONS = (
    *("encoding", "language", "keep_fields", "html", "replace_bad_bytes"),
    *("layers", "min_confidence", "modifiers"),
)


@dataclass(frozen=True)
class Job:
    """All that a worker needs to know of a run."""

    config: PipelineConfig
    reading: ReadOptions
    formats: tuple[str, ...]
    selection: Selection
    columns: int | None = None
    """The terminal's width, if the output goes to one."""
    debug: bool = False

    def writers(self) -> list[Writer]:
        return [find_writer(name)(self.selection, self.columns) for name in self.formats]


@dataclass(frozen=True)
class Result:
    """One document in each format, by the format's suffix."""

    outputs: dict[str, Rendered]
    typesystem: str | None
    words: int
    structures: int


class JobProcessor:
    """Holds the models, and takes documents from their stored form to their exports."""

    def __init__(self, job: Job) -> None:
        self.job = job
        debugging.set(job.debug)
        allow_formats(job.reading.format, *job.formats, folders=[job.config.folder])
        self.plan = make_plan(job.config)
        start(self.plan, job.config)
        self.writers = job.writers()
        self._descriptors: dict[object, str] = {}

    def description(self) -> dict[str, Any]:
        """All that decides the results, the documents apart."""
        options = asdict(self.job.reading) | vars(self.job.selection)
        return {
            "paxflow version": version("paxflow"),
            "steps": [_describe(step) for step in self.plan.steps],
            "formats": sorted(self.job.formats),
            "options": {name: options[name] for name in _DECISIVE_OPTIONS},
        }

    def process(self, sources: Sequence[Source]) -> BatchResult[Result]:
        """If a step raises, the engine starts each document afresh, as all may be half done."""
        self._descriptors, seconds = {}, Counter[str]()
        with timed("reading", seconds):
            documents = [read_for(self.plan, source, self.job.reading) for source in sources]
        seconds.update(annotate(self.plan, [each for each in documents if isinstance(each, Cas)]))
        with timed("writing", seconds):
            results = [self._export(each) if isinstance(each, Cas) else each for each in documents]
        return BatchResult(results, seconds)

    def _export(self, cas: Cas) -> Result | DocumentError:
        try:
            outputs = dict(_outputs(self.writers, cas))
            structures = sum(_count(cas, layer) for layer in self.job.selection.layers)
            return Result(outputs, self._descriptor(cas), _count(cas, names.TOKEN), structures)
        except Exception as error:
            return as_document_error(error)

    def _descriptor(self, cas: Cas) -> str | None:
        if not any(writer.needs_typesystem for writer in self.writers):
            return None
        if cas.typesystem not in self._descriptors:
            self._descriptors[cas.typesystem] = write_descriptor(definitions_of(cas.typesystem))
        return self._descriptors[cas.typesystem]


def _outputs(writers: Sequence[Writer], cas: Cas) -> Iterator[tuple[str, Rendered]]:
    """Formats that summarise a document in the same way, as the graphs do, share the summary."""
    parts: dict[object, Rendered] = {}
    for writer in writers:
        if not isinstance(writer, MergingWriter):
            yield writer.suffix, Rendered(writer.encode_lazily(cas))
            continue
        if (method := type(writer).summary) not in parts:
            parts[method] = Rendered([writer.part(cas)])
        yield writer.suffix, parts[method]


def _count(cas: Cas, layer: str) -> int:
    return len(Layer(cas, type_)) if (type_ := find_type(layer, cas.typesystem)) else 0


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
