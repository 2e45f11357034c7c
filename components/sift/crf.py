"""A linear-chain conditional random field over hashed features.

Each place in a sequence has a row of feature hashes, in which 0 is padding. Over sequences of one
place, it is plain logistic regression.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from paxflow.components.sift.compiling import compiled
from paxflow.components.sift.estimates import Array

_UNIT = 1 / 24  # weights are stored in a byte, as multiples of this
_LEAST_WEIGHT = 0.06
_LEAST_ERROR = 0.005  # smaller ones change nothing, which keeps the weights sparse
_MOST_BITS = 19


class Schedule(NamedTuple):
    """The settings of gradient descent."""

    epochs: int
    rate: float
    dropout: float
    """The share of features that is hidden in each step, so that none is relied on."""


@dataclass(frozen=True)
class Crf:
    """A linear-chain conditional random field."""

    weights: Array
    """By feature and class."""
    transitions: Array

    @classmethod
    def fit(
        cls, features: Array, gold: Array, lengths: Sequence[int], classes: int, schedule: Schedule
    ) -> "Crf":
        rows = 1 << min(_MOST_BITS, features.size.bit_length())
        weights = np.zeros((2, rows, classes), np.float32)
        transitions = np.zeros((3, classes, classes))
        transitions[2] = 1  # their exponentials
        starts = np.cumsum([0, *lengths])
        work = np.zeros((3, max(lengths), classes))
        random = np.random.default_rng(0)
        for _ in range(schedule.epochs):
            kept = random.integers(0, 256, features.shape, np.uint8) >= 256 * schedule.dropout
            order = random.permutation(len(lengths))
            _epoch(features * kept, gold, starts, order, weights, transitions, work, schedule.rate)
        final = weights[0] * (1 - schedule.dropout)
        final[np.abs(final) < _LEAST_WEIGHT] = 0
        return cls(np.rint(final / _UNIT).clip(-127, 127).astype(np.int8), transitions[0])

    def scores(self, features: Array) -> Array:
        rows = self.weights[features & (len(self.weights) - 1)]
        scores: Array = rows.sum(axis=1, dtype=np.int32) * _UNIT
        return scores

    def marginals(self, features: Array) -> Array:
        """The probability of each class at each place of one sequence."""
        scores = self.scores(features)
        forward, backward = np.empty_like(scores), np.empty_like(scores)
        _forward_backward(scores, self._odds, forward, backward, len(scores))
        result: Array = forward * backward
        return result

    @cached_property
    def _odds(self) -> Array:
        return np.exp(self.transitions.astype(np.float64))


@compiled
def _forward_backward(
    scores: Array, odds: Array, forward: Array, backward: Array, length: int
) -> None:
    """Leaves `forward * backward` as the marginals, and the scores as scaled potentials."""
    _forward(scores, odds, forward, length)
    classes = scores.shape[1]
    for place in range(length - 1, -1, -1):
        for c in range(classes):
            backward[place, c] = place == length - 1
        for after in range(classes if place < length - 1 else 0):
            onward = scores[place + 1, after] * backward[place + 1, after]
            for c in range(classes):
                backward[place, c] += odds[c, after] * onward


@compiled
def _forward(scores: Array, odds: Array, forward: Array, length: int) -> None:
    classes = scores.shape[1]
    for place in range(length):
        highest, total = -math.inf, 0.0
        for c in range(classes):
            highest = max(highest, scores[place, c])
        for c in range(classes):
            scores[place, c] = math.exp(scores[place, c] - highest)
            forward[place, c] = place == 0
        for before in range(classes if place else 0):
            for c in range(classes):
                forward[place, c] += forward[place - 1, before] * odds[before, c]
        for c in range(classes):
            total += forward[place, c] * scores[place, c]
        for c in range(classes):
            scores[place, c] /= total
            forward[place, c] *= scores[place, c]


@compiled
def _epoch(
    features: Array,
    gold: Array,
    starts: Array,
    order: Array,
    weights: Array,
    transitions: Array,
    work: Array,
    rate: float,
) -> None:
    scores, forward, backward = work[0], work[1], work[2]
    for sequence in order:
        start, stop = starts[sequence], starts[sequence + 1]
        _score(features[start:stop], weights[0], scores)
        _forward_backward(scores, transitions[2], forward, backward, stop - start)
        _correct_weights(features[start:stop], gold[start:stop], weights, work, rate)
        _correct_transitions(gold[start:stop], transitions, work, rate)


@compiled
def _score(features: Array, weights: Array, scores: Array) -> None:
    for place in range(len(features)):
        for c in range(scores.shape[1]):
            scores[place, c] = 0
        for feature in features[place]:
            for c in range(scores.shape[1] if feature else 0):
                scores[place, c] += weights[feature & (len(weights) - 1), c]


@compiled
def _correct_weights(
    features: Array, gold: Array, weights: Array, work: Array, rate: float
) -> None:
    for place in range(len(gold)):
        for c in range(weights.shape[2]):
            error = (c == gold[place]) - work[1, place, c] * work[2, place, c]
            if abs(error) > _LEAST_ERROR:
                for feature in features[place]:
                    row = feature & (weights.shape[1] - 1)
                    if row != 0:
                        _step(weights, row, c, error, rate)


@compiled
def _correct_transitions(gold: Array, transitions: Array, work: Array, rate: float) -> None:
    scores, forward, backward, odds = work[0], work[1], work[2], transitions[2]
    for place in range(1, len(gold)):
        for before in range(len(odds)):
            is_gold = before == gold[place - 1]
            if is_gold or forward[place - 1, before] * backward[place - 1, before] > _LEAST_ERROR:
                for c in range(len(odds)):
                    onward = odds[before, c] * scores[place, c] * backward[place, c]
                    error = (is_gold and c == gold[place]) - forward[place - 1, before] * onward
                    if abs(error) > _LEAST_ERROR:
                        _step(transitions, before, c, error, rate)
                        odds[before, c] = math.exp(transitions[0, before, c])


@compiled
def _step(weights: Array, row: int, column: int, error: float, rate: float) -> None:
    """AdaGrad. Beside each weight is the sum of its squared errors."""
    weights[1, row, column] += error * error
    weights[0, row, column] += rate * error / math.sqrt(weights[1, row, column] + 0.1)
