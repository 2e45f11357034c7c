"""Estimating an n-gram model with modified Kneser-Ney smoothing (Chen and Goodman, 1998)."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

import numpy as np

from paxflow.components.pronunciation.statistical.batch import Array
from paxflow.components.pronunciation.statistical.ngrams import COST_UNIT, END, START, Trie


class _Level(NamedTuple):
    """The n-grams of one length. `parents` and `shorter` are indexes into the level before."""

    parents: Array
    tokens: Array
    shorter: Array
    counts: Array


def estimate(words: Sequence[Sequence[int]], order: int) -> Trie:
    """Every token up to the highest must occur."""
    levels = list(_levels(words, order))
    lower = np.array([1 / len(levels[0].tokens)])
    children, probabilities, backoffs = [], [np.ones(1)], []
    for level, longer in zip(levels, [*levels[1:], None], strict=True):
        counts = level.counts
        if longer:  # an n-gram counts once for each token that precedes it, if any does
            contexts = np.bincount(longer.shorter, minlength=len(counts))
            counts = np.where(contexts, contexts, counts)
        discounts = _discounts(counts)[np.minimum(counts, 3) - 1]
        totals = np.bincount(level.parents, counts, len(lower))
        freed = np.bincount(level.parents, discounts, len(lower))
        backoffs.append(np.divide(freed, totals, out=np.ones_like(freed), where=totals > 0))
        children.append(np.bincount(level.parents, minlength=len(lower)))
        own = (counts - discounts) / totals[level.parents]
        lower = own + backoffs[-1][level.parents] * lower[level.shorter]
        probabilities.append(lower)
    small = np.min_scalar_type(len(levels[0].tokens))
    return Trie(
        np.concatenate([*children, np.zeros(len(lower))]).astype(small),
        np.concatenate([[0], *(level.tokens for level in levels)]).astype(small),
        _costs(np.concatenate(probabilities)),
        _costs(np.concatenate([*backoffs, np.ones(len(lower))])),
    )


def _levels(words: Sequence[Sequence[int]], order: int) -> Iterator[_Level]:
    text = np.fromiter(chain.from_iterable((START, *word, END) for word in words), np.int64)
    size, ends = text.max() + 1, np.arange(len(text))
    nodes = np.zeros_like(text)  # at each position, the last level's n-gram that ends there
    for length in range(1, order + 1):
        keys = nodes[ends - 1] * size + text[ends]
        keys, found, counts = np.unique(keys, return_inverse=True, return_counts=True)
        shorter = np.zeros_like(keys)
        shorter[found] = nodes[ends]
        yield _Level(keys // size, keys % size, shorter, counts)
        nodes[ends] = found
        if not len(ends := ends[text[ends - length + 1] != START]):
            break


def _discounts(counts: Array) -> Array:
    """For the counts 1, 2, and 3 or more."""
    seen, times = np.bincount(counts, minlength=5)[1:5] + 1, np.arange(1, 4)
    ratio = seen[0] / (seen[0] + 2 * seen[1])
    return np.asarray(np.clip(times - (times + 1) * ratio * seen[1:] / seen[:-1], 0.1, times))


def _costs(probabilities: Array) -> Array:
    return np.asarray(np.round(-np.log(probabilities) / COST_UNIT).clip(0, 255), np.uint8)
