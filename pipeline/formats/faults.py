"""What becomes of malformed sentences in a file of parses."""

import logging
from collections.abc import Sequence

from paxflow.pipeline.errors import DocumentError

logger = logging.getLogger(__name__)

_MOST_LISTED = 10


def report_faults(name: str, faults: Sequence[DocumentError | None]) -> None:
    """Takes each sentence's fault, or None. Only a file with no sound sentence is refused."""
    found = list(filter(None, faults))
    if found and len(found) == len(faults):
        raise found[0]
    for fault in found[:_MOST_LISTED]:
        placed = DocumentError(fault.message, fault.line, name)
        logger.warning("%s That sentence's parse was left out.", placed)
    if more := found[_MOST_LISTED:]:
        logger.warning("%s: so were the parses of %d more sentence(s).", name, len(more))
