"""Fits one of the ranker's networks, by the likelihood of all the right alternatives together."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from paxflow.components.coreference.ranker import Array, Network
from paxflow.training.coreference.examples import Example

WIDTH = 32
_BATCH, _PASSES, _MOST_STEPS, _FEWEST_STEPS = 32, 8, 1_600, 60
_RATE, _DECAY, _DROPOUT = 0.008, 0.6, 0.15


class Encoded(NamedTuple):
    """An example as arrays: the row and the column of each feature that is present."""

    rows: Any
    columns: Any
    right: Any


def encode(example: Example, numbers: Mapping[str, int]) -> Encoded:
    shared, *own = (
        [numbers[feature] for feature in features if feature in numbers]
        for features in (example.choice.shared, *example.choice.alternatives)
    )
    rows = np.arange(len(own)).repeat([len(each) + len(shared) for each in own])
    columns = np.array([number for each in own for number in (*each, *shared)], dtype=np.int32)
    return Encoded(rows.astype(np.int16), columns, np.array(example.right))


def fit(
    examples: Sequence[Encoded], importance: Any, prior: Network, random: np.random.Generator
) -> Network:
    """By Adam, from the prior and decaying towards it. Examples are drawn by their importance."""
    hidden = prior.hidden if prior.output.any() else random.normal(0, 0.05, prior.hidden.shape)
    output = prior.output if prior.output.any() else random.normal(0, 0.2, prior.output.shape)
    anchor = np.vstack([prior.hidden, prior.output])
    weights = np.vstack([hidden, output]).astype(np.float32)
    mean, square = np.zeros_like(weights), np.zeros_like(weights)
    steps = min(max(_PASSES * len(examples) // _BATCH, _FEWEST_STEPS), _MOST_STEPS)
    batches = random.choice(len(examples), (steps, _BATCH), p=importance / importance.sum())
    for step, batch in enumerate(batches.tolist(), 1):
        gradient = _gradient(weights, [examples[number] for number in batch], random)
        mean += 0.1 * (gradient - mean)
        square += 0.005 * (gradient**2 - square)
        direction = mean / (1 - 0.9**step) / (np.sqrt(square / (1 - 0.995**step)) + 1e-4)
        weights -= _RATE * (1 - step / steps) * (direction + _DECAY * (weights - anchor))
    return Network(weights[:-1], weights[-1])


def _gradient(weights: Array, batch: Sequence[Encoded], random: np.random.Generator) -> Any:
    """The last row of the weights is the output layer."""
    sizes = np.array([len(each.right) for each in batch])
    starts = np.cumsum(sizes) - sizes
    offsets = starts.repeat([len(each.rows) for each in batch])
    rows = np.concatenate([each.rows for each in batch]) + offsets
    inputs = np.zeros((sizes.sum(), len(weights) - 1), dtype=np.float32)
    inputs[rows, np.concatenate([each.columns for each in batch])] = 1
    survives = random.random((len(batch), weights.shape[1])) > _DROPOUT
    kept = (survives / np.float32(1 - _DROPOUT)).astype(np.float32).repeat(sizes, axis=0)
    hidden = np.maximum(inputs @ weights[:-1], 0) * kept
    scores = hidden @ weights[-1]
    odds = np.exp(scores - np.maximum.reduceat(scores, starts).repeat(sizes)) + 1e-20
    wanted = odds * np.concatenate([each.right for each in batch])
    given, wanted = (each / np.add.reduceat(each, starts).repeat(sizes) for each in (odds, wanted))
    errors = (given - wanted) / len(batch)
    inner = errors[:, None] * weights[-1] * kept * (hidden > 0)
    return np.vstack([inputs.T @ inner, errors @ hidden])
