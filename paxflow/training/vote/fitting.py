"""Fitting the vote's weights to examples from one or more kinds of gold data."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from paxflow.components.vote.weights import Weights
from paxflow.training.regression import logistic_regression
from paxflow.training.vote.examples import Example

_PENALTY, _SLIGHT_PENALTY = 10.0, 0.1


class Fitter:
    """Each gold set is strict in its own way, and has its own bias. The first sets the scale."""

    def __init__(self, examples: Sequence[Example], prior: Weights) -> None:
        seen = Counter(name for example in examples for name in example.features)
        self._names = sorted(name for name in {*seen, *prior.weights} if not name.endswith("@"))
        columns = {name: number for number, name in enumerate(self._names)}
        self._folds = np.array([example.fold for example in examples])
        self._sources = np.array([example.source for example in examples])
        self._credits = np.array([example.credit for example in examples])
        self._importance = np.array([example.importance for example in examples])
        biases = self._sources.max() + 1
        self._x = np.zeros((len(examples), len(columns) + biases))
        for row, example in zip(self._x, examples, strict=True):
            row[len(columns) + example.source] = 1
            for name in example.features.keys() & columns.keys():
                row[columns[name]] = example.features[name]
        self._prior = np.array([prior.weights.get(n, 0) for n in columns] + [prior.bias] * biases)
        self._penalty = np.array([_PENALTY] * len(columns) + [_SLIGHT_PENALTY] * biases)

    def fit(self, without_fold: int | None = None) -> Weights:
        importance = self._importance * (self._folds != without_fold)
        fitted = logistic_regression(self._x, self._credits, importance, self._penalty, self._prior)
        # Platt's scaling, which stays near doing nothing where the first gold set is small.
        scores = self._x @ fitted
        slope, shift = logistic_regression(
            np.column_stack([scores, np.ones_like(scores)]),
            self._credits,
            importance * (self._sources == 0),
            penalty=np.array([_PENALTY, _SLIGHT_PENALTY]),
            prior=np.array([1.0, 0.0]),
        )
        *weights, bias = map(float, slope * fitted[: len(self._names) + 1])
        return Weights(bias + float(shift), dict(zip(self._names, weights, strict=True)))
