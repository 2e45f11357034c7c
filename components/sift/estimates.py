"""Counting events, and the interpolated estimates that are made from the counts."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from paxflow.components.sift import events
from paxflow.components.sift.compiling import compiled
from paxflow.components.sift.events import FIELDS, MODIFIER, NO_SIDE, NOTHING, SIDE

Array: TypeAlias = NDArray[Any]

_DISTRIBUTION = np.dtype(
    [("outcome", "i8"), ("contexts", "i8"), ("floor", "f8"), ("caution", "f8")]
)
_COUNT = np.dtype([("key", "i8"), ("total", "f4"), ("outcomes", "f4")])
_MEMO = np.dtype([("key", "i8"), ("value", "f8")])
_MEMO_SIZE = 1 << 16
_ALL = -1


class Estimates(NamedTuple):
    """The counts of all contexts, and of all outcomes in them, in one hash table."""

    distributions: Array
    factors: Array
    """By distribution, context and field: a random number if the field counts, else 0."""
    counts: Array
    memo: Array
    """The latest log probabilities."""


def estimate(design: Sequence[events.Distribution], rows: Array, totals: Array) -> Estimates:
    """`totals` says how often each row was seen."""
    described = [(d.outcome, len(d.contexts), d.floor, d.caution) for d in design]
    shape = len(design), max(len(each.contexts) for each in design) + 1, FIELDS + 1
    random = np.random.default_rng(0).integers(1, 1 << 62, shape) | 1
    used = np.zeros(shape, bool)
    for number, each in enumerate(design):
        for level, context in enumerate(each.contexts):
            used[number, level, [*context, FIELDS]] = True
            used[number, _ALL, [*context, FIELDS, each.outcome]] = True
    size = 1 << (6 * len(rows)).bit_length()
    while True:
        tables = np.zeros(size, _COUNT), np.zeros(_MEMO_SIZE, _MEMO)
        estimates = Estimates(np.array(described, _DISTRIBUTION), random * used, *tables)
        if _count(estimates, rows, totals):
            return estimates
        size *= 2


@compiled
def log_probability(estimates: Estimates, number: int, event: Array) -> float:
    key = _key(estimates.factors, number, estimates.factors.shape[1] - 1, event)
    memo = estimates.memo[key & (_MEMO_SIZE - 1)]
    if memo.key != key:
        contexts = estimates.distributions[number].contexts
        memo.key, memo.value = key, mixture(estimates, number, event, contexts)
    return float(memo.value)


@compiled
def mixture(estimates: Estimates, number: int, event: Array, contexts: int) -> float:
    """The log of the estimate from the most general contexts, with Witten and Bell's weights."""
    distribution, counts = estimates.distributions[number], estimates.counts
    probability = distribution.floor
    for level in range(contexts):
        key = _key(estimates.factors, number, level, event)
        context = counts[_place(counts, key)]
        if context.key:
            seen = counts[_place(counts, _with(key, event[distribution.outcome]))].total
            doubt = context.outcomes * (distribution.caution if level else probability > 0)
            probability = (seen + doubt * probability) / (context.total + doubt)
        if not probability:
            return -math.inf
    return math.log(probability)


@compiled
def _count(estimates: Estimates, rows: Array, totals: Array) -> bool:
    """False if the table is too small."""
    counts, room = estimates.counts, len(estimates.counts) * 3 // 4
    for row in range(len(rows)):
        event = rows[row]
        first = events.OF_HEAD if event[SIDE] == NO_SIDE else events.OF_MODIFIER
        last = first if event[MODIFIER] == NOTHING else events.OF_FEATURES
        for number in range(first, last + 1):
            distribution = estimates.distributions[number]
            for level in range(distribution.contexts):
                key = _key(estimates.factors, number, level, event)
                context = counts[_place(counts, key)]
                room -= not context.key
                context.key = key
                context.total += totals[row]
                key = _with(key, event[distribution.outcome])
                outcome = counts[_place(counts, key)]
                room -= not outcome.key
                context.outcomes += not outcome.key
                outcome.key = key
                outcome.total += totals[row]
                if room <= 0:
                    return False
    return True


@compiled
def _key(factors: Array, number: int, level: int, event: Array) -> int:
    key = factors[number, level, FIELDS]
    for field in range(FIELDS):
        key += factors[number, level, field] * event[field]
    return scrambled(key)


@compiled
def _with(key: int, outcome: int) -> int:
    return scrambled(key + outcome + 1)


@compiled
def scrambled(key: int) -> int:
    """A hash whose low bits depend on all of the key. It wraps around at 64 bits."""
    key = (key ^ (key >> 31)) * 0x2545F4914F6CDD1D
    return key ^ (key >> 29)


@compiled
def _place(counts: Array, key: int) -> int:
    """Where the key is, or else the free place where it belongs."""
    mask = len(counts) - 1
    place = key & mask
    while counts[place].key and counts[place].key != key:
        place = (place + 1) & mask
    return place
