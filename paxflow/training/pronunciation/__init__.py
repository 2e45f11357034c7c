"""Training a pronunciation model: align a lexicon, choose a start, and learn corrections to it."""

import logging
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

import numpy as np
from threadpoolctl import threadpool_limits

from paxflow.components.pronunciation.cascade import Cascade
from paxflow.components.pronunciation.lexicon import Entry
from paxflow.components.pronunciation.rules import UNCONVERTED, Context, Rule
from paxflow.components.pronunciation.statistical.decoder import Decoder
from paxflow.components.pronunciation.statistical.ngrams import FIRST_PAIR, Ngrams
from paxflow.components.pronunciation.words import is_spelling, spelling_of
from paxflow.pipeline.errors import ConfigError
from paxflow.training.pronunciation import backpropagation, kneser_ney, templates
from paxflow.training.pronunciation.alignment import Alignment, align
from paxflow.training.pronunciation.transformations import Learner, learn

logger = logging.getLogger(__name__)

LEARNERS = {
    "brill": Learner(templates.SMALL),
    "lazy": Learner(templates.SMALL, sample_size=5),
    "lazy-large": Learner(templates.LARGE, sample_size=5),
}
_NGRAM_ORDER = 7


class Trainer:
    """Aligns a lexicon once, and makes models from it. `base` has the rules to begin with."""

    def __init__(self, entries: Iterable[Entry], base: Cascade, seed: int = 0) -> None:
        distinct = dict.fromkeys(Entry(spelling_of(word), phonemes) for word, phonemes in entries)
        usable = [entry for entry in distinct if is_spelling(entry.word)]
        seeds = {(rule.grapheme, rule.new) for rule in base.rules if rule.grapheme}
        words = base.segment([entry.word for entry in usable])
        phonemes = [entry.phonemes.split() for entry in usable]
        self.alignments: list[Alignment] = align(words, phonemes, seeds) if usable else []
        if not self.alignments:
            raise ConfigError(
                "no entry could be aligned. Give single words of letters, each with its phonemes."
            )
        logger.info(
            "Aligned %s entries. Left out %d that are not words of letters, and %d too irregular.",
            *(f"{len(self.alignments):,}", len(distinct) - len(usable)),
            len(usable) - len(self.alignments),
        )
        self._base, self._seed = base, seed
        self._counts = Counter(pair for alignment in self.alignments for pair in alignment)

    def rules_start(self) -> Cascade:
        """The given rules, and the most frequent phonemes for any grapheme that they leave."""
        rules = self._base.rules
        done = {r.grapheme for r in rules if r.is_conversion and r.context == Context()}
        defaults = [rule for rule in self.frequency_start().rules if rule.grapheme not in done]
        return replace(self._base, rules=[*rules, *defaults])

    def frequency_start(self) -> Cascade:
        """Each grapheme gets its most frequent phonemes."""
        best = dict(sorted(self._counts, key=self._counts.__getitem__))
        rules = [Rule(grapheme, UNCONVERTED, best[grapheme]) for grapheme in sorted(best)]
        return replace(self._base, rules=rules)

    def statistical_start(self, epochs: int) -> Cascade:
        """A joint n-gram model, and an LSTM unless it gets no epochs."""
        tokens = {pair: token for token, pair in enumerate(sorted(self._counts), FIRST_PAIR)}
        words = [alignment[::-1] for alignment in self.alignments]
        trie = kneser_ney.estimate([[tokens[p] for p in word] for word in words], _NGRAM_ORDER)
        decoder = Decoder(list(tokens), Ngrams(trie))
        if epochs:
            inputs = [[decoder.graphemes[grapheme] for grapheme, _ in word] for word in words]
            labels = [[decoder.phonemes[phonemes] for _, phonemes in word] for word in words]
            random = np.random.default_rng(self._seed)
            with threadpool_limits(1, "blas"):  # the matrices are too small to share out
                decoder.lstm = backpropagation.fit(inputs, labels, epochs, random)
        return replace(self._base, decoder=decoder, rules=[])

    def corrected(self, start: Cascade, learner: Learner, min_gain: int) -> Cascade:
        """The start, followed by the corrections that are learned from its errors."""
        tape = start.convert([[grapheme for grapheme, _ in each] for each in self.alignments])
        truth = tape.encode([phonemes for _, phonemes in each] for each in self.alignments)
        learned = learn(tape, truth, learner, min_gain, np.random.default_rng(self._seed))
        return replace(start, rules=[*start.rules, *learned])
