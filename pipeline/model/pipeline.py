"""A loaded pipeline, and the ways to run it from Python."""

import logging
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from cassis import Cas, TypeSystem

from paxflow.pipeline.errors import ConfigError, DocumentError
from paxflow.pipeline.model.config import ConfigSource, PipelineConfig, read_config
from paxflow.pipeline.model.plan import Plan, make_plan
from paxflow.pipeline.model.wiring import has_layer
from paxflow.typesystem.document import DEFAULT_LANGUAGE, new_document

logger = logging.getLogger(__name__)

T = TypeVar("T")

_BATCH_CHARACTERS = 50_000
_BATCH_DOCUMENTS = 256


class Pipeline:
    """Steps that annotate documents one after another. It takes the arguments of `load`."""

    def __init__(
        self, plan: ConfigSource | Plan = "default", settings: Mapping[str, Any] | None = None
    ) -> None:
        self._plan: Plan = plan if isinstance(plan, Plan) else load(plan, settings)._plan

    @property
    def typesystem(self) -> TypeSystem:
        """The types of the documents that this pipeline makes."""
        return self._plan.typesystem

    def __call__(self, text: str | Cas, *, language: str = DEFAULT_LANGUAGE) -> Cas:
        """Annotate one text."""
        annotate(self._plan, [cas := self._document(text, None, language)])
        return cas

    def process(self, cas: Cas) -> Cas:
        """Annotate an existing document in place, adding the types that the steps need."""
        if not isinstance(cas, Cas):
            raise TypeError("process() takes a cassis.Cas. For a text, call the pipeline itself.")
        return self(cas)

    def stream(
        self, texts: Iterable[str | tuple[object, str] | Cas], *, language: str = DEFAULT_LANGUAGE
    ) -> Iterator[Cas]:
        """Annotate texts or documents lazily, in batches, and in order.

        A text is called `text-1`, `text-2` and so on, unless it comes as `(name, text)`.
        """
        if isinstance(texts, str):
            raise TypeError("stream() takes many texts. For one text, call the pipeline itself.")
        if hasattr(texts, "columns"):  # a DataFrame would give the names of its columns
            raise TypeError("stream() takes texts or pairs. Give it zip(frame.id, frame.text).")
        named = (
            item if isinstance(item, tuple) and len(item) == 2 else (f"text-{number}", item)
            for number, item in enumerate(texts, 1)
        )
        documents = (self._document(text, str(name), language) for name, text in named)
        for batch in batches(documents, lambda cas: len(cas.sofa_string or "")):
            annotate(self._plan, batch)
            yield from batch

    def _document(self, text: object, name: str | None, language: str) -> Cas:
        if isinstance(text, str):
            return new_document(text, self.typesystem, name, language)
        if isinstance(text, Cas):
            return text
        which = f" ({name})" if name else ""
        raise TypeError(
            f"a pipeline takes a str or a cassis.Cas, not {type(text).__name__}{which}."
        )


def annotate(plan: Plan, documents: Sequence[Cas]) -> Counter[str]:
    """Run the steps over one batch. Returns the seconds that each took."""
    for cas in documents:
        foreign = cas.typesystem is not plan.typesystem
        for name in plan.inputs:
            if not has_layer(cas, name, may_be_empty=foreign):
                raise DocumentError(
                    f"the document has no {name} layer, which the pipeline lists under "
                    "`inputs:`. Supply it, or add a step that writes it."
                )
        for step in plan.steps if foreign else ():
            step.prepare(cas)
    seconds = Counter[str]()
    for step in plan.steps if documents else ():
        with timed(step.id, seconds):
            step.run(documents)
    return seconds


@contextmanager
def timed(phase: str, seconds: Counter[str]) -> Iterator[None]:
    started = time.perf_counter()
    yield
    seconds.update({phase: time.perf_counter() - started})


def batches(
    documents: Iterable[T],
    size: Callable[[T], int],
    most_characters: int = _BATCH_CHARACTERS,
    most_items: int = _BATCH_DOCUMENTS,
) -> Iterator[list[T]]:
    """Enough documents at a time to keep a parser busy, and few enough to bound memory."""
    batch, characters = [], 0
    for document in documents:
        batch.append(document)
        characters += size(document)
        if characters >= most_characters or len(batch) >= most_items:
            yield batch
            batch, characters = [], 0
    if batch:
        yield batch


def load(config: ConfigSource = "default", settings: Mapping[str, Any] | None = None) -> Pipeline:
    """Check a shipped pipeline, a YAML file or a list of steps, and load its models.

    A listed step is a component's name, a mapping as in YAML, or a `Component`.
    `settings` overrides parameters, as in `{"spacy.entities": True}`.
    """
    parsed = read_config(config)
    parsed.override(settings or {})
    return start(make_plan(parsed), parsed)


def start(plan: Plan, config: PipelineConfig) -> Pipeline:
    """Load the models of a pipeline that passed its check."""
    for warning in (*plan.skipped, *plan.warnings):
        logger.warning("%s", warning)
    locations = {step.id: step.location for step in config.steps}
    for step in plan.steps:
        try:
            step.load()
        except ConfigError as error:
            problem = config.file.problem(locations[step.id], f"step '{step.id}': {error}")
            raise ConfigError(problem) from error
    return Pipeline(plan)
