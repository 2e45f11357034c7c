"""Fitting a network so that the rows with credit come first among those of each question."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from scipy.sparse import csr_array

from paxflow.questions.network import Layer, Network, Rows, category_rows, concatenate
from paxflow.questions.vectors import Floats, Integers

logger = logging.getLogger(__name__)

_BATCH = 32
_BETAS = 0.9, 0.99


class Example(NamedTuple):
    """A question's input, and how right each row of its last level is, from 0 to 1."""

    levels: Sequence[Rows]
    credit: Floats


@dataclass(frozen=True)
class Schedule:
    """The size of a network, and how it is fitted."""

    width: int
    epochs: int
    rate: float = 0.004
    dropout: float = 0.1
    decay: float = 0.05
    min_questions: int = 10
    """A category that fewer questions have is unknown."""
    may_abstain: bool = False
    """A further row, whose score is 0, is right where no other is."""


class _Level(NamedTuple):
    """Rows, with their categories and their links as sparse matrices."""

    numbers: Floats
    categories: Any
    links: Any


class Batch:
    """Examples that are joined into one input."""

    def __init__(self, examples: Sequence[Example], known: Sequence[Integers]) -> None:
        self.levels, below = [], 0
        for rows, each in zip(concatenate([e.levels for e in examples]), known, strict=True):
            slots = rows.links.shape[1]
            categories = _sparse(category_rows(each, rows.categories), len(each))
            links = _sparse(rows.links * slots + np.arange(slots), below * slots)
            self.levels.append(_Level(np.ascontiguousarray(rows.numbers), categories, links))
            below = len(rows)
        self.credit = np.concatenate([example.credit for example in examples])
        self.sizes = np.array([len(example.credit) for example in examples])


def fit(examples: Sequence[Example], schedule: Schedule, seeds: int = 1) -> Iterator[Network]:
    """A network for each seed, by AdamW with a rate that falls to nothing."""
    examples = [each for each in examples if schedule.may_abstain or each.credit.any()]
    known = [_known(level, schedule) for level in zip(*(e.levels for e in examples), strict=True)]
    order = np.random.default_rng(0).permutation(len(examples))
    starts = range(0, len(examples), _BATCH)
    batches = [Batch([examples[n] for n in order[at : at + _BATCH]], known) for at in starts]
    for seed in range(seeds):
        random = np.random.default_rng(seed)
        network = initial(examples[0].levels, known, schedule.width, random)
        optimiser = _Adam(parameters(network), schedule, schedule.epochs * len(batches))
        for epoch in range(schedule.epochs):
            losses = []
            for place in random.permutation(len(batches)):
                loss, slopes = gradient(network, batches[place], schedule, random)
                optimiser.step(parameters(slopes))
                losses.append(loss)
            logger.debug("Seed %d, epoch %d: loss %.3f.", seed, epoch + 1, np.mean(losses))
        yield network


def initial(
    levels: Sequence[Rows], known: Sequence[Integers], width: int, random: np.random.Generator
) -> Network:
    def normal(scale: float, *shape: int) -> Floats:
        return random.normal(0, scale, shape).astype(np.float32)

    layers = []
    for rows, each in zip(levels, known, strict=True):
        numbers, links = rows.numbers.shape[1], rows.links.shape[1]
        layers.append(
            Layer(
                known=each,
                embeddings=normal(0.01, len(each), width),
                weights=normal((numbers or 1) ** -0.5, numbers, width),
                bias=normal(0.01, width),
                link_weights=normal((2 * links * width or 1) ** -0.5, links, width, width),
            )
        )
    return Network(layers, normal(width**-0.5, width))


def parameters(network: Network) -> list[Floats]:
    by_layer = ((e.embeddings, e.weights, e.bias, e.link_weights) for e in network.layers)
    return [network.output, *(array for arrays in by_layer for array in arrays)]


