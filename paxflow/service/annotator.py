"""The pipeline in a service's worker."""

import logging
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from http import HTTPStatus

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import ReadOptions, Source
from paxflow.pipeline.model.config import PipelineConfig
from paxflow.pipeline.model.pipeline import start
from paxflow.pipeline.model.plan import make_plan
from paxflow.pipeline.running.documents import read_source
from paxflow.service.diagnosis import reading
from paxflow.service.messages import Limits, RefusalError
from paxflow.typesystem.document import DEFAULT_LANGUAGE, ensure_language

logger = logging.getLogger(__name__)


class _BoundedOptions(ReadOptions):
    def check_length(self, characters: int, line: int | None = None) -> None:
        with _as_too_large():
            super().check_length(characters, line)

    def check_size(self, size: int) -> None:
        with _as_too_large():
            super().check_size(size)


@contextmanager
def _as_too_large() -> Iterator[None]:
    try:
        yield
    except DocumentError as error:
        raise RefusalError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, error.message) from None


@dataclass(frozen=True)
class Setup:
    """All that a worker needs to know of the service."""

    config: PipelineConfig
    layers: tuple[str, ...]
    """The layers that a request gets unless it names others."""
    limits: Limits


class Annotator:
    """The loaded pipeline, with the service's limits on what it reads."""

    def __init__(self, setup: Setup) -> None:
        self.layers, self._limits = setup.layers, setup.limits
        self.plan = make_plan(setup.config)
        self.pipeline = start(self.plan, setup.config)
        self._warned: set[int] = set()

    def options(self, language: str = DEFAULT_LANGUAGE, encoding: str | None = None) -> ReadOptions:
        return _BoundedOptions(
            encoding=encoding,
            language=language,
            max_characters=self._limits.max_characters,
            max_megabytes=self._limits.max_megabytes,
        )

    def read(self, source: Source, options: ReadOptions) -> Cas:
        with reading():
            return read_source(source, options, self.pipeline.typesystem)

    def annotate(self, cas: Cas, language: str) -> None:
        self.settle_language(cas, language)
        self.pipeline.process(cas)

    def settle_language(self, cas: Cas, default: str) -> str:
        """The language that the steps will take the document to be in."""
        if not self.plan.steps:
            return default
        ensure_language(cas, default)
        return str(cas.document_language)

    def warn_once(self, message: str, about: Hashable = None) -> None:
        """For a fault in a host's set-up, which each of its requests repeats."""
        if (key := hash(about or message)) not in self._warned:
            self._warned.add(key)
            logger.warning("%s", message)
