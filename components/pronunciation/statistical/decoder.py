"""Beam search for the most probable phonemes of words, many at a time."""

from collections.abc import Iterator, Sequence

import numpy as np

from paxflow.components.pronunciation.rules import UNCONVERTED
from paxflow.components.pronunciation.statistical.batch import Array, Batch
from paxflow.components.pronunciation.statistical.lstm import Lstm
from paxflow.components.pronunciation.statistical.ngrams import END, FIRST_PAIR, Ngrams

_BATCH_SIZE = 256
_BEAM_SIZE = 12
_MARGIN = 9.0
"""A choice or a hypothesis that costs this many nats more than the best is dropped."""
_LSTM_WEIGHT = 1.25


def numbered(symbols: Sequence[str]) -> dict[str, int]:
    return {symbol: number for number, symbol in enumerate(dict.fromkeys(symbols))}


class Decoder:
    """Chooses phonemes by the product of a joint n-gram model and, if there is one, an LSTM.

    Words are read from their end, since a suffix often decides how the stem sounds.
    """

    def __init__(
        self, pairs: Sequence[tuple[str, str]], ngrams: Ngrams, lstm: Lstm | None = None
    ) -> None:
        self.pairs, self.ngrams, self.lstm = pairs, ngrams, lstm
        self.graphemes = numbered([grapheme for grapheme, _ in pairs])
        self.phonemes = numbered([phonemes for _, phonemes in pairs])
        self._tokens = np.zeros((len(self.graphemes), len(self.phonemes)), np.intp)
        for token, (grapheme, phonemes) in enumerate(pairs, FIRST_PAIR):
            self._tokens[self.graphemes[grapheme], self.phonemes[phonemes]] = token

    def convert(self, words: Sequence[Sequence[str]]) -> list[list[str]]:
        """The phonemes of each grapheme. A word with an unknown one is left unconverted."""
        converted = [[UNCONVERTED] * len(word) for word in words]
        known = [n for n, word in enumerate(words) if word and self.graphemes.keys() >= set(word)]
        known.sort(key=lambda number: -len(words[number]))
        for start in range(0, len(known), _BATCH_SIZE):
            numbers = known[start : start + _BATCH_SIZE]
            batch = Batch([[self.graphemes[each] for each in words[n][::-1]] for n in numbers])
            for word, tokens in self._search(batch):
                converted[numbers[word]] = [self.pairs[t - FIRST_PAIR][1] for t in tokens[::-1]]
        return converted

    def _search(self, batch: Batch) -> Iterator[tuple[int, list[int]]]:
        """The best tokens of each word. The arrays have a row for each hypothesis."""
        tokens = self._tokens[batch.graphemes]
        choice_costs = self._choice_costs(batch, tokens >= FIRST_PAIR)
        is_open = choice_costs < choice_costs.min(axis=1, keepdims=True) + _MARGIN
        words = np.arange(len(batch.lengths))
        states, costs = np.full_like(words, self.ngrams.start), np.zeros(len(words))
        paths = np.zeros((len(words), 0), np.intp)
        for length, rows in enumerate(batch.steps, 1):
            parents, choices = np.nonzero(is_open[rows][words])
            words = words[parents]
            chosen = tokens[rows][words, choices]
            step_costs, states = self.ngrams.step(states[parents], chosen)
            costs = costs[parents] + step_costs + choice_costs[rows][words, choices]
            ends = batch.lengths[words] == length
            costs[ends] += self.ngrams.step(states[ends], np.full(ends.sum(), END))[0]
            kept = _best(words, costs, np.where(ends, 1, _BEAM_SIZE))
            paths = np.column_stack([paths[parents[kept]], chosen[kept]])
            yield from zip(
                words[kept][ends[kept]].tolist(), paths[ends[kept]].tolist(), strict=True
            )
            paths, kept = paths[~ends[kept]], kept[~ends[kept]]
            words, states, costs = words[kept], states[kept], costs[kept]

    def _choice_costs(self, batch: Batch, is_pair: Array) -> Array:
        costs = -_LSTM_WEIGHT * self.lstm.log_probabilities(batch) if self.lstm else 0.0
        return np.where(is_pair, costs, np.inf)


def _best(words: Array, costs: Array, limits: Array) -> Array:
    """The cheapest hypotheses of each word, up to its limit."""
    order = np.lexsort((costs, words))
    firsts = np.searchsorted(words[order], words[order])
    is_near = costs[order] < costs[order[firsts]] + _MARGIN
    return np.asarray(order[is_near & (np.arange(len(order)) - firsts < limits[order])])
