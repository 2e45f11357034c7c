"""Weight files: NumPy arrays in a ZIP archive, never pickle."""

import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from paxflow.components.pronunciation.statistical.batch import Array, Batch
from paxflow.components.pronunciation.statistical.decoder import Decoder
from paxflow.components.pronunciation.statistical.lstm import Lstm
from paxflow.components.pronunciation.statistical.ngrams import FIRST_PAIR, Ngrams, Trie
from paxflow.pipeline.errors import ConfigError

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, LookupError, TypeError, ValueError)


def save(decoder: Decoder, path: Path) -> None:
    arrays: dict[str, Any] = {"pairs": np.array(decoder.pairs), **decoder.ngrams.trie._asdict()}
    if decoder.lstm:
        arrays |= {name: each.astype(np.float16) for name, each in decoder.lstm._asdict().items()}
    np.savez_compressed(path, **arrays)


def load(path: Path) -> Decoder:
    if not path.is_file():
        raise ConfigError(f"there is no file {path}. Keep the weights beside their rule file.")
    try:
        with path.open("rb") as file, np.load(file, allow_pickle=False) as arrays:
            return _decoder(arrays)
    except _DAMAGE:
        raise ConfigError(
            f"{path} is damaged. Copy it again, or run `paxflow train pronunciation`."
        ) from None


def _decoder(arrays: Mapping[str, Array]) -> Decoder:
    pairs = [(grapheme, phonemes) for grapheme, phonemes in arrays["pairs"].tolist()]
    trie, size = Trie(*(arrays[name] for name in Trie._fields)), FIRST_PAIR + len(pairs)
    # Backing off ends only because every token is a unigram.
    if trie.children[0] != size or trie.tokens[1 : size + 1].tolist() != list(range(size)):
        raise ValueError
    if "embedding" not in arrays:
        return Decoder(pairs, Ngrams(trie))
    lstm = Lstm(*(arrays[name].astype(np.float32) for name in Lstm._fields))
    decoder = Decoder(pairs, Ngrams(trie), lstm)
    trial = lstm.log_probabilities(Batch([[0, len(decoder.graphemes) - 1]]))
    if trial.shape[1] != len(decoder.phonemes) or not np.isfinite(trial).all():
        raise ValueError
    return decoder
