"""Paths and fsspec URLs, behind the one interface of `pathlib`."""

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Any, cast

from paxflow.pipeline.errors import ConfigError, NotInstalledError, described

_URL = re.compile(r"[a-zA-Z][\w+.-]+://")
_OBJECT_STORES = ("s3", "s3a", "gs", "gcs", "az", "abfs", "abfss", "memory")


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
    if is_object_store(path := cast(Path, url)) and url.drive:
        _check_access(url)
    return path


def _check_access(url: Any) -> None:
    """`exists` would hide some of these faults, and each store's client has its own errors."""
    try:
        with suppress(FileNotFoundError):
            url.fs.info(url.path)
            return
        with suppress(PermissionError):  # the user's rights may cover only a prefix
            url.fs.info(url.drive)
    except FileNotFoundError:
        message = f"{url}: there is no bucket '{url.drive}'. Check its name, or create it first."
        raise ConfigError(message) from None
    except Exception as error:
        remedy = "Check the store's credentials and its address."
        raise ConfigError(f"{url} cannot be reached ({described(error)}). {remedy}") from None


def is_object_store(path: Path) -> bool:
    """Such a store has no folders to make, and an upload appears whole or not at all."""
    return getattr(path, "protocol", None) in _OBJECT_STORES


def is_local(path: Path) -> bool:
    return not getattr(path, "protocol", None)


def absolute(path: Path) -> Path:
    """Unlike `resolve`, this keeps the name of a symbolic link."""
    return Path(os.path.abspath(path)) if is_local(path) else path  # noqa: PTH100


def identity(path: Path) -> str:
    """The same for all the names of one file."""
    return os.path.realpath(path) if is_local(path) else str(path).rstrip("/")
