"""Keeping the words that a model is scored on out of its training."""

import logging
import zlib

from paxflow.components.pronunciation.lexicon import Entry
from paxflow.components.pronunciation.words import is_spelling, spelling_of
from paxflow.pipeline.errors import ConfigError

logger = logging.getLogger(__name__)

_FEWEST_WORDS, _HELD_OUT_EVERY, _MOST_HELD_OUT = 200, 20, 1000


def hold_out_words(entries: list[Entry], dev: list[Entry]) -> tuple[list[Entry], list[Entry]]:
    """The entries to train on, and those to score on. No word is in both, in any letter case."""
    spellings = [spelling_of(entry.word) for entry in entries]
    words = set(filter(is_spelling, spellings))
    if dev:
        held_out = words & {spelling_of(entry.word) for entry in dev}
        if words and held_out == words:
            raise ConfigError("every word is in --dev too. Give other words to score on, or none.")
        if held_out:
            logger.warning("%d words are in --dev too, so they are not trained on.", len(held_out))
    elif len(words) < _FEWEST_WORDS:
        logger.warning("the lexicon is too small to hold a part out. Give --dev for scores.")
        return entries, []
    else:
        shuffled = sorted(words, key=lambda word: (zlib.crc32(word.encode()), word))
        held_out = set(shuffled[: min(len(words) // _HELD_OUT_EVERY, _MOST_HELD_OUT)])
        dev = [entry for entry, word in zip(entries, spellings, strict=True) if word in held_out]
        logger.info("Holding out %d words. Give --dev to score on others.", len(held_out))
    return [e for e, word in zip(entries, spellings, strict=True) if word not in held_out], dev
