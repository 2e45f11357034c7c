"""The `paxflow` command."""

import sys
from importlib import import_module
from importlib.metadata import version
from pkgutil import iter_modules
from typing import Annotated

import typer

from paxflow.cli import messages
from paxflow.cli.help import Command, CommandList, Overview
from paxflow.pipeline.errors import ConfigError

_COMMANDS = {
    "run": "run",
    "check": "describe",
    "components": "describe",
    "typesystem": "describe",
    "copy": "copy",
    "evaluate": "evaluate",
    "query": "query",
    "ask": "ask",
    "serve": "serve",
    "descriptor": "serve",
}
"""The module that has each command's function."""


def _app(asked: str | None) -> typer.Typer:
    """If a command is asked for, the others are not even imported."""
    app = typer.Typer(
        cls=Overview,
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_options)
    if asked in _COMMANDS:
        _add(app, {asked: _COMMANDS[asked]})
    else:
        _add(app, _COMMANDS)
        trainers = iter_modules(import_module(f"{__name__}.train").__path__)
        train = typer.Typer(cls=CommandList, no_args_is_help=True, rich_markup_mode=None)
        _add(train, {each.name: f"train.{each.name}" for each in trainers})
        app.add_typer(train, name="train", help="Fit a model to your data.")
        infoboxes = typer.Typer(cls=CommandList, no_args_is_help=True, rich_markup_mode=None)
        _add(infoboxes, {"align": "infoboxes", "complete": "infoboxes"})
        app.add_typer(infoboxes, name="infoboxes", help="Align and complete Wikipedia's infoboxes.")
    return app


def _add(app: typer.Typer, commands: dict[str, str]) -> None:
    for name, module in commands.items():
        app.command(cls=Command)(getattr(import_module(f"{__name__}.{module}"), name))


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"paxflow {version('paxflow')}")
        raise typer.Exit


def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Turn English text into predicate-argument structures: who did what to whom.

    Try: paxflow run --text "Anna did not buy the car."

    `paxflow COMMAND --help` gives a command's options.
    """


def _run_command() -> None:
    try:
        _app(sys.argv[1] if sys.argv[1:] else None)(prog_name="paxflow")
    except SystemExit:
        if sys.stdout:
            sys.stdout.flush()  # now, while a failure can still be reported
        raise


def main() -> None:
    """Exit with 0 if all is done, 1 if some documents failed, and 2 for wrong usage or config."""
    messages.send_to_standard_error()
    try:
        _run_command()
    except BrokenPipeError:  # `head` has all that it wants
        messages.drop_unwritable_output()
        sys.exit(0)
    except ConfigError as error:
        for problem in error.problems:
            messages.logger.error("%s", problem)
        sys.exit(2)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        messages.logger.error("%s%s. Check the path and the free space.", place, error.strerror)
        messages.drop_unwritable_output()
        sys.exit(1)
