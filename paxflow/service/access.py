"""Who may use the service: anyone on this machine, or whoever has the token."""

import re
import socket
from hmac import compare_digest
from http import HTTPStatus
from ipaddress import ip_address

from starlette.requests import Request
from starlette.types import ASGIApp, Receive, Scope, Send

from paxflow.pipeline.errors import ConfigError
from paxflow.service.messages import RefusalError
from paxflow.service.transport import refuse

_TOKEN = re.compile(r"[A-Za-z0-9._~+=-]{8,}")
_IN_PATH = re.compile(r"/token/([^/]+)")
_MISSING = (
    "the token is missing or wrong. Send the header `Authorization: Bearer TOKEN`, "
    "or begin the path with /token/TOKEN/."
)


def listening_address(
    host: str, port: int, token: str | None, no_token: bool
) -> tuple[socket.AddressFamily, tuple[str, int]]:
    """The address to bind, if the service may be reached there in the way that it is set up."""
    if token is not None and no_token:
        raise ConfigError("--no-token contradicts --token or PAXFLOW_TOKEN. Give only one.")
    if token is not None and not _TOKEN.fullmatch(token):
        raise ConfigError(
            "the token must have 8 or more letters, digits or marks out of ._~+=- . "
            "Make one with `openssl rand -hex 16`."
        )
    try:
        found = socket.getaddrinfo(host.strip("[]"), port, type=socket.SOCK_STREAM)
    except (OSError, UnicodeError):
        raise ConfigError(f"'{host}' is no address or known name. Check --host.") from None
    family, *_, (address, *_) = min(found, key=lambda each: each[0] != socket.AF_INET)
    if not (token or no_token or ip_address(address).is_loopback):
        raise ConfigError(
            f"other machines can reach {host}, so the service needs a token. "
            "Set PAXFLOW_TOKEN or --token, or give --no-token to let anyone use it."
        )
    return family, (str(address), port)


class TokenGuard:
    """INCEpTION, DUUI and a browser take only an address, so the token may stand in the path."""

    def __init__(self, app: ASGIApp, token: str) -> None:
        self._app, self._token = app, token.encode()

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request, app = Request(scope), self._app
        scheme, _, given = request.headers.get("authorization", "").partition(" ")
        given = given.strip() if scheme.lower() == "bearer" else ""
        if prefix := _IN_PATH.match(scope["path"]):
            given, scope = prefix[1], {**scope, "root_path": prefix[0]}
        if scope["path"] != "/health" and not compare_digest(given.encode(), self._token):
            app = refuse(request, RefusalError(HTTPStatus.UNAUTHORIZED, _MISSING))
        await app(scope, receive, send)
