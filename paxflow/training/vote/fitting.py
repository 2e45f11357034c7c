"""Fitting the vote's weights to examples from one or more kinds of gold data."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from paxflow.components.vote.features import BIAS
from paxflow.components.vote.weights import Weights
from paxflow.training.regression import Array, logistic_regression
from paxflow.training.vote.examples import Examples, Instance
from paxflow.training.vote.golds import GoldKind

Table = NDArray[np.void]

_CONFIDENCE_PENALTY, _PREFERENCE_PENALTY, _VOTER_PENALTY, _SLIGHT_PENALTY = 30.0, 80.0, 3.0, 0.1


class Fitter:
    """Fits a vote's weights. Where the data is scarce, they stay near `prior`."""

    def __init__(self, examples: Examples, kinds: Sequence[GoldKind], prior: Weights) -> None:
        seen = {*prior.preference, *prior.confidence}.union(*examples.features)
        self._names = sorted(name for name in seen if not name.endswith("@"))
        self._prior, self._kinds = prior, kinds
        judge_heads = np.array([kind.judges_heads for kind in kinds])
        self._sets_scale = judge_heads | ~judge_heads.any()
        fair = (c for c in examples.credits if kinds[c.source].sees_false_verbs or not c.is_doubted)
        self._credits, self._contests = _table(list(fair)), _table(examples.contests)
        columns = {name: number for number, name in enumerate(self._names)}
        matrix = np.zeros((len(examples.features), len(columns) + 1))
        for row, features in zip(matrix, examples.features, strict=True):
            row[[columns.get(name, -1) for name in features]] = list(features.values())
        self._x = matrix[:, :-1]  # the last column took what nameless voters have of their own

    def fit(self, without_fold: int | None = None) -> Weights:
        credits, contests = (
            instances[instances["fold"] != without_fold]
            for instances in (self._credits, self._contests)
        )
        fitted = self._preference(contests), self._confidence(credits)
        return Weights(*(dict(zip(self._names, each.tolist(), strict=True)) for each in fitted))

    def _preference(self, instances: Table) -> Array:
        # Every contest tells which voter is better, but only a few bear on any other weight.
        is_voters_own = [name.startswith("by") for name in self._names]
        shares = np.array([kind.preference for kind in self._kinds])
        return logistic_regression(
            self._x[instances["proposal"]] - self._x[instances["rival"]],
            instances["target"],
            instances["importance"] * shares[instances["source"]],
            penalty=np.where(is_voters_own, _VOTER_PENALTY, _PREFERENCE_PENALTY),
            prior=self._vector(self._prior.preference),
        )

    def _confidence(self, instances: Table) -> Array:
        """Each gold set is strict in its own way, and has its own bias."""
        shares = np.array([kind.confidence for kind in self._kinds])
        x, count = self._x[instances["proposal"]], len(shares)
        importance = instances["importance"] * shares[instances["source"]]
        fitted = logistic_regression(
            np.hstack([x, np.eye(count)[instances["source"]]]),
            instances["target"],
            importance,
            penalty=np.array([_CONFIDENCE_PENALTY] * len(self._names) + [_SLIGHT_PENALTY] * count),
            prior=np.append(self._vector(self._prior.confidence), np.zeros(count)),
        )[:-count]
        # Platt's scaling, which stays near doing nothing where the data is scarce.
        slope, shift = logistic_regression(
            np.column_stack([x @ fitted, np.ones(len(x))]),
            instances["target"],
            importance * self._sets_scale[instances["source"]],
            penalty=np.array([_CONFIDENCE_PENALTY, _SLIGHT_PENALTY]),
            prior=np.array([1.0, 0.0]),
        )
        scaled: Array = slope * fitted + self._vector({BIAS: shift})
        return scaled

    def _vector(self, weights: Mapping[str, float]) -> Array:
        return np.array([weights.get(name, 0.0) for name in self._names])


def _table(instances: Sequence[Instance]) -> Table:
    return np.array(instances, dtype=list(Instance.__annotations__.items()))
