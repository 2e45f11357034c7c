"""Types for the parameters of components."""

from pathlib import Path
from typing import Annotated

from pydantic import BeforeValidator


def _as_list(value: object) -> object:
    return [value] if isinstance(value, str | Path) else value


Paths = Annotated[list[Path], BeforeValidator(_as_list)]
"""One file, or a list of files."""
