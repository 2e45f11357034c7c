"""Starting the service, and ending it without cutting a request off."""

import logging
import math
import signal
import socket
from contextlib import closing

import uvicorn

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.model.plan import Plan
from paxflow.service.access import TokenGuard
from paxflow.service.annotator import Setup
from paxflow.service.pool import Pool
from paxflow.service.routes import make_app

logger = logging.getLogger(__name__)

_UPGRADE_WARNINGS = ("Unsupported upgrade request", "No supported WebSocket library")


class _Server(uvicorn.Server):
    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        logger.info("Stopping as soon as every request is answered.")
        await super().shutdown(sockets)


def run(
    plan: Plan,
    setup: Setup,
    family: socket.AddressFamily,
    address: tuple[str, int],
    token: str | None,
) -> None:
    """Serve until SIGTERM or Ctrl-C. The port is taken at once, and opened when all is loaded."""
    limits = setup.limits
    with _bound(family, address) as listener, closing(Pool(setup)) as pool:
        app = make_app(plan, pool)
        # Each request of a full queue may use all its time. This only ends those that never read.
        patience = limits.timeout * (2 + limits.queue / limits.workers)
        config = uvicorn.Config(
            TokenGuard(app, token) if token else app,
            log_config=None,
            access_log=False,
            lifespan="off",
            ws="none",
            # Java's client offers to upgrade to HTTP/2. h11 declines, but httptools answers 400.
            http="h11",
            timeout_graceful_shutdown=math.ceil(patience),
        )
        logging.getLogger("uvicorn.error").addFilter(_is_not_about_upgrades)
        server = _Server(config)
        pool.wait_until_ready()
        # uvicorn passes a signal on to these when it has finished, and we then exit with 0.
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda *_: setattr(server, "should_exit", True))
        listener.listen()
        logger.info("Serving at %s", _url(listener, token))
        server.run([listener])


def _is_not_about_upgrades(record: logging.LogRecord) -> bool:
    """A declined upgrade is no fault, and uvicorn's advice to install more does not apply."""
    return not record.getMessage().startswith(_UPGRADE_WARNINGS)


def _bound(family: socket.AddressFamily, address: tuple[str, int]) -> socket.socket:
    # asyncio switches Nagle's algorithm off only where the protocol is named.
    listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind(address)
    except OSError as error:
        listener.close()
        raise ConfigError(
            f"port {address[1]} of {address[0]} cannot be had ({error.strerror}). "
            "Give another --port or --host."
        ) from None
    return listener


def _url(listener: socket.socket, token: str | None) -> str:
    host, port, *_ = listener.getsockname()
    return f"http://{f'[{host}]' if ':' in host else host}:{port}/{'token/TOKEN/' if token else ''}"
