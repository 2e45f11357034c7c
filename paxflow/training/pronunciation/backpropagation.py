"""Training the LSTM, with NumPy alone."""

from collections.abc import Sequence

import numpy as np

from paxflow.components.pronunciation.statistical.batch import Array, Batch
from paxflow.components.pronunciation.statistical.lstm import (
    CANDIDATE,
    FORGET,
    INPUT,
    OUTPUT,
    Lstm,
    Trace,
    joined,
    previous_rows,
)
from paxflow.training.progress import track

_STATE_SIZE, _HIDDEN_SIZE = 96, 128
_BATCH_SIZE = 64
_LEARNING_RATE, _WARM_UP, _WEIGHT_DECAY = 0.01, 0.03, 0.02
_DROPOUT = 0.1

Words = Sequence[Sequence[int]]


def fit(words: Words, labels: Words, epochs: int, random: np.random.Generator) -> Lstm:
    """Minimises the cross-entropy of each grapheme's label with AdamW."""
    lstm = initial(max(map(max, words)) + 1, max(map(max, labels)) + 1, random)
    means, squares = ([np.zeros_like(each) for each in lstm] for _ in range(2))
    batches = [numbers for _ in range(epochs) for numbers in _epoch(words, random)]
    for step, numbers in enumerate(track(batches, "Training the LSTM"), 1):
        batch = Batch([words[number] for number in numbers])
        kept = random.random((len(batch.graphemes), len(lstm.hidden)), np.float32) >= _DROPOUT
        wanted = batch.arrange([labels[number] for number in numbers])
        slopes = gradients(lstm, batch, wanted, kept / np.float32(1 - _DROPOUT))
        done = step / (len(batches) + 1)
        rate = _LEARNING_RATE * min(done / _WARM_UP, 1 - done)
        for weights, slope, mean, square in zip(lstm, slopes, means, squares, strict=True):
            mean += 0.1 * (slope - mean)
            square += 0.01 * (slope * slope - square)
            weights *= 1 - rate * _WEIGHT_DECAY
            weights -= rate * (1 - 0.99**step) ** 0.5 * mean / (np.sqrt(square) + 1e-6)
    return Lstm(*(each.astype(np.float16).astype(np.float32) for each in lstm))  # as it is stored


def initial(graphemes: int, labels: int, random: np.random.Generator) -> Lstm:
    def normal(scale: float, *shape: int) -> Array:
        return scale * random.standard_normal(shape, np.float32)

    return Lstm(
        normal(0.4, 2, graphemes, 4 * _STATE_SIZE),
        normal(0.5 * _STATE_SIZE**-0.5, 2, _STATE_SIZE, 4 * _STATE_SIZE),
        normal(_STATE_SIZE**-0.5, 2 * _STATE_SIZE, _HIDDEN_SIZE),
        np.zeros(_HIDDEN_SIZE, np.float32),
        normal(_HIDDEN_SIZE**-0.5, _HIDDEN_SIZE, labels),
        np.zeros(labels, np.float32),
    )


def _epoch(words: Words, random: np.random.Generator) -> list[list[int]]:
    """Batches of words of about one length, which take fewer steps. Each has its longest first."""
    lengths = np.array(list(map(len, words)))
    order = np.argsort(lengths + random.normal(0, 2, len(words))).tolist()
    starts = random.permutation(range(0, len(order), _BATCH_SIZE)).tolist()
    return [sorted(order[s : s + _BATCH_SIZE], key=lambda n: -len(words[n])) for s in starts]


def gradients(lstm: Lstm, batch: Batch, labels: Array, dropout: Array) -> Lstm:
    """Of the summed cross-entropy. `d_x` is the gradient with respect to `x`."""
    trace = lstm.read(batch)
    features = joined(trace.states, batch) * dropout
    hidden, log_probabilities = lstm.classify(features)
    d_scores = np.exp(log_probabilities.clip(-30))  # denormal numbers would be slow
    d_scores[np.arange(len(labels)), labels] -= 1
    d_hidden = (d_scores @ lstm.output.T) * (hidden > 0)
    forwards, backwards = np.hsplit((d_hidden @ lstm.hidden.T) * dropout, 2)
    return Lstm(
        *_through_time(lstm, batch, trace, np.stack([forwards, backwards[batch.mirror]])),
        features.T @ d_hidden,
        d_hidden.sum(axis=0),
        hidden.T @ d_scores,
        d_scores.sum(axis=0),
    )


def _through_time(lstm: Lstm, batch: Batch, trace: Trace, d_states: Array) -> tuple[Array, Array]:
    """The gradients of the embedding and of the recurrent weights."""
    gates, squashed = trace.gates, np.tanh(trace.cells)
    d_gates, d_cells = np.zeros_like(gates), np.zeros_like(d_states)
    d_flat = d_gates.reshape(2, len(batch.graphemes), -1)
    states_before = np.zeros_like(d_states)
    backwards = np.ascontiguousarray(lstm.recurrent.transpose(0, 2, 1))
    for number, rows in reversed(list(enumerate(batch.steps))):
        gate, d_gate, d_state = gates[:, rows], d_gates[:, rows], d_states[:, rows]
        d_cell = d_cells[:, rows] + d_state * gate[:, :, OUTPUT] * (1 - squashed[:, rows] ** 2)
        d_gate[:, :, INPUT] = d_cell * gate[:, :, CANDIDATE]
        d_gate[:, :, OUTPUT] = d_state * squashed[:, rows]
        d_gate[:, :, CANDIDATE] = d_cell * gate[:, :, INPUT] * (1 - gate[:, :, CANDIDATE] ** 2)
        if number:
            before = previous_rows(batch, number)
            d_gate[:, :, FORGET] = d_cell * trace.cells[:, before]
        d_gate[:, :, :CANDIDATE] *= 2 * gate[:, :, :CANDIDATE] * (1 - gate[:, :, :CANDIDATE])
        if number:
            d_cells[:, before] = d_cell * gate[:, :, FORGET]
            d_states[:, before] += d_flat[:, rows] @ backwards
            states_before[:, rows] = trace.states[:, before]
    is_grapheme = trace.graphemes[:, None] == np.arange(lstm.embedding.shape[1])[:, None]
    return is_grapheme.astype(d_flat.dtype) @ d_flat, states_before.transpose(0, 2, 1) @ d_flat
