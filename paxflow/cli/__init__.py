"""The `paxflow` command."""

import sys
from importlib.metadata import version
from typing import Annotated

import typer

from paxflow.cli import describe, evaluate, messages, query, run, serve, train_sift, train_vote
from paxflow.pipeline.errors import ConfigError

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(run.run)
app.command()(describe.check)
app.command()(describe.components)
app.command()(describe.typesystem)
app.command()(evaluate.evaluate)
app.command()(query.query)
app.command()(serve.serve)
app.command()(serve.descriptor)

train = typer.Typer(no_args_is_help=True, rich_markup_mode=None, help="Fit a model to your data.")
train.command()(train_sift.sift)
train.command()(train_vote.vote)
app.add_typer(train, name="train")


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"paxflow {version('paxflow')}")
        raise typer.Exit


@app.callback()
def _options(
    _: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Turn English text into predicate-argument structures: who did what to whom.

    Try: paxflow run --text "Anna did not buy the car."
    """


def main() -> None:
    """Exit with 0 if all is done, 1 if some documents failed, and 2 for wrong usage or config."""
    messages.send_to_standard_error()
    try:
        app(prog_name="paxflow")
    except ConfigError as error:
        for problem in error.problems:
            messages.logger.error("%s", problem)
        sys.exit(2)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        messages.logger.error("%s%s. Check the path and the free space.", place, error.strerror)
        sys.exit(1)
