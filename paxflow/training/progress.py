"""Showing how far a long training task has come."""

import logging
import sys
import time
from collections.abc import Iterator, Sequence
from typing import TypeVar

T = TypeVar("T")
logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_LINES = 10


def track(items: Sequence[T], task: str) -> Iterator[T]:
    """With a bar on a terminal, and plain lines elsewhere."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import track as with_bar

        yield from with_bar(items, task, console=Console(stderr=True))
        return
    due = 0.0
    for done, item in enumerate(items):
        if time.monotonic() >= due:
            logger.info("%s: %s of %s.", task, f"{done:,}", f"{len(items):,}")
            due = time.monotonic() + _SECONDS_BETWEEN_LINES
        yield item
