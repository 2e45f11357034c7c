"""The cascade of Bouma (2000): segment, mark the boundaries, convert, correct and clean up."""

from collections.abc import Container, Sequence
from dataclasses import dataclass, field

import numpy as np

from paxflow.components.pronunciation.rules import UNCONVERTED, Graphemes, Rule, Term
from paxflow.components.pronunciation.statistical.decoder import Decoder
from paxflow.components.pronunciation.tape import Tape


@dataclass
class Cascade:
    """A pronunciation model: what a rule file holds, and the weights that it names."""

    language: str | None = None
    classes: dict[str, Term] = field(default_factory=dict)
    graphemes: list[Graphemes] = field(default_factory=list)
    decoder: Decoder | None = None
    """A statistical model that takes the place of conversion rules."""
    rules: list[Rule] = field(default_factory=list)

    def pronounce(self, words: Sequence[str]) -> list[str | None]:
        """The phonemes of words in lower case. A word with an unknown letter has none."""
        known = self.decoder.graphemes if self.decoder else {rule.grapheme for rule in self.rules}
        if "'" not in known:
            words = [word.replace("'", "") for word in words]
        tape = self.convert(self.segment(words, known))
        return [
            None if UNCONVERTED in symbols else _cleaned_up(symbols) or None
            for symbols in tape.decode(tape.phonemes)
        ]

    def segment(
        self, words: Sequence[str], known: Container[str | None] | None = None
    ) -> list[list[str]]:
        """Splits words from the left, taking the longest (known) grapheme that fits its context."""
        if not self.graphemes:
            return list(map(list, words))
        tape = Tape(words)
        longest = np.ones_like(tape.graphemes)
        for spellings, context in self.graphemes:
            for spelling in (each for each in spellings if known is None or each in known):
                starts = np.flatnonzero(tape.graphemes == tape.codes.get(spelling[0], -1))
                for offset, letter in enumerate(spelling[1:], 1):
                    starts = starts[tape.graphemes[starts + offset] == tape.codes.get(letter, -1)]
                starts = tape.in_context(starts, context, len(spelling))
                longest[starts] = np.maximum(longest[starts], len(spelling))
        lengths = longest.tolist()
        return [
            _split(word, lengths[mark + 1 : mark + 1 + len(word)])
            for word, mark in zip(words, tape.boundaries.tolist(), strict=False)
        ]

    def convert(self, words: Sequence[Sequence[str]]) -> Tape:
        """Segmented words, with the phonemes of each grapheme."""
        tape = Tape(words, self.decoder.convert(words) if self.decoder else None)
        for rule in self.rules:
            tape.apply(rule)
        return tape


def _split(word: str, lengths: list[int]) -> list[str]:
    graphemes, start = [], 0
    while start < len(word):
        graphemes.append(word[start : start + lengths[start]])
        start += lengths[start]
    return graphemes


def _cleaned_up(symbols: list[str]) -> str:
    return " ".join(filter(None, (symbol[1:-1] for symbol in symbols)))
