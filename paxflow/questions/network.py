"""The small networks that rank sentences and spans, applied with NumPy.

A network has a layer for each level of its input. A row of a level has numbers, categories, and
links to rows of the level below: a token to its neighbours and its head, or a span to its tokens.
Each row of the last level gets a score.
"""

import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from paxflow.questions.vectors import Floats, Integers

_MASK, _MULTIPLIER = 2**31 - 1, 1_000_003


@lru_cache(maxsize=100_000)
def code(category: str) -> int:
    return zlib.crc32(category.encode(errors="replace")) & _MASK


def codes(categories: Sequence[str]) -> Integers:
    return np.array(list(map(code, categories)), np.int64)


def both(first: Any, second: Any) -> Any:
    """The code of a conjunction, for codes or arrays of them."""
    return (first * _MULTIPLIER + second) & _MASK


@dataclass(frozen=True)
class Rows:
    """One level of a network's input. A feature's name starts with the part that it stands for."""

    numbers: Floats
    categories: Integers
    links: Integers
    number_names: tuple[str, ...] = ()
    category_names: tuple[str, ...] = ()

    @classmethod
    def of(
        cls,
        count: int,
        numbers: Mapping[str, ArrayLike] | None = None,
        categories: Mapping[str, ArrayLike] | None = None,
        links: Sequence[ArrayLike] = (),
    ) -> Self:
        """A column may be one value for all rows."""
        numbers, categories = numbers or {}, categories or {}
        plain = _columns(count, list(categories.values()), np.int64)
        return cls(
            _columns(count, list(numbers.values()), np.float32),
            both(plain, codes(list(categories))),
            _columns(count, links, np.int64),
            tuple(numbers),
            tuple(categories),
        )

    def __len__(self) -> int:
        return len(self.numbers)


def _columns(count: int, columns: Sequence[ArrayLike], dtype: type) -> Any:
    table: Any = np.empty((len(columns), count), dtype)
    for row, column in enumerate(columns):
        table[row] = column
    return table.T


def concatenate(inputs: Sequence[Sequence[Rows]]) -> list[Rows]:
    """Several inputs as one, level by level."""
    levels, offsets = [], np.zeros(len(inputs), np.int64)
    for parts in zip(*inputs, strict=True):
        levels.append(
            Rows(
                np.concatenate([part.numbers for part in parts]),
                np.concatenate([part.categories for part in parts]),
                np.concatenate([part.links + n for part, n in zip(parts, offsets, strict=True)]),
                parts[0].number_names,
                parts[0].category_names,
            )
        )
        offsets = np.cumsum([0, *map(len, parts[:-1])])
    return levels


def category_rows(known: Integers, categories: Integers) -> Integers:
    """Where categories are among the sorted known ones. The first stands for all others."""
    places = np.minimum(np.searchsorted(known, categories), len(known) - 1)
    return np.where(known[places] == categories, places, 0)


@dataclass(frozen=True)
class Layer:
    """The weights of one level."""

    known: Integers
    embeddings: Floats
    weights: Floats
    bias: Floats
    link_weights: Floats
    """A matrix for each link."""

    @property
    def is_residual(self) -> bool:
        """A level that has nothing but links refines the rows of the level below."""
        return not len(self.weights)

    def apply(self, rows: Rows, below: Floats) -> Floats:
        total = rows.numbers @ self.weights + self.bias
        total += self.embeddings[category_rows(self.known, rows.categories)].sum(axis=1)
        for links, weights in zip(rows.links.T, self.link_weights, strict=True):
            total += (below @ weights)[links]
        states: Floats = np.maximum(total, 0)
        return states + below if self.is_residual else states


@dataclass(frozen=True)
class Network:
    """Layers, and the weights that turn the last one's states into scores."""

    layers: Sequence[Layer]
    output: Floats

    def scores(self, levels: Sequence[Rows]) -> Floats:
        states: Floats = np.empty((0, 0), np.float32)
        for layer, rows in zip(self.layers, levels, strict=True):
            states = layer.apply(rows, states)
        return states @ self.output


def softmax(scores: Floats) -> Floats:
    odds = np.exp(scores - scores.max())
    return np.asarray(odds / odds.sum())
