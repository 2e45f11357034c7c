"""A text without the codes that a terminal takes for colours, links and cursor moves."""

import re
from bisect import bisect_left, bisect_right

from paxflow.components.english.spelling import TERMINAL_CODE
from paxflow.components.tokenizer.lines import Span

# XML cannot hold the escape character, so a stored document has a space in its place.
_STORED_CODE = re.compile(rf"{TERMINAL_CODE.pattern}| \[[\d;]*[mK]")


def blank_codes(text: str) -> str:
    """The text with spaces in place of the codes."""
    return _STORED_CODE.sub(lambda code: " " * len(code[0]), text)


class VisibleText:
    """What a terminal would show of a text, and the way between its offsets and the text's."""

    def __init__(self, original: str) -> None:
        self.text = TERMINAL_CODE.sub("", original)
        self._ends: list[int] = []  # of each code, in the original
        self._places: list[int] = []  # where each code was taken out of the visible text
        self._removed = [0]
        for code in TERMINAL_CODE.finditer(original):
            self._ends.append(code.end())
            self._places.append(code.start() - self._removed[-1])
            self._removed.append(self._removed[-1] + len(code[0]))

    def visible(self, spans: list[Span]) -> list[Span]:
        """Spans of the original as spans of the visible text."""
        return [(self._visible(b), self._visible(e)) for b, e in spans] if self._ends else spans

    def original(self, spans: list[Span]) -> list[Span]:
        """The way back. The codes at either end of a span stay outside it."""
        if not self._ends:
            return spans
        places, removed = self._places, self._removed
        return [
            (begin + removed[bisect_right(places, begin)], end + removed[bisect_left(places, end)])
            for begin, end in spans
        ]

    def _visible(self, offset: int) -> int:
        passed = bisect_right(self._ends, offset)
        return min([offset - self._removed[passed], *self._places[passed : passed + 1]])
