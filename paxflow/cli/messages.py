"""What the commands say, made safe for a terminal."""

import logging
import sys
from collections.abc import Sequence

from paxflow.pipeline.formats.escaping import printable

logger = logging.getLogger("paxflow")

INTERRUPTED = 130
"""The exit status after Ctrl-C."""


class _Handler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        label = f"{record.levelname.lower()}: " if record.levelno > logging.INFO else ""
        print(printable(label + record.getMessage()), file=sys.stderr)  # a progress bar replaces it


def send_to_standard_error() -> None:
    logger.handlers = [_Handler()]
    logger.setLevel(logging.INFO)
    logger.propagate = False


def print_columns(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print(printable("  ".join(map(str.ljust, row, widths)).rstrip()))


def drop_unwritable_output() -> None:
    """Or Python would try again as it ends, and change the exit status."""
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        sys.stdout = None
