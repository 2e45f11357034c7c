"""Held-out data. Models that build on each other must hold out the same folds."""

import logging
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from paxflow.evaluation.benchmark import sentence_key

T = TypeVar("T")
logger = logging.getLogger(__name__)

FOLDS = 5
_HELD_OUT_EVERY, _MOST_HELD_OUT = 20, 300


def fold_of(sentence: str) -> int:
    """A sentence falls in the same fold whichever gold data has it, however it is tokenised."""
    return zlib.crc32(sentence_key(sentence).encode()) % FOLDS


def hold_out(
    read: Callable[[Path], list[T]], paths: list[Path], dev_paths: list[Path] | None, option: str
) -> tuple[list[T], list[T]]:
    """The sentences to train on, and those to score on. `option` is the flag of `paths`."""
    sentences = [sentence for path in paths for sentence in read(path)]
    if dev_paths or not sentences:
        return sentences, [sentence for path in dev_paths or () for sentence in read(path)]
    step = max(_HELD_OUT_EVERY, len(sentences) // _MOST_HELD_OUT)
    held_out = sentences[step - 1 :: step]
    if not held_out:
        logger.warning(
            "--%s is too small to hold a part out. Give --dev-%s for scores.", option, option
        )
        return sentences, []
    logger.info(
        "Holding out %d of the %s sentences of --%s. Give --dev-%s to score on others.",
        *(len(held_out), f"{len(sentences):,}", option, option),
    )
    del sentences[step - 1 :: step]
    return sentences, held_out
