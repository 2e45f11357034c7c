"""Logistic regression, for the small models that give confidences."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

_ROUNDS = 30
_SETTLED = 1e-3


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
