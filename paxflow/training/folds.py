"""The folds for cross-validation. Models that build on each other must hold out the same ones."""

import zlib

from paxflow.evaluation.benchmark import sentence_key

FOLDS = 5


def fold_of(sentence: str) -> int:
    """A sentence falls in the same fold whichever gold data has it, however it is tokenised."""
    return zlib.crc32(sentence_key(sentence).encode()) % FOLDS
