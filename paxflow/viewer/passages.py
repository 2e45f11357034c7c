"""Cutting the text into the page's rows: its sentences, and the lines of what lies outside them."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from paxflow.typesystem.layer import Annotation

LONGEST_PASSAGE = 3000
"""In characters. The page draws a row at once, so this bounds the wait."""

_LINE = re.compile(r"\S[^\r\n]*")


class Passage(NamedTuple):
    """A row. It runs up to the next, so that together they are the whole text."""

    begin: int
    sentence: int | None = None
    """The number that the exports give its sentence. None for what lies outside the sentences."""


def passages(text: str, sentences: Sequence[Annotation]) -> list[Passage]:
    whole = list(_sentences_and_lines(text, sentences))
    if not whole:
        return []
    spans = pairwise([0, *(each.begin for each in whole[1:]), len(text)])
    return [
        Passage(cut, passage.sentence)
        for passage, (begin, end) in zip(whole, spans, strict=True)
        for cut in _cuts(text, begin, end)
    ]


def _sentences_and_lines(text: str, sentences: Sequence[Annotation]) -> Iterator[Passage]:
    reached = 0
    for number, sentence in enumerate(sentences):
        if reached <= sentence.begin < sentence.end:
            yield from _lines(text, reached, sentence.begin)
            yield Passage(sentence.begin, number)
            reached = sentence.end
    yield from _lines(text, reached, len(text))


def _lines(text: str, begin: int, end: int) -> Iterator[Passage]:
    return (Passage(line.start()) for line in _LINE.finditer(text, begin, end))


def _cuts(text: str, begin: int, end: int) -> Iterator[int]:
    yield begin
    while end - begin > LONGEST_PASSAGE:
        limit = begin + LONGEST_PASSAGE
        begin = text.rfind(" ", begin, limit) + 1 or limit
        yield begin
