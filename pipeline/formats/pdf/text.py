"""From paragraphs of lines to one text, with divided words rejoined."""

import re
from collections.abc import Sequence

from paxflow.pipeline.formats.hyphenation import known_words, spells_one_word
from paxflow.pipeline.formats.pdf.lines import Line

_WORD = re.compile(r"[^\W\d_]+")
_COMPOUND = re.compile(r"(?=\b([^\W\d_]+)[-‐]([^\W\d_]+))")
_DIVIDED = re.compile(r"([-‐]?)\b([^\W\d_]+)[-‐]$")
_JOINS_NEXT = re.compile(r"\S[-‐–—/\xad]$")
_CONJUNCTION = re.compile(r"(?:and|or|to)\b")


def text_of(paragraphs: Sequence[list[Line]]) -> tuple[str, list[tuple[int, int, int]]]:
    """The text, with a blank line between paragraphs, and each page's spans in it."""
    spelling = _Spelling("\n".join(line.text for lines in paragraphs for line in lines))
    pieces: list[str] = []
    pages: list[tuple[int, int, int]] = []
    reached = 0
    for lines in paragraphs:
        for line, following in zip(lines, [*lines[1:], None], strict=True):
            text, gap = (
                spelling.joined(line.text, following.text) if following else (line.text, "\n\n")
            )
            text = _well_formed(text.replace("\xad", ""))
            begin = pages.pop()[0] if pages and pages[-1][2] == line.page else reached
            pages.append((begin, reached + len(text), line.page))
            pieces += (text, gap)
            reached += len(text) + len(gap)
    return "".join(pieces[:-1]), pages


def _well_formed(text: str) -> str:
    """PDFium may give a character beyond U+FFFF as two surrogates."""
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


class _Spelling:
    """Decides on a hyphen by how the document writes the word elsewhere, else by a word list."""

    def __init__(self, text: str) -> None:
        self._words = set(_WORD.findall(text.lower()))
        self._compounds = set(_COMPOUND.findall(text.lower()))

    def joined(self, line: str, following: str) -> tuple[str, str]:
        """The line as it goes into the text, and what comes between it and the next."""
        first, second = _DIVIDED.search(line), _WORD.match(following)
        if first and second and self._is_one_word(first[2], second[0], bool(first[1])):
            return line[:-1], ""
        is_suspended = first and _CONJUNCTION.match(following)  # *pre- and post-war*
        is_joined = (_JOINS_NEXT.search(line) and not is_suspended) or following.startswith("—")
        return line, "" if is_joined else " "

    def _is_one_word(self, first: str, second: str, is_in_compound: bool) -> bool:
        if (first.lower(), second.lower()) in self._compounds:
            return False
        if (first + second).lower() in self._words:
            return True
        if is_in_compound and {first.lower(), second.lower()} <= known_words():  # *25-year-old*
            return False
        return not _CONJUNCTION.fullmatch(second) and spells_one_word(first, second)
