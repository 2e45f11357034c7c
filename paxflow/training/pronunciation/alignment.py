"""Aligning graphemes with phonemes by expectation maximisation, as in Black and others (1998)."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from statistics import median
from typing import NamedTuple

import numpy as np

from paxflow.components.pronunciation.rules import bracketed
from paxflow.components.pronunciation.statistical.batch import Array

Pair = tuple[str, str]
Alignment = list[Pair]
"""Each grapheme of a word with its phonemes, in brackets."""

_ITERATIONS = 5
_UNSEEDED_WEIGHT = 0.01
_SILENT_WEIGHT, _EXTRA_PHONEME_WEIGHT = 0.2, 0.1
_RARE_COUNT, _RARE_SHARE = 3, 0.001


class _Lattice(NamedTuple):
    """All alignments of the words with one number of graphemes and one number of phonemes."""

    words: list[int]
    pairs: Array
    """The keys of the pairs that occur here."""
    arcs: Array
    """Indexes into `pairs`, by grapheme, number of phonemes taken, first phoneme and word."""


def align(
    words: Sequence[Sequence[str]], phonemes: Sequence[Sequence[str]], seeds: Collection[Pair] = ()
) -> list[Alignment]:
    """The most probable alignments. `seeds` are the pairs that conversion rules can give.

    Words that need a very rare pair are left out: most are abbreviations or mistakes.
    """
    ratio = median(len(said) / len(word) for word, said in zip(words, phonemes, strict=True))
    graphemes, chunks = _Numbers(), _Numbers({(): 0})
    lattices = list(_lattices(words, phonemes, max(3, math.ceil(2 * ratio)), graphemes, chunks))
    if not lattices:
        return []
    keys = np.unique(np.concatenate([lattice.pairs for lattice in lattices]))
    lattices = [each._replace(pairs=np.searchsorted(keys, each.pairs)) for each in lattices]
    spellings, sounds = list(graphemes), list(chunks)
    listed = [(spellings[key >> 32][0], sounds[key & 0xFFFFFFFF]) for key in keys.tolist()]
    pairs = [(grapheme, bracketed(" ".join(chunk))) for grapheme, chunk in listed]
    lengths = np.array([len(chunk) for _, chunk in listed])
    weights = np.where(lengths, _EXTRA_PHONEME_WEIGHT ** (lengths - 1.0), _SILENT_WEIGHT)
    if seeds:
        weights = np.where([pair in seeds for pair in pairs], 1, _UNSEEDED_WEIGHT * weights)
    for _ in range(_ITERATIONS):
        counts = np.full(len(keys), 1e-6)
        for lattice in lattices:
            counts[lattice.pairs] += _expected_counts(lattice, weights[lattice.pairs])
        weights = counts / np.bincount(keys >> 32, counts)[keys >> 32]
    found: dict[int, Alignment] = {}
    for lattice in lattices:
        paths = lattice.pairs[_best_paths(lattice, weights[lattice.pairs])].tolist()
        found |= {n: [pairs[p] for p in path] for n, path in zip(lattice.words, paths, strict=True)}
    return _without_rare_pairs([found[number] for number in sorted(found)])


class _Numbers(dict[tuple[str, ...], int]):
    def __missing__(self, key: tuple[str, ...]) -> int:
        return self.setdefault(key, len(self))


def _lattices(
    words: Sequence[Sequence[str]],
    phonemes: Sequence[Sequence[str]],
    most_phonemes: int,
    graphemes: _Numbers,
    chunks: _Numbers,
) -> Iterator[_Lattice]:
    by_shape: dict[tuple[int, int], list[int]] = defaultdict(list)
    for number, (word, said) in enumerate(zip(words, phonemes, strict=True)):
        if len(said) <= most_phonemes * len(word):
            by_shape[len(word), len(said)].append(number)
    for (_, length), numbers in by_shape.items():
        spelled = np.array([[graphemes[each,] for each in words[n]] for n in numbers], np.int64).T
        columns = list(zip(*(phonemes[n] for n in numbers), strict=True))
        taken = np.zeros((min(most_phonemes, length) + 1, length + 1, len(numbers)), np.int64)
        for size in range(1, len(taken)):
            for start in range(length - size + 1):
                chunk_of_each = zip(*columns[start : start + size], strict=True)
                taken[size, start] = list(map(chunks.__getitem__, chunk_of_each))
        keys = spelled[:, None, None] << 32 | taken
        pairs, arcs = np.unique(keys, return_inverse=True)
        yield _Lattice(numbers, pairs, arcs.reshape(keys.shape).astype(np.int32))


def _expected_counts(lattice: _Lattice, weights: Array) -> Array:
    """The forward-backward algorithm."""
    length, sizes, places, count = lattice.arcs.shape
    arcs = weights[lattice.arcs]
    forward, backward = np.zeros((2, length + 1, places, count))
    forward[0, 0] = backward[-1, -1] = 1
    for step in range(length):
        for size in range(sizes):
            forward[step + 1, size:] += (forward[step] * arcs[step, size])[: places - size]
    for step in reversed(range(length)):
        for size in range(sizes):
            arcs[step, size, : places - size] *= backward[step + 1, size:]
            arcs[step, size, places - size :] = 0
        backward[step] = arcs[step].sum(axis=0)
    arcs *= (forward[:-1] / np.maximum(forward[-1, -1], 1e-300))[:, None]
    return np.bincount(lattice.arcs.ravel(), arcs.ravel(), len(weights))


def _best_paths(lattice: _Lattice, weights: Array) -> Array:
    """The Viterbi algorithm. Whole-numbered scores make ties, as in *ll*, always fall one way."""
    length, sizes, places, count = lattice.arcs.shape
    arcs = np.round(1000 * np.log(weights))[lattice.arcs]
    best, choices = np.full((places, count), -np.inf), []
    best[0] = 0
    for step in range(length):
        options = np.full((sizes, places, count), -np.inf)
        for size in range(sizes):
            options[size, size:] = (best + arcs[step, size])[: places - size]
        best = options.max(axis=0)
        choices.append(options.argmax(axis=0))
    words, place = np.arange(count), np.full(count, places - 1)
    paths = np.zeros((count, length), np.intp)
    for step in reversed(range(length)):
        taken = choices[step][place, words]
        place = place - taken
        paths[:, step] = lattice.arcs[step, taken, place, words]
    return paths


def _without_rare_pairs(alignments: list[Alignment]) -> list[Alignment]:
    counts = Counter(pair for alignment in alignments for pair in alignment)
    totals = Counter[str]()
    for (grapheme, _), count in counts.items():
        totals[grapheme] += count
    rare = {p for p, n in counts.items() if n < min(_RARE_COUNT, _RARE_SHARE * totals[p[0]])}
    return [alignment for alignment in alignments if rare.isdisjoint(alignment)]
