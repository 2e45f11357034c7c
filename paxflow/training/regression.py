"""Logistic regression: Newton's method for small dense models, scikit-learn for sparse ones."""

from collections import Counter
from collections.abc import Sequence
from importlib.util import find_spec
from typing import Any

import numpy as np
from numpy.typing import NDArray

from paxflow.components.linear import Features, LinearModel, feature_values
from paxflow.pipeline.errors import NotInstalledError

Array = NDArray[np.float64]

_ROUNDS = 30
_SETTLED = 1e-3
_MOST_ITERATIONS = 1000
_DECIMALS = 3


def logistic_regression(
    x: Array, y: Array, importance: Array, penalty: Array, prior: Array | float = 0.0
) -> Array:
    """With a quadratic penalty on each weight's distance from its prior, by Newton's method."""
    weights = np.zeros(x.shape[1])
    for _ in range(_ROUNDS):
        p = (1 + np.tanh(x @ weights / 2)) / 2
        gradient = x.T @ (importance * (p - y)) + penalty * (weights - prior)
        curvature = (x.T * (importance * p * (1 - p))) @ x + np.diag(penalty)
        step = np.linalg.solve(curvature, gradient)
        largest = np.abs(step).max()
        weights -= step / max(largest, 1)  # a full step may overshoot where the data is scarce
        if largest < _SETTLED:
            break
    return weights


def require_scikit_learn() -> None:
    """A trainer calls this first, so that it does not fail after it has parsed its data."""
    if not find_spec("sklearn"):
        remedy = "Run: pip install 'paxflow[fit]'"
        raise NotInstalledError(f"fitting this model needs scikit-learn. {remedy}")


def feature_matrix(examples: Sequence[Features], min_count: int = 1) -> tuple[Any, list[str]]:
    """A sparse row for each example, and the columns' names. Rarer features are left out."""
    from scipy.sparse import csr_matrix

    rows = list(map(feature_values, examples))
    counts = Counter(name for row in rows for name in row)
    names = sorted(name for name, count in counts.items() if count >= min_count)
    columns = {name: number for number, name in enumerate(names)}
    values: list[float] = []
    indices: list[int] = []
    ends = [0]
    for row in rows:
        kept = [name for name in row if name in columns]
        indices += map(columns.__getitem__, kept)
        values += map(row.__getitem__, kept)
        ends.append(len(indices))
    return csr_matrix((values, indices, ends), (len(rows), len(names)), dtype=float), names


def information_gain(x: Any, labels: Sequence[Any] | NDArray[Any]) -> Array:
    """For each column of a sparse matrix, the bits that its presence tells about the label."""
    classes = np.unique(labels)[:, None] == np.asarray(labels)
    sizes = classes.sum(axis=1, keepdims=True)
    present = np.asarray(classes.astype(float) @ (x != 0))
    gain = np.zeros(x.shape[1])
    for joint in (present, sizes - present):
        expected = sizes * joint.sum(axis=0) / len(labels)
        ratio = np.divide(joint, expected, out=np.ones_like(joint), where=joint > 0)
        gain += (joint * np.log2(ratio)).sum(axis=0) / len(labels)
    return gain


def most_informative(x: Any, labels: Sequence[Any] | NDArray[Any], count: int) -> NDArray[np.intp]:
    """The columns with the highest information gain, in the matrix's order."""
    return np.sort(np.argsort(-information_gain(x, labels), kind="stable")[:count])


def fit_binary(
    examples: Sequence[Features],
    labels: Sequence[bool],
    *,
    penalty: float = 1.0,
    importance: Sequence[float] | None = None,
    min_count: int = 1,
    max_features: int | None = None,
) -> LinearModel:
    """The model's probability is that of True. Both labels must occur.

    `penalty` is quadratic, and the inverse of scikit-learn's C. `importance` weighs each example.
    `max_features` keeps those with the highest information gain.
    """
    return _fit(examples, labels, penalty, importance, min_count, max_features)[0]


def fit_multiclass(
    examples: Sequence[Features],
    labels: Sequence[str],
    *,
    penalty: float = 1.0,
    importance: Sequence[float] | None = None,
    min_count: int = 1,
    max_features: int | None = None,
) -> dict[str, LinearModel]:
    """As `fit_binary`, with a model for each label, for `class_probabilities`."""
    models = _fit(examples, labels, penalty, importance, min_count, max_features)
    if len(models) == 1:  # of two classes, scikit-learn scores only the second
        models.insert(0, LinearModel(0.0, {}))
    return dict(zip(sorted(set(labels)), models, strict=True))


def _fit(
    examples: Sequence[Features],
    labels: Sequence[Any],
    penalty: float,
    importance: Sequence[float] | None,
    min_count: int,
    max_features: int | None,
) -> list[LinearModel]:
    """The weights are rounded here, so that a model scores the same once it is stored."""
    require_scikit_learn()
    from sklearn.linear_model import LogisticRegression

    x, names = feature_matrix(examples, min_count)
    if max_features is not None:
        kept = most_informative(x, labels, max_features)
        x, names = x[:, kept], [names[column] for column in kept]
    learner = LogisticRegression(C=1 / penalty, max_iter=_MOST_ITERATIONS)
    learner.fit(x, labels, sample_weight=importance)
    biases, rows = (each.round(_DECIMALS).tolist() for each in (learner.intercept_, learner.coef_))
    return [
        LinearModel(bias, {name: w for name, w in zip(names, weights, strict=True) if w})
        for bias, weights in zip(biases, rows, strict=True)
    ]
