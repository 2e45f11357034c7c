"""What the priors know of each word: its usual tags, and the words that are used like it."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from paxflow.components.sift.estimates import Array
from paxflow.components.sift.words import spelling

_LEAST_SEEN = 3  # a rarer word must look in training as an unknown one will
_LEAST_SHARE = 0.05
_CONTEXT_WORDS, _DIMENSIONS, _CLUSTERS, _FAMILIES = 400, 48, 256, 48


class Tagged(NamedTuple):
    """A sentence's words with their Penn tags."""

    words: Sequence[str]
    tags: Sequence[str]


class Entry(NamedTuple):
    """What the lexicon knows of one word."""

    usual_tags: str
    cluster: str
    family: str
    """A coarser cluster."""


def make_lexicon(tagged: Sequence[Tagged], others: Sequence[Sequence[str]]) -> dict[str, Entry]:
    """`others` are sentences without tags."""
    tags: dict[str, Counter[str]] = defaultdict(Counter)
    for sentence in tagged:
        for word, tag in zip(*sentence, strict=True):
            tags[spelling(word)][tag] += 1
    sentences = [list(map(spelling, each)) for each in (*(s.words for s in tagged), *others)]
    counts = Counter(word for sentence in sentences for word in sentence)
    words = [word for word, count in counts.most_common() if count >= _LEAST_SEEN]
    vectors = _vectors(sentences, words)
    groups = zip(words, _k_means(vectors, _CLUSTERS), _k_means(vectors, _FAMILIES), strict=True)
    return {word: Entry(_usual(tags[word]), *map(str, own)) for word, *own in groups}


def _usual(tags: Counter[str]) -> str:
    if (total := tags.total()) < _LEAST_SEEN:
        return ""
    return " ".join(sorted(tag for tag, count in tags.items() if count >= _LEAST_SHARE * total))


def _vectors(sentences: Sequence[Sequence[str]], words: Sequence[str]) -> Array:
    """The principal components of how often each word stands beside the commonest ones."""
    numbers = {word: number for number, word in enumerate(words, 2)}  # 0: no word; 1: a rare one
    text = np.array([n for each in sentences for n in (0, *(numbers.get(w, 1) for w in each))])
    counts = np.zeros((len(words) + 2, 2, _CONTEXT_WORDS), np.float32)
    for side, offset in enumerate((1, -1)):
        neighbours = np.roll(text, offset)
        np.add.at(counts[:, side], (text, np.where(neighbours < _CONTEXT_WORDS, neighbours, 1)), 1)
    profiles = counts[2:].reshape(len(words), 2 * _CONTEXT_WORDS)
    profiles = _unit(np.sqrt(profiles / (profiles.sum(axis=0) + 1) ** 0.5))
    axes = np.linalg.eigh(profiles.T @ profiles)[1][:, -_DIMENSIONS:]
    return _unit(profiles @ axes)


def _k_means(vectors: Array, count: int) -> list[int]:
    """The first centres are words of all frequencies, but more of them are common ones."""
    if len(vectors) <= count:
        return list(range(len(vectors)))
    centres = vectors[np.geomspace(count, len(vectors), count).astype(int) - count]
    for _ in range(12):
        nearest = (vectors @ centres.T).argmax(axis=1)
        np.add.at(centres, nearest, vectors)
        centres = _unit(centres)
    return list(nearest)


def _unit(rows: Array) -> Array:
    scaled: Array = rows / (np.linalg.norm(rows, axis=1, keepdims=True) + 1e-9)
    return scaled
