"""`paxflow train`. Each module here is one trainer: a function named like the module.

A trainer calls `check_output`, reads its data, fits a model with `paxflow.training`, writes a plain
file, and prints held-out scores. It imports heavy libraries inside the function, for `--help`.
"""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Any

import typer

from paxflow.pipeline.errors import ConfigError

Output = Annotated[
    Path, typer.Option("--output", "-o", metavar="FILE", help="Where to write the model.")
]


def paths_option(help_: str) -> Any:
    return typer.Option(metavar="PATH", help=f"{help_} Repeatable.", show_default=False)


def check_output(output: Path, inputs: Iterable[Path]) -> None:
    """Refuse a path before the training rather than after it."""
    if output.is_dir() or not (output.parent.is_dir() and os.access(output.parent, os.W_OK)):
        remedy = "Name a file in a folder that exists, and that you may write to."
        raise ConfigError(f"cannot write {output}. {remedy}")
    if output.resolve() in map(Path.resolve, inputs):
        raise ConfigError(f"the model would overwrite its input {output}. Choose another -o.")
