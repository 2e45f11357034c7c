"""Receives a request within the limits, relays it to a worker, and builds the HTTP response."""

import asyncio
import logging
from collections.abc import AsyncIterator, Mapping
from http import HTTPStatus
from typing import Any

from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response

from paxflow.pipeline.formats.escaping import one_line
from paxflow.pipeline.formats.json_text import to_json
from paxflow.service import messages
from paxflow.service.messages import Limits, RefusalError
from paxflow.service.pool import Pool
from paxflow.service.worker import Protocol

logger = logging.getLogger(__name__)

_MOST_WARNINGS, _LONGEST_WARNING, _LONGEST_MESSAGE = 5, 400, 2000
_HEADERS = {
    HTTPStatus.UNAUTHORIZED: {"WWW-Authenticate": "Bearer"},
    HTTPStatus.SERVICE_UNAVAILABLE: {"Retry-After": "1"},
}


async def relay(
    pool: Pool, request: Request, protocol: Protocol, parameters: Mapping[str, Any] | None = None
) -> Response:
    with pool.reserve():
        body = b"".join([chunk async for chunk in _bounded(request, pool.limits)])
        message = messages.Request(body, request.headers.get("content-type", ""), parameters or {})
        answer, log = await pool.submit(protocol, message, request.is_disconnected)
    if isinstance(answer, RefusalError):
        raise answer
    response = respond(answer.body, answer.media_type)
    warnings = [text for level, text in log if level >= logging.WARNING]
    for warning in warnings[:_MOST_WARNINGS]:
        logger.warning("%s", warning)
        line = one_line(warning).encode("unicode_escape")[:_LONGEST_WARNING].strip()
        response.headers.append("Paxflow-Warning", line.decode())
    return response


async def discard_body(request: Request, limits: Limits) -> None:
    """None of it is kept, so it may be of any size."""
    async for _ in _chunks(request, limits):
        pass


async def _bounded(request: Request, limits: Limits) -> AsyncIterator[bytes]:
    """The body, as long as it is not too large."""
    received = 0
    _check_size(int(request.headers.get("content-length", 0)), limits)
    async for chunk in _chunks(request, limits):
        _check_size(received := received + len(chunk), limits)
        yield chunk


async def _chunks(request: Request, limits: Limits) -> AsyncIterator[bytes]:
    """The body, as long as it is not too slow."""
    stream = request.stream()
    deadline = asyncio.get_running_loop().time() + limits.timeout
    while True:
        try:
            async with asyncio.timeout_at(deadline):
                chunk = await anext(stream, None)
        except (TimeoutError, ClientDisconnect):
            message = f"the body did not arrive within {limits.timeout:g} s. Send it again."
            raise RefusalError(HTTPStatus.REQUEST_TIMEOUT, message) from None
        if chunk is None:
            return
        yield chunk


def _check_size(size: int, limits: Limits) -> None:
    if size > limits.max_megabytes * 1_000_000:
        raise RefusalError(
            HTTPStatus.REQUEST_ENTITY_TOO_LARGE,
            f"the request is larger than the limit of {limits.max_megabytes} MB. "
            "Split the document, or raise --max-megabytes.",
        )


def respond(body: bytes | str, media_type: str, status: int = HTTPStatus.OK) -> Response:
    charset = "" if media_type == "application/json" else "; charset=utf-8"
    # The address may hold the token, and a user's text must never be taken for a page.
    headers = {"Referrer-Policy": "no-referrer", "X-Content-Type-Options": "nosniff"}
    return Response(body, status, headers, media_type + charset)


def refuse(request: Request, refusal: RefusalError) -> Response:
    """In JSON, or as plain text for those who ask for text: a browser, or the Java annotator."""
    message = refusal.message[:_LONGEST_MESSAGE].encode("utf-8", "backslashreplace").decode()
    if refusal.status in (HTTPStatus.INTERNAL_SERVER_ERROR, HTTPStatus.GATEWAY_TIMEOUT):
        logger.error("%s", message)
    if request.headers.get("accept", "").startswith(("text/plain", "text/html")):
        response = respond(f"{message}\n", "text/plain", refusal.status)
    else:
        response = respond(to_json({"detail": message}), "application/json", refusal.status)
    response.headers.update(_HEADERS.get(refusal.status, {}))
    return response
