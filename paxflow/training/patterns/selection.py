"""Selectional preferences: how well two terms suit a relation, judged by word vectors.

Paths cannot tell *the wing of the bird* from *the end of the war*. The nouns can.
"""

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
from numpy.typing import NDArray

from paxflow.training.patterns.counts import Pair

SHIPPED_VECTORS = Path(__file__).with_name("nouns.npz")

_FORMAT_VERSION = 1
_LIKENESS_WEIGHT, _RELATEDNESS_WEIGHT = 4 / 3, 3
# Beyond these, a seed's own words and mere synonyms would come first.
_MOST_LIKENESS, _MOST_RELATEDNESS = 0.8, 0.6
_USUAL_RELATEDNESS = 0.1


@dataclass(frozen=True)
class NounVectors:
    """A vector of unit length for each of the common nouns. The file has a byte for each value."""

    nouns: Sequence[str]
    vectors: NDArray[np.float64]

    @classmethod
    def read(cls, path: Path = SHIPPED_VECTORS) -> Self:
        with np.load(path, allow_pickle=False) as stored:
            vectors = stored["vectors"].astype(float)
            nouns = stored["nouns"].tobytes().decode().split()
        return cls(nouns, vectors / np.linalg.norm(vectors, axis=1, keepdims=True))

    def write(self, path: Path = SHIPPED_VECTORS) -> None:
        vectors = (self.vectors * 127).round().astype(np.int8)
        nouns = np.frombuffer(" ".join(self.nouns).encode(), np.uint8)
        np.savez_compressed(path, formatVersion=_FORMAT_VERSION, nouns=nouns, vectors=vectors)


class SelectionalPreferences:
    """Compares terms with the seeds and with the corpus. An unknown term counts as average."""

    def __init__(self, frequencies: Iterable[tuple[str, int]]) -> None:
        shipped = NounVectors.read()
        self._vectors = shipped.vectors
        self._rows = {noun: row for row, noun in enumerate(shipped.nouns)}
        known = {self._rows[term]: count for term, count in frequencies if term in self._rows}
        total = np.array(list(known.values()), float) @ self._vectors[list(known)]
        self._average = total / (sum(known.values()) or 1)

    def of(self, seeds: Collection[Pair]) -> Callable[[Pair], float]:
        """A factor that favours related terms, each like the seeds' terms in its role."""
        as_x, as_y = (self._likeness(terms) for terms in zip(*seeds, strict=True))

        def factor(pair: Pair) -> float:
            x, y = map(self._rows.get, pair)
            likeness = (0 if x is None else as_x[x]) + (0 if y is None else as_y[y])
            relatedness = _USUAL_RELATEDNESS
            if x is not None and y is not None:
                relatedness = min(self._vectors[x] @ self._vectors[y], _MOST_RELATEDNESS)
            return math.exp(_LIKENESS_WEIGHT * likeness + _RELATEDNESS_WEIGHT * relatedness)

        return factor

    def _likeness(self, terms: Iterable[str]) -> list[float]:
        """Of each noun: 0 for the corpus's average, and 1 for the average of these terms."""
        rows = sorted({self._rows[term] for term in terms if term in self._rows})
        direction = self._vectors[rows].mean(axis=0) - self._average if rows else 0 * self._average
        along = (self._vectors - self._average) @ direction / (direction @ direction or 1)
        return list(np.minimum(along, _MOST_LIKENESS).tolist())
