"""Paths and fsspec URLs, behind the one interface of `pathlib`."""

import os
import re
from pathlib import Path
from typing import cast

from paxflow.pipeline.errors import ConfigError, NotInstalledError

_URL = re.compile(r"[a-zA-Z][\w+.-]+://")


def locate(given: str) -> Path:
    if given.startswith("file://") or not _URL.match(given):
        return Path(given.removeprefix("file://"))
    from upath import UPath

    try:
        url = UPath(given)
        url.fs  # noqa: B018  (the protocol's package is imported only now)
    except ImportError as error:
        raise NotInstalledError(f"{given} needs another package: {error}") from None
    except ValueError as error:
        raise ConfigError(f"{given}: {error}. Check the part before '://'.") from None
    return cast(Path, url)


def is_local(path: Path) -> bool:
    return not getattr(path, "protocol", None)


def absolute(path: Path) -> Path:
    """Unlike `resolve`, this keeps the name of a symbolic link."""
    return Path(os.path.abspath(path)) if is_local(path) else path  # noqa: PTH100


def identity(path: Path) -> str:
    """The same for all the names of one file."""
    return os.path.realpath(path) if is_local(path) else str(path).rstrip("/")
