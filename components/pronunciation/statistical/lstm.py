"""A bidirectional LSTM that gives each grapheme of a word a distribution over phonemes."""

from typing import NamedTuple

import numpy as np

from paxflow.components.pronunciation.statistical.batch import Array, Batch

INPUT, FORGET, OUTPUT, CANDIDATE = range(4)


class Trace(NamedTuple):
    """What the LSTM computed at each row of a batch, for each direction in its reading order."""

    graphemes: Array
    gates: Array
    cells: Array
    states: Array


class Lstm(NamedTuple):
    """The network's weights. The first two have an axis for the direction of reading."""

    embedding: Array
    recurrent: Array
    hidden: Array
    hidden_bias: Array
    output: Array
    output_bias: Array

    def log_probabilities(self, batch: Batch) -> Array:
        return self.classify(joined(self.read(batch).states, batch))[1]

    def read(self, batch: Batch) -> Trace:
        graphemes = np.stack([batch.graphemes, batch.graphemes[batch.mirror]])
        size = self.recurrent.shape[1]
        gates = self.embedding[[[0], [1]], graphemes].reshape(2, -1, 4, size)
        cells, states = np.zeros((2, 2, len(batch.graphemes), size), gates.dtype)
        for number, rows in enumerate(batch.steps):
            gate = gates[:, rows]
            if number:
                before = previous_rows(batch, number)
                gate += (states[:, before] @ self.recurrent).reshape(gate.shape)
                cells[:, rows] = cells[:, before]
            np.tanh(gate, out=gate)
            gate[:, :, :CANDIDATE] = 0.5 + 0.5 * gate[:, :, :CANDIDATE]  # the logistic function
            cells[:, rows] *= gate[:, :, FORGET]
            cells[:, rows] += gate[:, :, INPUT] * gate[:, :, CANDIDATE]
            states[:, rows] = gate[:, :, OUTPUT] * np.tanh(cells[:, rows])
        return Trace(graphemes, gates, cells, states)

    def classify(self, features: Array) -> tuple[Array, Array]:
        """The hidden layer, and the log probabilities."""
        hidden = np.maximum(features @ self.hidden + self.hidden_bias, 0)
        scores = hidden @ self.output + self.output_bias
        scores -= scores.max(axis=1, keepdims=True)
        return hidden, scores - np.log(np.exp(scores).sum(axis=1, keepdims=True))


def joined(states: Array, batch: Batch) -> Array:
    """Both directions' states at each grapheme."""
    return np.hstack([states[0], states[1, batch.mirror]])


def previous_rows(batch: Batch, step: int) -> slice:
    """Where the words of a step were one step earlier."""
    rows, start = batch.steps[step], batch.steps[step - 1].start
    return slice(start, start + rows.stop - rows.start)
