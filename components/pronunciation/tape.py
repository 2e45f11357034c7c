"""Many words in one array, so that a rule is applied to all of them at once."""

from collections.abc import Iterable, Sequence
from itertools import chain, pairwise
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from paxflow.components.pronunciation.rules import BOUNDARY, UNCONVERTED, Context, Rule, Term

Indexes: TypeAlias = NDArray[np.intp]

BOUNDARY_CODE, _UNCONVERTED_CODE = 0, 1


class Tape:
    """The graphemes of words between boundary marks, each with the phonemes that it has so far."""

    def __init__(
        self, words: Sequence[Sequence[str]], phonemes: Iterable[Sequence[str]] | None = None
    ) -> None:
        self.codes = {BOUNDARY: BOUNDARY_CODE, UNCONVERTED: _UNCONVERTED_CODE}
        self.graphemes = self.encode(words)
        inside = self.graphemes != BOUNDARY_CODE
        self.phonemes = inside * _UNCONVERTED_CODE if phonemes is None else self.encode(phonemes)
        self.boundaries = np.flatnonzero(~inside)
        # A boundary is its own neighbour, so no context reaches into another word.
        everywhere = np.arange(len(inside))
        self.before, self.after = everywhere - inside, everywhere + inside
        self._targets: dict[str, dict[str | None, Indexes]] = {}

    def encode(self, words: Iterable[Sequence[str]]) -> Indexes:
        """The codes of one symbol for each grapheme, with the boundary marks."""
        symbols = [BOUNDARY, *chain.from_iterable((*word, BOUNDARY) for word in words)]
        for symbol in dict.fromkeys(symbols):
            self.codes.setdefault(symbol, len(self.codes))
        return np.fromiter(map(self.codes.__getitem__, symbols), np.intp, len(symbols))

    def decode(self, codes: Indexes) -> list[list[str]]:
        """The inverse of `encode`."""
        symbols = list(map(list(self.codes).__getitem__, codes.tolist()))
        marks = self.boundaries.tolist()
        return [symbols[begin + 1 : end] for begin, end in pairwise(marks)]

    def matches(self, rule: Rule) -> Indexes:
        """The positions that a rule would change."""
        if rule.old not in self.codes:
            return self.boundaries[:0]
        targets = self._targets.setdefault(rule.old, {})
        if None not in targets:
            targets[None] = np.flatnonzero(self.phonemes == self.codes[rule.old])
        if rule.grapheme and rule.grapheme not in targets:
            code = self.codes.get(rule.grapheme, -1)
            targets[rule.grapheme] = targets[None][self.graphemes[targets[None]] == code]
        return self.in_context(targets[rule.grapheme], rule.context)

    def apply(self, rule: Rule) -> None:
        """Every match is found before the first is changed."""
        if len(positions := self.matches(rule)):
            self.phonemes[positions] = self.codes.setdefault(rule.new, len(self.codes))
            self._targets.pop(rule.old, None)
            self._targets.pop(rule.new, None)

    def in_context(self, positions: Indexes, context: Context, width: int = 1) -> Indexes:
        """The positions where a target of so many graphemes has the context."""
        positions = self._follow(positions, width, context.right, self.after)
        return self._follow(positions, -1, context.left[::-1], self.before)

    def _follow(
        self, origins: Indexes, offset: int, terms: Sequence[Term], neighbour: Indexes
    ) -> Indexes:
        """Walks outwards from all the origins together. A quantifier forks a walk."""
        cursors, has_forked = origins + offset, False
        for term in terms:
            if not len(origins):
                break
            if term.quantifier:
                origins, cursors = self._fork(origins, cursors, term, neighbour)
                has_forked = True
            else:
                passed = self._has(cursors, term)
                origins, cursors = origins[passed], neighbour[cursors[passed]]
        return np.unique(origins) if has_forked else origins

    def _fork(
        self, origins: Indexes, cursors: Indexes, term: Term, neighbour: Indexes
    ) -> tuple[Indexes, Indexes]:
        walks = [(origins, cursors)]
        while len(origins) and (term.quantifier == "*" or len(walks) == 1):
            passed = self._has(cursors, term) & (neighbour[cursors] != cursors)
            origins, cursors = origins[passed], neighbour[cursors[passed]]
            walks.append((origins, cursors))
        return np.concatenate([w[0] for w in walks]), np.concatenate([w[1] for w in walks])

    def _has(self, positions: Indexes, term: Term) -> NDArray[np.bool_]:
        if len(term.symbols) == 1:
            (symbol,) = term.symbols
            tier = self.phonemes if symbol.startswith("[") else self.graphemes
            found = tier[positions] == self.codes.get(symbol, -1)
        else:
            wanted = np.zeros(len(self.codes), bool)
            wanted[[self.codes[symbol] for symbol in term.symbols if symbol in self.codes]] = True
            found = wanted[self.graphemes[positions]] | wanted[self.phonemes[positions]]
        return np.asarray(~found if term.is_negated else found)