def gradient(
    network: Network, batch: Batch, schedule: Schedule, random: np.random.Generator
) -> tuple[float, Network]:
    """The loss, and its slopes in the shape of the network."""
    width = len(network.output)
    states, gates = [np.empty((0, width), np.float32)], []
    for layer, level in zip(network.layers, batch.levels, strict=True):
        total = level.numbers @ layer.weights + level.categories @ layer.embeddings + layer.bias
        if len(layer.link_weights):
            total += level.links @ (states[-1] @ np.hstack([*layer.link_weights])).reshape(
                -1, width
            )
        gates.append(_gate(total, schedule.dropout * (layer is not network.layers[-1]), random))
        total *= gates[-1]
        states.append(total + states[-1] if layer.is_residual else total)
    loss, by_score = _loss(states[-1] @ network.output, batch, schedule.may_abstain)
    by_state, layers = np.outer(by_score, network.output), []
    for n in reversed(range(len(gates))):
        layer, level, below = network.layers[n], batch.levels[n], states[n]
        by_total, slots = by_state * gates[n], len(layer.link_weights)
        by_link = (level.links.T @ by_total).reshape(len(below), slots * width)
        layers.append(
            replace(
                layer,
                embeddings=level.categories.T @ by_total,
                weights=level.numbers.T @ by_total,
                bias=by_total.sum(axis=0),
                link_weights=(below.T @ by_link).reshape(width, slots, width).swapaxes(0, 1),
            )
        )
        by_below = by_link @ layer.link_weights.swapaxes(1, 2).reshape(-1, width)
        by_state = by_below + by_state if layer.is_residual else by_below
    return loss, Network(layers[::-1], by_score @ states[-1])


def _gate(total: Floats, dropout: float, random: np.random.Generator) -> Any:
    """What the rectifier and dropout multiply each unit by."""
    if not dropout:
        return total > 0
    kept = np.frombuffer(random.bytes(total.size), np.uint8).reshape(total.shape) >= 256 * dropout
    return ((total > 0) & kept) * np.float32(1 / (1 - dropout))


def _loss(scores: Floats, batch: Batch, may_abstain: bool) -> tuple[float, Floats]:
    """Minus the logarithm of the expected credit, and its slope for each score."""
    starts = np.cumsum(batch.sizes) - batch.sizes

    def spread(values: Any) -> Any:
        return np.repeat(values, batch.sizes)

    highest = np.maximum.reduceat(scores, starts).astype(np.float64)
    odds, none = np.exp(scores - spread(highest)), np.exp(-highest) * may_abstain
    total = np.add.reduceat(odds, starts) + none
    right = np.add.reduceat(odds * batch.credit, starts)
    right = np.where(right > 0, right, none)
    slopes = (odds / spread(total) - odds * batch.credit / spread(right)) / len(starts)
    # Far smaller slopes would become denormal numbers, which are slow.
    slopes[np.abs(slopes) < 1e-12] = 0
    return float(np.log(total / right).mean()), slopes.astype(scores.dtype)


class _Adam:
    def __init__(self, arrays: Sequence[Floats], schedule: Schedule, steps: int) -> None:
        self._arrays, self._schedule, self._steps, self._done = arrays, schedule, steps, 0
        self._moments = [(np.zeros_like(each), np.zeros_like(each)) for each in arrays]

    def step(self, slopes: Sequence[Floats]) -> None:
        self._done += 1
        progress = self._done / self._steps
        rate = self._schedule.rate * min(progress * 20, 1 - progress)
        for array, slope, (mean, square) in zip(self._arrays, slopes, self._moments, strict=True):
            mean += (1 - _BETAS[0]) * (slope - mean + 1e-20)
            square += (1 - _BETAS[1]) * (slope * slope - square + 1e-20)
            array *= 1 - rate * self._schedule.decay
            array -= rate * mean / (np.sqrt(square) + 1e-3)


def _known(level: Sequence[Rows], schedule: Schedule) -> Integers:
    seen = np.concatenate([np.unique(rows.categories) for rows in level])
    categories, questions = np.unique(seen, return_counts=True)
    return np.append(-1, categories[questions >= schedule.min_questions])


def _sparse(columns: Integers, width: int) -> Any:
    """A matrix with a 1 for each of a row's columns."""
    rows, each = columns.shape
    places = columns.ravel().astype(np.int32), np.arange(rows + 1, dtype=np.int32) * each
    return csr_array((np.ones(columns.size, np.float32), *places), shape=(rows, width))
