"""Runs requests' handlers in a worker, alone or in a batch, and maps errors to status codes."""

import logging
import signal
from collections import defaultdict
from collections.abc import Sequence
from http import HTTPStatus
from typing import Any, Literal, NamedTuple

from paxflow.pipeline.errors import (
    ConfigError,
    DocumentError,
    OptionNames,
    described,
    option_names,
    sendable,
)
from paxflow.pipeline.model.pipeline import annotate
from paxflow.pipeline.registry import preload_formats
from paxflow.pipeline.running.engine.logs import LogCapture, LogRecords
from paxflow.service.annotator import Annotator, Setup
from paxflow.service.duui import process_for_duui
from paxflow.service.inception import predict
from paxflow.service.messages import RefusalError, Request, Response
from paxflow.service.processing import Submission, process
from paxflow.typesystem.lookup import TypeSystemError

Protocol = Literal["paxflow", "inception", "duui"]
Task = tuple[Protocol, Request]
Reply = tuple[Response | RefusalError, LogRecords]

BATCHED_PROTOCOL: Protocol = "paxflow"
"""Only its requests may come several at a time."""

_HANDLERS = {"paxflow": process, "inception": predict, "duui": process_for_duui}
_OPTION_NAMES = OptionNames(
    encoding="a charset in the Content-Type",
    replace_bad_bytes=None,
    input_format="the parameter `from`",
    html_input="from=html",
    xmi_output="format=xmi",
    typesystem="the field `typesystem`",
)


class _Member(NamedTuple):
    """A request in a batch, with what was logged while it was read."""

    task: Task
    submission: Submission
    log: LogRecords


class RequestProcessor:
    """It loads all that a request may need in advance, outside any request's time limit."""

    def __init__(self, setup: Setup) -> None:
        # A supervisor may signal the whole process group, and running requests must still finish.
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        option_names.set(_OPTION_NAMES)
        preload_formats()
        self._annotator = Annotator(setup)
        self._log = LogCapture()

    def description(self) -> dict[str, Any]:
        return {}

    def process(self, tasks: Sequence[Task]) -> list[Reply]:
        """Each request gets the answer and the warnings that it would get alone."""
        if len(tasks) == 1:
            return [self._alone(tasks[0])]
        replies: dict[int, Reply] = {}
        # A model warns only once of each language that it is not for.
        by_language: dict[str, dict[int, _Member]] = defaultdict(dict)
        for number, task in enumerate(tasks):
            try:
                submission = Submission(self._annotator, task[1])
                language = self._annotator.settle_language(submission.cas, submission.language)
                by_language[language][number] = _Member(task, submission, self._log.drain())
            except Exception:
                replies[number] = self._alone(task)
        for group in by_language.values():
            replies.update(zip(group, self._together(list(group.values())), strict=True))
        return [replies[number] for number in range(len(tasks))]

    def _together(self, members: Sequence[_Member]) -> list[Reply]:
        """If a step fails or warns, nothing says for which document, so each is done afresh."""
        try:
            annotate(self._annotator.plan, [member.submission.cas for member in members])
            has_failed = False
        except Exception:
            has_failed = True
        warnings = [record for record in self._log.drain() if record[0] >= logging.WARNING]
        if not (has_failed or warnings):
            return list(map(self._answered, members))
        replies = [self._alone(member.task) for member in members]
        repeated = {record for _, log in replies for record in log}
        replies[0][1].extend(record for record in warnings if record not in repeated)
        return replies

    def _answered(self, member: _Member) -> Reply:
        try:
            return member.submission.answer(), member.log + self._log.drain()
        except Exception:
            return self._alone(member.task)

    def _alone(self, task: Task) -> Reply:
        self._log.drain()  # of an attempt that came to nothing
        return self._handle(task), self._log.drain()

    def _handle(self, task: Task) -> Response | RefusalError:
        protocol, request = task
        try:
            return _HANDLERS[protocol](self._annotator, request)
        except RefusalError as error:
            return sendable(error)
        except (DocumentError, TypeSystemError) as error:
            return RefusalError(HTTPStatus.UNPROCESSABLE_ENTITY, str(error))
        except ConfigError as error:
            return RefusalError(HTTPStatus.BAD_REQUEST, str(error))
        except Exception as error:
            message = f"the pipeline failed on this document ({described(error)})."
            return RefusalError(HTTPStatus.INTERNAL_SERVER_ERROR, message)
