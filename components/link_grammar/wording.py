"""A sentence as Link Grammar likes to read it, and the way back from its words to our tokens."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from paxflow.components.english.spelling import plain
from paxflow.components.link_grammar.library import Word

_CLITIC = re.compile(r"n't|'(?:s|d|m|ll|re|ve)", re.IGNORECASE)
_LONGEST_WORD = 50  # the library's buffers are of fixed size


class Wording:
    """The tokens, with contractions and hyphenated words joined again, and without quotes."""

    def __init__(self, forms: Sequence[str], tags: Sequence[str], attached: Sequence[bool]) -> None:
        self.forms = list(map(_readable, forms))
        self.tags = tags
        self.text = ""
        self._numbers: list[int] = []
        self._begins: list[int] = []
        self._ends: list[int] = []
        hyphens = {
            number
            for number, form in enumerate(self.forms)
            if form == "-" and (tags[number] == "HYPH" or attached[number])
        }
        for number, form in enumerate(self.forms):
            if form and (form not in "\"'`" or tags[number] == "POS"):
                joined = _CLITIC.fullmatch(form) or form == "'" or hyphens & {number - 1, number}
                self._append(number, form, "" if joined or not self.text else " ")

    def _append(self, number: int, form: str, space: str) -> None:
        self._numbers.append(number)
        self._begins.append(len(self.text) + len(space))
        self.text += space + form
        self._ends.append(len(self.text))

    def tokens_of(self, word: Word) -> list[int]:
        """The numbers of the tokens that a word overlaps. A wall has none."""
        first, stop = bisect_right(self._ends, word.begin), bisect_left(self._begins, word.end)
        return self._numbers[first:stop] if word.begin < word.end else []

    def head_of(self, word: Word) -> int | None:
        """The token that stands for a word: *DOES n't*, *five - DAY*."""
        tokens = self.tokens_of(word)
        full = [n for n in tokens if self.forms[n] != "-" and not _CLITIC.fullmatch(self.forms[n])]
        return (full or tokens or [None])[-1]  # type: ignore[list-item]


def _readable(form: str) -> str:
    word = "".join(letter for letter in plain(form) if letter.isprintable() and letter != " ")
    return "I" if word == "i" else word[:_LONGEST_WORD]
