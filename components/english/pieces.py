"""Cutting a "sentence" of thousands of tokens into pieces that can be analysed in linear time."""

import logging
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from cassis import Cas

from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, group

logger = logging.getLogger(__name__)

_MOST_TOKENS, _PIECE_TOKENS = 1000, 300


class Stretch(NamedTuple):
    begin: int
    end: int


def workable(cas: Cas, sentences: list[Annotation], tokens: list[Annotation]) -> list[Any]:
    """The sentences, with stretches of text in place of any that is far too long."""
    if len(tokens) <= _MOST_TOKENS:
        return sentences
    units = []
    for sentence, words in zip(sentences, group(tokens, sentences), strict=True):
        if len(words) <= _MOST_TOKENS:
            units.append(sentence)
            continue
        logger.warning(
            "%s: the sentence at offset %d has %d tokens, so it was split for analysis.",
            *(document_name(cas) or "document", sentence.begin, len(words)),
        )
        pieces = shorten(cas.sofa_string, [(w.begin, w.end) for w in words], _PIECE_TOKENS)
        units += (Stretch(piece[0][0], piece[-1][1]) for piece in pieces)
    return units


def shorten(
    text: str, tokens: Sequence[tuple[int, int]], limit: int
) -> Iterator[Sequence[tuple[int, int]]]:
    """A sentence in pieces of at most `limit` tokens, cut after punctuation where there is any."""
    start = 0
    while len(tokens) - start > limit:
        ends = range(start + limit, start + limit // 2, -1)
        stop = next((n for n in ends if text[slice(*tokens[n - 1])] in ".;:,"), start + limit)
        yield tokens[start:stop]
        start = stop
    yield tokens[start:]
