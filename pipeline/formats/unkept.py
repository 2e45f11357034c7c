"""The warning for content that a reader has no place for."""

import logging
from collections import Counter
from collections.abc import Collection, Iterable, Iterator

logger = logging.getLogger(__name__)

_MOST_LISTED = 5


def warn_of_unkept(name: str, parts: Iterable[str]) -> None:
    """`parts` names each piece of a file that the document will lack, as in `<Relation>`."""
    if counts := Counter(parts):
        listed = [part if n == 1 else f"{part} ({n} times)" for part, n in counts.items()]
        more = ", ..." if listed[_MOST_LISTED:] else ""
        logger.warning(
            "%s has content that is not read, and that no export will have: %s%s. "
            "Keep the original file.",
            *(name, ", ".join(listed[:_MOST_LISTED]), more),
        )


def other_keys(keys: Iterable[str], known: Collection[str]) -> Iterator[str]:
    return (f'"{key}"' for key in keys if key not in known)
