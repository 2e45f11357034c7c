"""Cutting the text into the page's rows: its sentences, and the lines of what lies outside them."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from paxflow.typesystem.layer import Annotation

LONGEST_PASSAGE = 3000
"""In characters. The page draws a row at once, so this bounds the wait."""

_LINE = re.compile(r"\S[^\r\n]*")


def passage_begins(text: str, sentences: Sequence[Annotation]) -> list[int]:
    """Each passage runs up to the next, so that together they are the whole text."""
    begins = list(_natural_begins(text, sentences))
    if not begins:
        return []
    spans = pairwise([0, *begins[1:], len(text)])
    return [cut for begin, end in spans for cut in _cuts(text, begin, end)]


def _natural_begins(text: str, sentences: Sequence[Annotation]) -> Iterator[int]:
    reached = 0
    for sentence in sentences:
        if reached <= sentence.begin < sentence.end:
            yield from (line.start() for line in _LINE.finditer(text, reached, sentence.begin))
            yield sentence.begin
            reached = sentence.end
    yield from (line.start() for line in _LINE.finditer(text, reached))


def _cuts(text: str, begin: int, end: int) -> Iterator[int]:
    yield begin
    while end - begin > LONGEST_PASSAGE:
        limit = begin + LONGEST_PASSAGE
        begin = text.rfind(" ", begin, limit) + 1 or limit
        yield begin
