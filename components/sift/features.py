"""The features of the priors, as hashes. A change here needs a new version of the model format.

A template such as `word:-1 tag:0` joins attributes of the words at some offsets: here the word
before and this word's tag.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from zlib import crc32

import numpy as np

from paxflow.components.english.spelling import plain
from paxflow.components.sift.estimates import Array
from paxflow.components.sift.words import outline, spelling

_ATTRIBUTES = (
    *("form", "word", "outline", "prefix1", "prefix2", "prefix3"),
    *("suffix1", "suffix2", "suffix3", "suffix4", "usual", "cluster", "family", "tag", "coarse"),
    "undotted",
)
_MARGIN = 3
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)


class Templates:
    """Feature templates. An offset with `>` counts from a span's last word, not its first."""

    def __init__(self, text: str) -> None:
        templates = [[part.split(":") for part in each.split()] for each in text.split(",")]
        self._seeds = np.array([code(str(each)) for each in templates], np.uint64)
        width = max(map(len, templates))
        parts = [[each[n % len(each)] for n in range(width)] for each in templates]
        self._attributes, self._from_last, self._offsets = np.transpose(
            [
                [(_ATTRIBUTES.index(name), at[0] == ">", int(at.lstrip(">"))) for name, at in each]
                for each in parts
            ]
        )

    def of_words(self, table: Array) -> Array:
        places = np.arange(len(table) - 2 * _MARGIN)
        return self.of_spans(table, places, places)

    def of_spans(self, table: Array, firsts: Array, lasts: Array, *others: Array) -> Array:
        """A row for each span. `others` are further facts about them, which every feature joins."""
        keys = np.tile(self._seeds, (len(firsts), 1))
        parts = zip(self._attributes, self._from_last, self._offsets, strict=True)
        for attributes, from_last, offsets in parts:
            places = np.where(from_last, lasts[:, None], firsts[:, None]) + offsets + _MARGIN
            keys = keys * _MULTIPLIER + table[places, attributes]
        for other in others:
            keys = keys * _MULTIPLIER + other[:, None].astype(np.uint64)
        hashes: Array = (keys * _MULTIPLIER >> np.uint64(33)).astype(np.int32)
        return hashes


def attribute_table(
    words: Sequence[str], lexicon: Mapping[str, Sequence[str]], tags: Sequence[str] = ()
) -> Array:
    """A row for each word, between empty margins. `lexicon` has the usual tags and the clusters."""
    table = np.zeros((len(words) + 2 * _MARGIN, len(_ATTRIBUTES)), np.uint64)
    table[_MARGIN:-_MARGIN] = [
        _attributes(word, *lexicon.get(spelling(word), ("", "", "")), tag)
        for word, tag in zip(words, tags or [""] * len(words), strict=True)
    ]
    return table


@lru_cache(maxsize=100_000)
def _attributes(word: str, usual: str, cluster: str, family: str, tag: str) -> tuple[int, ...]:
    form, lower = plain(word), spelling(word)
    undotted = lower.rstrip(".")
    affixes = (*(lower[:n] for n in (1, 2, 3)), *(lower[-n:] for n in (1, 2, 3, 4)))
    values = form, lower, outline(form), *affixes, usual, cluster, family, tag, tag[:2], undotted
    return tuple(map(code, values))


def code(text: str) -> int:
    return crc32(text.encode("utf-8", "replace"), 1)


def hashed(features: Iterable[str], width: int) -> list[int]:
    """A row of features that were spelt out, cut or padded to a width."""
    row = [code(feature) >> 1 for feature in dict.fromkeys(features)]
    return (row + [0] * width)[:width]
