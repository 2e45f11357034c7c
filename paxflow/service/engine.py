"""What lives in a worker: the pipeline, and the care that every protocol needs around it."""

import logging
import signal
from collections.abc import Callable
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any

from cassis import Cas

from paxflow.pipeline.errors import ConfigError, DocumentError, described, sendable
from paxflow.pipeline.formats.reader import ReadOptions, Source
from paxflow.pipeline.model.config import PipelineConfig
from paxflow.pipeline.model.pipeline import start
from paxflow.pipeline.model.plan import make_plan
from paxflow.pipeline.running.documents import read_source
from paxflow.service.diagnosis import reading
from paxflow.service.messages import Answer, Limits, Question, RefusalError
from paxflow.typesystem.document import DEFAULT_LANGUAGE
from paxflow.typesystem.lookup import TypeSystemError

Handler = Callable[["Engine", Question], Answer]
Warnings = list[str]
Reply = tuple[Answer | RefusalError, Warnings]

# The readers' and writers' remedies are worded for the command line.
_REWORDED = {
    "with --typesystem, or put it beside the file as TypeSystem.xml": "in the field `typesystem`",
    "with --typesystem": "in the field `typesystem`",
    "with --encoding": "as the Content-Type's charset",
    "--encoding": "a charset in the Content-Type",
    "--from html": "from=html",
    "--from": "the parameter `from`",
    "-f xmi": "format=xmi",
}


class _BoundedOptions(ReadOptions):
    def check_length(self, characters: int, line: int | None = None) -> None:
        try:
            super().check_length(characters, line)
        except DocumentError as error:
            raise RefusalError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, error.message) from None


@dataclass(frozen=True)
class Setup:
    config: PipelineConfig
    layers: tuple[str, ...]
    """The PAS layers that a request gets unless it names others."""
    limits: Limits


class Engine(logging.Handler):
    """As a logging handler, it sends each warning along with its request's answer."""

    def __init__(self, setup: Setup) -> None:
        super().__init__(logging.WARNING)
        # A supervisor may signal the whole process group, and running requests must still finish.
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        self._warnings: Warnings = []
        logger = logging.getLogger("paxflow")
        logger.handlers, logger.propagate = [self], False
        self.layers, self._limits = setup.layers, setup.limits
        self.plan = make_plan(setup.config)
        self.pipeline = start(self.plan, setup.config)

    def emit(self, record: logging.LogRecord) -> None:
        self._warnings.append(_reworded(record.getMessage()))

    def description(self) -> dict[str, Any]:
        return {"warnings": self._warnings}

    def process(self, task: tuple[Handler, Question]) -> Reply:
        handler, question = task
        self._warnings = []
        try:
            return handler(self, question), self._warnings
        except Exception as error:
            return _as_refusal(error), self._warnings

    def options(self, language: str = DEFAULT_LANGUAGE, encoding: str | None = None) -> ReadOptions:
        most = self._limits.max_characters
        return _BoundedOptions(encoding=encoding, language=language, max_characters=most)

    def read(self, source: Source, options: ReadOptions) -> Cas:
        with reading():
            return read_source(source, options, self.pipeline.typesystem)


def _as_refusal(error: Exception) -> RefusalError:
    match error:
        case RefusalError():
            return sendable(error)
        case DocumentError() | TypeSystemError():
            return RefusalError(HTTPStatus.UNPROCESSABLE_ENTITY, _reworded(str(error)))
        case ConfigError():
            return RefusalError(HTTPStatus.BAD_REQUEST, str(error))
    message = f"the pipeline failed on this document ({described(error)})."
    return RefusalError(HTTPStatus.INTERNAL_SERVER_ERROR, message)


def _reworded(message: str) -> str:
    for flag, parameter in _REWORDED.items():
        message = message.replace(flag, parameter)
    return message
