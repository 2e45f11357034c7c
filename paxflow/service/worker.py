"""Runs a request's handler in a worker, and maps its errors to status codes."""

import signal
from http import HTTPStatus
from typing import Any, Literal

from paxflow.pipeline.errors import (
    ConfigError,
    DocumentError,
    OptionNames,
    described,
    option_names,
    sendable,
)
from paxflow.pipeline.registry import preload_formats
from paxflow.service.annotator import Annotator, Setup
from paxflow.service.duui import process_for_duui
from paxflow.service.inception import predict
from paxflow.service.messages import RefusalError, Request, Response
from paxflow.service.processing import process
from paxflow.typesystem.lookup import TypeSystemError

Protocol = Literal["paxflow", "inception", "duui"]

_HANDLERS = {"paxflow": process, "inception": predict, "duui": process_for_duui}
_OPTION_NAMES = OptionNames(
    encoding="a charset in the Content-Type",
    replace_bad_bytes=None,
    input_format="the parameter `from`",
    html_input="from=html",
    xmi_output="format=xmi",
    typesystem="the field `typesystem`",
)


class RequestProcessor:
    """It loads all that a request may need in advance, outside any request's time limit."""

    def __init__(self, setup: Setup) -> None:
        # A supervisor may signal the whole process group, and running requests must still finish.
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        option_names.set(_OPTION_NAMES)
        preload_formats()
        self._annotator = Annotator(setup)

    def description(self) -> dict[str, Any]:
        return {}

    def process(self, task: tuple[Protocol, Request]) -> Response | RefusalError:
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
