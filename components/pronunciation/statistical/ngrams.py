"""A back-off n-gram model, as an automaton that takes many steps at once."""

from typing import NamedTuple

import numpy as np

from paxflow.components.pronunciation.statistical.batch import Array

START, END, FIRST_PAIR = 0, 1, 2
"""The tokens that enclose a word. The others are pairs of a grapheme and its phonemes."""
COST_UNIT = 0.1
"""A cost is a negative log probability in these units, which fits in a byte."""


class Trie(NamedTuple):
    """The n-grams breadth first, from the empty one. Every token is a unigram."""

    children: Array
    tokens: Array
    costs: Array
    backoff_costs: Array


class Ngrams:
    """Gives the cost of tokens. A state is the longest known n-gram that ends the history."""

    start = 1 + START

    def __init__(self, trie: Trie) -> None:
        self.trie, self._size = trie, int(trie.children[0])
        parents = np.repeat(np.arange(len(trie.children)), trie.children)
        parents = np.append(-1, parents)
        self._keys = parents * self._size + trie.tokens
        self._shorter = np.zeros_like(parents)  # each n-gram without its first token
        start = 1 + self._size
        while (stop := int(np.searchsorted(parents, start))) > start:
            keys = self._shorter[parents[start:stop]] * self._size + trie.tokens[start:stop]
            self._shorter[start:stop] = np.searchsorted(self._keys[:start], keys).clip(0, start - 1)
            start = stop

    def step(self, states: Array, tokens: Array) -> tuple[Array, Array]:
        """The cost of each token in its state, in nats, and the state that it leads to."""
        costs, reached = np.zeros(len(states)), np.zeros_like(states)
        pending = np.arange(len(states))
        while len(pending):
            keys = states * self._size + tokens[pending]
            nodes = np.minimum(self._keys.searchsorted(keys), len(self._keys) - 1)
            reached[pending] = nodes
            missed = self._keys[nodes] != keys
            pending, states = pending[missed], states[missed]
            costs[pending] += self.trie.backoff_costs[states]
            states = self._shorter[states]
        return COST_UNIT * (costs + self.trie.costs[reached]), reached
