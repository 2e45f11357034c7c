"""`paxflow serve`, and `paxflow descriptor` for the Java annotator that calls it."""

from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from paxflow.cli import options
from paxflow.cli.messages import logger
from paxflow.pipeline.errors import ConfigError, NotInstalledError
from paxflow.pipeline.model.output import chosen_layers
from paxflow.pipeline.model.plan import make_plan
from paxflow.service.messages import Limits

_Option = typer.Option
_HOST, _PORT = "127.0.0.1", 9714
_LONGEST_TIMEOUT = 86_400


def serve(
    config: options.Config = "default",
    settings: options.Settings = None,
    layers: options.Layers = None,
    host: Annotated[
        str, _Option(metavar="ADDRESS", help="Any other than loopback needs a token.")
    ] = _HOST,
    port: Annotated[int, _Option(min=0, max=65535, metavar="N", help="0: any free one.")] = _PORT,
    token: Annotated[
        str | None, _Option(envvar="PAXFLOW_TOKEN", help="The secret that clients must send.")
    ] = None,
    no_token: Annotated[
        bool, _Option("--no-token", help="Serve anyone who can reach the address.")
    ] = False,
    workers: Annotated[
        int, _Option(min=1, metavar="N", help="Processes, each with its own models.")
    ] = Limits.workers,
    queue: Annotated[
        int, _Option(min=0, metavar="N", help="Requests that may wait; 503 for more.")
    ] = Limits.queue,
    timeout: Annotated[
        float,
        _Option(min=0.001, max=_LONGEST_TIMEOUT, metavar="SECONDS", help="For one document; 504."),
    ] = Limits.timeout,
    max_megabytes: Annotated[
        int, _Option(min=1, metavar="N", help="Refuse larger requests with 413.")
    ] = Limits.max_megabytes,
    max_characters: Annotated[
        int, _Option(min=1, metavar="N", help="Refuse longer texts with 413.")
    ] = Limits.max_characters,
) -> None:
    """Serve a pipeline over HTTP, to programs, browsers, UIMA, INCEpTION and DUUI."""
    if not all(map(find_spec, ("fastapi", "fastapi_offline", "uvicorn"))):
        raise NotInstalledError("the service needs FastAPI. Run: pip install 'paxflow[serve]'")
    from paxflow.service import access, server
    from paxflow.service.annotator import Setup

    family, address = access.listening_address(host, port, token, no_token)
    parsed = options.configure(config, settings)
    plan = make_plan(parsed)
    limits = Limits(max_megabytes, max_characters, timeout, workers, queue)
    setup = Setup(parsed, chosen_layers(plan, layers), limits)
    server.run(plan, setup, family, address, token)


def descriptor(
    config: options.Config = "default",
    settings: options.Settings = None,
    url: Annotated[
        str, _Option("--url", metavar="URL", help="Where the service will listen.")
    ] = f"http://{_HOST}:{_PORT}",
    file: Annotated[
        Path | None, _Option("--output", "-o", metavar="FILE", help="Write to this file.")
    ] = None,
) -> None:
    """Print the UIMA analysis engine descriptor of a pipeline that is served."""
    from paxflow.hosts.uima import engine_descriptor

    if not url.startswith(("http://", "https://")):
        raise ConfigError(f"'{url}' is no URL. Write it like http://{_HOST}:{_PORT}.")
    plan = make_plan(options.configure(config, settings))
    for skip in plan.skipped:
        logger.warning("%s", skip)
    xml = engine_descriptor(plan, url).encode()
    if file:
        file.write_bytes(xml)
    else:
        typer.echo(xml, nl=False)
