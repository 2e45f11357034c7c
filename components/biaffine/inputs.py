"""Turning words into what the network reads: word pieces, letter case and suffixes."""

import re
import unicodedata
import zlib
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

SHAPES = 14
SUFFIXES = 8192
MOST_PIECES = 512  # in a sentence: the encoder has no more positions
NO_WORD = -1

# A longer word, such as a URL, keeps the pieces at its two ends.
_PIECES_AT_EACH_END = 3
_LETTERS_AT_EACH_END = 30
_CACHED_WORDS = 50_000
_PART = re.compile(r"[^\W_]+|\S")
_PUNCTUATION = str.maketrans("‘’“”„«»‐‑−", '\'\'"""""---')
_PENN_ESCAPES = {
    "``": '"',
    "''": '"',
    "`": "'",
    "-LRB-": "(",
    "-RRB-": ")",
    "-LSB-": "[",
    "-RSB-": "]",
    "-LCB-": "{",
    "-RCB-": "}",
}


class Piece(NamedTuple):
    """One position of the network's input. Words count from 1, and 0 is the root."""

    entry: int
    shape: int
    suffix: int
    word: int


class WordPieces:
    """Splits words by the vocabulary of an uncased BERT encoder."""

    def __init__(self, vocabulary: Sequence[str]) -> None:
        self._entries = {piece: number for number, piece in enumerate(vocabulary)}
        self.mask = self._entries["[MASK]"]
        self._features = lru_cache(_CACHED_WORDS)(self._word_features)

    def encode(self, words: Sequence[str]) -> list[Piece]:
        pieces = [Piece(self._entries["[CLS]"], 0, 0, 0)]
        for number, word in enumerate(words, 1):
            pieces += [Piece(*features, number) for features in self._features(word)]
        return [*pieces, Piece(self._entries["[SEP]"], 0, 0, NO_WORD)]

    def count(self, word: str) -> int:
        return len(self._features(word))

    def _word_features(self, word: str) -> list[tuple[int, int, int]]:
        if len(word) > 2 * _LETTERS_AT_EACH_END:
            word = word[:_LETTERS_AT_EACH_END] + word[-_LETTERS_AT_EACH_END:]
        word = _PENN_ESCAPES.get(word, word).translate(_PUNCTUATION)
        folded = _without_accents(word.lower())
        entries = [entry for part in _PART.findall(folded) for entry in self._split(part)]
        del entries[_PIECES_AT_EACH_END:-_PIECES_AT_EACH_END]
        first, *rest = entries or [self._entries["[UNK]"]]
        shape, suffix = 2 * _shape(word), _suffix(folded)
        return [(first, shape, suffix), *((entry, shape + 1, suffix) for entry in rest)]

    def _split(self, part: str) -> list[int]:
        """The longest piece that the vocabulary has, again and again."""
        entries, prefix = [], ""
        while part:
            ends = (end for end in range(len(part), 0, -1) if prefix + part[:end] in self._entries)
            end = next(ends, None)
            if end is None:
                return [self._entries["[UNK]"]]
            entries.append(self._entries[prefix + part[:end]])
            part, prefix = part[end:], "##"
        return entries


def _without_accents(word: str) -> str:
    letters = unicodedata.normalize("NFD", word)
    return "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cf", "Cc", "Cs"))


def _shape(word: str) -> int:
    """The encoder is uncased, so it is told how the word was written."""
    has_digit = any(letter.isdigit() for letter in word)
    is_uncased = word.lower() == word.upper()
    tests = (has_digit, is_uncased, word.islower(), word.isupper(), word[:1].isupper(), True)
    return 1 + tests.index(True)


def _suffix(word: str) -> int:
    """A hash of the last three letters, which show inflection where the word is one piece."""
    return 1 + zlib.crc32(re.sub(r"\d", "0", word[-3:]).encode()) % (SUFFIXES - 1)
