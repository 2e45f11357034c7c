"""The units in which a stored CAS may count its offsets."""

import re
from bisect import bisect_right
from collections.abc import Callable
from typing import Protocol

from paxflow.pipeline.errors import DocumentError, choices
from paxflow.typesystem.offsets import Utf16Offsets

_MULTI_BYTE = re.compile(r"[^\x00-\x7f]")


class Offsets(Protocol):
    """Converts the offsets into one text to code points."""

    @property
    def length(self) -> int: ...

    def to_points(self, offset: int) -> int: ...


OffsetEncoding = Callable[[str], Offsets]


class _Utf8Offsets:
    def __init__(self, text: str) -> None:
        self._continuations: list[int] = []  # where the bytes lie that begin no character
        for found in _MULTI_BYTE.finditer(text):
            start = found.start() + len(self._continuations)
            size = len(found[0].encode(errors="surrogatepass"))
            self._continuations += range(start + 1, start + size)
        self.length = len(text) + len(self._continuations)

    def to_points(self, offset: int) -> int:
        """An offset in the middle of a character moves to its start."""
        return offset - bisect_right(self._continuations, offset)


class _Utf32Offsets:
    def __init__(self, text: str) -> None:
        self.length = len(text)

    def to_points(self, offset: int) -> int:
        return offset


_ENCODINGS: dict[str, OffsetEncoding] = {
    "UTF-8": _Utf8Offsets,
    "UTF-16": Utf16Offsets,
    "UTF-32": _Utf32Offsets,
}


def offset_encoding(name: object) -> OffsetEncoding:
    """By its name in a JSON CAS's header, which may give none."""
    if (key := str(name or "UTF-16").upper().replace("_", "-")) not in _ENCODINGS:
        raise DocumentError(f"its offset-encoding {name!r} is unknown. {choices(key, _ENCODINGS)}")
    return _ENCODINGS[key]
