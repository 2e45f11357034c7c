"""Word vectors, which let *built* match *constructed*, and *Lima* fit *which city*."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float32]
Integers = NDArray[np.int64]

MODELS = Path(__file__).with_name("models")
SHIPPED = MODELS / "vectors.npz"
SCALE = 127
"""Vectors are stored as bytes."""

_SHORTEST_PREFIX, _LONGEST_WORD = 5, 18


class WordVectors:
    """Unit vectors of words, the commonest word first. Row 0 is for unknown words, and is zero."""

    def __init__(self, words: Sequence[str], vectors: NDArray[np.int8]) -> None:
        self._rows = {word: row for row, word in enumerate(words, 1)}
        unit = vectors / np.linalg.norm(vectors.astype(np.float32), axis=1, keepdims=True)
        self.matrix: Floats = np.vstack([np.zeros_like(unit[:1]), unit]).astype(np.float32)

    def row(self, word: str) -> int:
        """An unknown word is taken for its longest known beginning, as *ferryman* for *ferry*."""
        if row := self._rows.get(word):
            return row
        lengths = range(min(len(word) - 1, _LONGEST_WORD), _SHORTEST_PREFIX - 1, -1)
        return next(filter(None, (self._rows.get(word[:length]) for length in lengths)), 0)

    def rarity(self, word: str) -> float:
        """From 0 for the commonest word of English to 1 for an unknown one."""
        return float(np.log(self._rows.get(word, len(self._rows))) / np.log(len(self._rows)))


@cache
def word_vectors() -> WordVectors:
    with np.load(SHIPPED) as stored:
        return WordVectors(stored["words"].tobytes().decode().split(), stored["vectors"])
