"""Words of different lengths, arranged to be read side by side."""

from collections.abc import Sequence
from itertools import accumulate, chain, pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]


class Batch:
    """Has a row for each word's first grapheme, then for each second one, and so on.

    The words come longest first, so those that are left at any step are the first ones.
    """

    def __init__(self, words: Sequence[Sequence[int]]) -> None:
        self.lengths = np.array(list(map(len, words)))
        inside = np.arange(self.lengths[0])[:, None] < self.lengths
        step, word = np.nonzero(inside)
        starts = [0, *accumulate(inside.sum(axis=1).tolist())]
        self.steps = [slice(start, stop) for start, stop in pairwise(starts)]
        self.mirror = np.array(starts)[self.lengths[word] - 1 - step] + word
        """For each row, the one that is as far from its word's other end."""
        self._order = (self.lengths.cumsum() - self.lengths)[word] + step
        self.graphemes = self.arrange(words)

    def arrange(self, words: Sequence[Sequence[int]]) -> Array:
        """One number for each grapheme, in the order of the rows."""
        arranged: Array = np.fromiter(chain.from_iterable(words), np.intp)[self._order]
        return arranged
