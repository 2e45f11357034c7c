"""Instantiating templates at the errors on a tape, and estimating each rule's gain."""

from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from paxflow.components.pronunciation.rules import ANY, Context, Rule, Term
from paxflow.components.pronunciation.statistical.batch import Array
from paxflow.components.pronunciation.tape import BOUNDARY_CODE, Tape
from paxflow.training.pronunciation.templates import REACH, Side, Template, Tier

_HASH_FACTOR = 1_000_003
_term = cache(Term.of)

_Place = tuple[Tier, int]
"""A tier, and an offset from the target."""
_Offsets = tuple[int, ...]
_TARGET: _Place = ("graphemes", 0)


class Proposal(NamedTuple):
    """A rule, with the position of one error that it fixes."""

    rule: Rule
    gain: int
    error: int


class _Windows:
    """The symbols around some positions of a tape."""

    def __init__(self, tape: Tape, positions: Array) -> None:
        self.codes: dict[_Place, Array] = {_TARGET: tape.graphemes[positions]}
        for direction, neighbour in ((-1, tape.before), (1, tape.after)):
            places = positions
            for distance in range(1, REACH + 1):
                places = neighbour[places]
                self.codes["graphemes", direction * distance] = tape.graphemes[places]
                self.codes["phonemes", direction * distance] = tape.phonemes[places]
        self._bits: dict[tuple[Tier, _Offsets, int], int] = {}

    def having(self, tier: Tier, offsets: _Offsets, code: int) -> int:
        """A bit for each window that has the symbol at any of the offsets."""
        if (key := (tier, offsets, code)) not in self._bits:
            found = np.logical_or.reduce([self.codes[tier, offset] == code for offset in offsets])
            self._bits[key] = int.from_bytes(np.packbits(found).tobytes())
        return self._bits[key]


class Proposer:
    """Proposes rules for a tape as it is now."""

    def __init__(self, tape: Tape, truth: Array) -> None:
        self._tape, self._symbols = tape, list(tape.codes)
        self._is_right = tape.phonemes == truth
        self._errors = np.flatnonzero(~self._is_right)
        self._old, self._new = tape.phonemes[self._errors], truth[self._errors]
        self._wrong = _Windows(tape, self._errors)
        self._right: dict[int, _Windows] = {}  # by their phonemes

    def propose(
        self, template: Template, share: float, threshold: int, random: np.random.Generator
    ) -> Iterator[Proposal]:
        """The rules with enough gain among those for a random share of the errors."""
        ways = list(product(template.left.ways(-1), template.right.ways(1)))
        keys = np.concatenate([self._keys(template, *way) for way in ways])
        drawn = np.arange(len(keys))
        if share < 1:
            drawn = random.integers(len(keys), size=random.binomial(len(self._errors), share))
        distinct, firsts = np.unique(keys[drawn], return_index=True)
        keys.sort()
        counts = keys.searchsorted(distinct, "right") - keys.searchsorted(distinct)
        for index, fixes in np.column_stack([drawn[firsts], counts])[counts >= threshold].tolist():
            way, error = divmod(index, len(self._errors))
            if (gain := fixes - self._breaks(template, error, *ways[way])) >= threshold:
                yield Proposal(self._rule(template, error, *ways[way]), gain, self._errors[error])

    def _keys(self, template: Template, left: _Offsets, right: _Offsets) -> Array:
        """A number for each error, the same for those that give the same rule."""
        places = [_TARGET] if template.has_grapheme else []
        places += [(template.left.tier, offset) for offset in left]
        places += [(template.right.tier, offset) for offset in right]
        keys: Array = self._old * _HASH_FACTOR + self._new
        for place in places:
            keys *= _HASH_FACTOR
            keys += self._wrong.codes[place]
        return keys

    def _breaks(self, template: Template, error: int, left: _Offsets, right: _Offsets) -> int:
        """How many right phonemes the rule would change."""
        if (old := self._old.item(error)) not in self._right:
            positions = np.flatnonzero(self._is_right & (self._tape.phonemes == old))
            self._right[old] = _Windows(self._tape, positions)
        having, codes = self._right[old].having, self._wrong.codes
        bits = (
            having("graphemes", (0,), codes[_TARGET].item(error)) if template.has_grapheme else -1
        )
        for direction, side, offsets in ((-1, template.left, left), (1, template.right, right)):
            for offset in offsets:
                allowed = side.offsets(direction) if side.is_disjunctive else (offset,)
                bits &= having(side.tier, allowed, codes[side.tier, offset].item(error))
        return bits.bit_count()

    def _rule(self, template: Template, error: int, left: _Offsets, right: _Offsets) -> Rule:
        context = Context(
            self._terms(template.left, left, error)[::-1], self._terms(template.right, right, error)
        )
        grapheme, old, new = (
            self._symbols[codes[error]]
            for codes in (self._wrong.codes[_TARGET], self._old, self._new)
        )
        return Rule(grapheme if template.has_grapheme else None, old, new, context)

    def _terms(self, side: Side, offsets: _Offsets, error: int) -> tuple[Term, ...]:
        """Nearest first, up to the word's boundary."""
        terms = [_term(ANY, "?")] * (side.width - 1) if side.is_disjunctive else []
        for offset in offsets:
            terms.append(_term(self._symbols[code := self._wrong.codes[side.tier, offset][error]]))
            if code == BOUNDARY_CODE:
                break
        return tuple(terms)
