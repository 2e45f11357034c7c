"""The messages between the server and its workers."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from http import HTTPStatus
from typing import Any


@dataclass(frozen=True)
class Limits:
    """Each is a flag of `paxflow serve`."""

    max_megabytes: int = 20
    max_characters: int = 1_000_000
    timeout: float = 120
    workers: int = 1
    queue: int = 64


@dataclass(frozen=True)
class Request:
    """An HTTP request whose body is still unparsed."""

    body: bytes
    content_type: str = ""
    parameters: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Response:
    """The body of a successful HTTP response."""

    body: bytes
    media_type: str


class RefusalError(Exception):
    """An error response. The message gives the cause, and then the remedy."""

    def __init__(self, status: HTTPStatus, message: str) -> None:
        super().__init__(status, message)
        self.status, self.message = status, message


def bad_request(message: str) -> RefusalError:
    return RefusalError(HTTPStatus.BAD_REQUEST, message)
