"""Between code points, which Python counts, and the UTF-16 units that Java counts."""

import re
from bisect import bisect_left
from functools import cached_property

_ASTRAL = re.compile("[\U00010000-\U0010ffff]")


class Utf16Offsets:
    """Converts offsets. It replaces cassis's converter, which stores two entries a character."""

    def __init__(self, text: str | None) -> None:
        self._text = text or ""

    @cached_property
    def _points(self) -> list[int]:
        """Where the characters lie that take two units."""
        return [found.start() for found in _ASTRAL.finditer(self._text)]

    @cached_property
    def _units(self) -> list[int]:
        return [point + number for number, point in enumerate(self._points)]

    @property
    def differ(self) -> bool:
        return bool(self._points)

    @property
    def length(self) -> int:
        return len(self._text) + len(self._points)

    def to_units(self, offset: int) -> int:
        return offset + bisect_left(self._points, offset)

    def to_points(self, offset: int) -> int:
        """An offset in the middle of a character moves to its start."""
        return offset - bisect_left(self._units, offset)

    def create_offset_mapping(self, text: str | None) -> None:
        self.__dict__ = {"_text": text or ""}

    def python_to_external(self, offset: int | None) -> int | None:
        return offset and self.to_units(offset)

    def external_to_python(self, offset: int | None) -> int | None:
        return offset and self.to_points(offset)
