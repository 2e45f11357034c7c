"""Capturing a worker's log records, so that they can be sent along with its results."""

import logging

LogRecords = list[tuple[int, str]]
"""The level and the message of each."""


class LogCapture(logging.Handler):
    """Takes the place of this process's handlers for the `paxflow` logger."""

    def __init__(self) -> None:
        super().__init__()
        self._records: LogRecords = []
        logger = logging.getLogger("paxflow")
        logger.handlers, logger.propagate = [self], False
        logger.setLevel(logging.INFO)

    def emit(self, record: logging.LogRecord) -> None:
        self._records.append((record.levelno, record.getMessage()))

    def drain(self) -> LogRecords:
        records, self._records = self._records, []
        return records
