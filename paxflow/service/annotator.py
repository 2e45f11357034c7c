"""The pipeline in a service's worker."""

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
from paxflow.typesystem.document import DEFAULT_LANGUAGE


class _BoundedOptions(ReadOptions):
    def check_length(self, characters: int, line: int | None = None) -> None:
        try:
            super().check_length(characters, line)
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

    def options(self, language: str = DEFAULT_LANGUAGE, encoding: str | None = None) -> ReadOptions:
        most = self._limits.max_characters
        return _BoundedOptions(encoding=encoding, language=language, max_characters=most)

    def read(self, source: Source, options: ReadOptions) -> Cas:
        with reading():
            return read_source(source, options, self.pipeline.typesystem)
