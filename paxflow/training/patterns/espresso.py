"""Espresso (Pantel and Pennacchiotti), on dependency paths as Ittoo and Bouma run it.

Reliable pairs choose patterns, and reliable patterns choose pairs. Each is as reliable as its
pointwise mutual information (PMI) with the others, weighted by their reliability. In a small
corpus one generic pattern soon takes over; docs/patterns.md lists what we add against that.
"""

import heapq
import math
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import TypeVar

from paxflow.components.patterns.paths import swapped
from paxflow.training.patterns.counts import Cell, Counts, Pair
from paxflow.training.patterns.selection import SelectionalPreferences

Key = TypeVar("Key", str, Pair)

_TINY_CORPUS, _PAPERS_CORPUS = 20_000, 238_000_000  # in occurrences of paths
_PAPERS_CUT_OFF = 10
_LISTS = ("X >and> Y", "Y >and> X")  # they are counted, but state no relation


@dataclass(frozen=True)
class Schedule:
    """The paper's rounds. Each round after the first adds one pattern."""

    rounds: int = 5
    first_patterns: int = 10
    pairs_per_round: int = 100
    min_frequency: int | None = None

    def cut_offs(self, occurrences: int) -> tuple[int, int]:
        """The least frequency of a pair and of a pattern, in a corpus of that size."""
        if self.min_frequency or occurrences < _TINY_CORPUS:
            return self.min_frequency or 1, self.min_frequency or 1
        of_pairs = round(_PAPERS_CUT_OFF * math.sqrt(min(occurrences / _PAPERS_CORPUS, 1)))
        return max(of_pairs, 2), _PAPERS_CUT_OFF


@dataclass(frozen=True)
class Harvest:
    """The reliability of each pattern and each new pair, the most reliable first."""

    patterns: dict[str, float] = field(default_factory=dict)
    pairs: dict[Pair, float] = field(default_factory=dict)


class Espresso:
    """Bootstraps relations from one corpus's counts."""

    def __init__(self, counts: Counts, schedule: Schedule) -> None:
        self.counts, self._schedule = counts, schedule
        of_pairs, of_patterns = schedule.cut_offs(counts.total)
        self.with_pair = cache(lambda pair: counts.with_pair(pair, of_patterns))
        self.with_pattern = cache(lambda pattern: counts.with_pattern(pattern, of_pairs))
        self._least_support = min(of_patterns, 2)
        self._preferences = SelectionalPreferences(counts.term_frequencies())

    def bootstrap(self, seeds: Collection[Pair]) -> Harvest:
        schedule, harvest, fit = self._schedule, Harvest(), cache(self._preferences.of(seeds))
        for done in range(schedule.rounds):
            scores, support = self._pattern_scores(seeds, harvest)
            least = min(self._least_support, max(support.values(), default=0))
            unused = {p: scores[p] for p in scores.keys() - harvest.patterns if support[p] >= least}
            new = _best(unused, 1 if done else schedule.first_patterns)
            patterns = _best({p: scores.get(p, 0.0) for p in (*harvest.patterns, *new)})
            pairs = {i: r for i, r in self._pair_scores(patterns, fit).items() if i not in seeds}
            harvest = Harvest(patterns, _best(pairs, schedule.pairs_per_round * (done + 1)))
        return harvest

    def association(self, cell: Cell) -> float:
        """PMI, kept above zero, with Pantel and Ravichandran's discount for rare events."""
        ratio = cell.joint * self.counts.total / (cell.of_pair * cell.of_pattern)
        rarer = min(cell.of_pair, cell.of_pattern)
        return math.log1p(ratio) * cell.joint / (cell.joint + 1) * rarer / (rarer + 1)

    def _pattern_scores(
        self, seeds: Collection[Pair], harvest: Harvest
    ) -> tuple[dict[str, float], Counter[str]]:
        """With the number of pairs that speak for each pattern.

        The new pairs together weigh as much as the seeds. A pair's vote for a pattern leaves out
        the share of its reliability that it owes to that very pattern.
        """
        scale = len(seeds) / (sum(harvest.pairs.values()) or 1)
        weights = dict.fromkeys(seeds, 1.0) | {i: r * scale for i, r in harvest.pairs.items()}
        scores: dict[str, float] = defaultdict(float)
        support = Counter[str]()
        for pair, weight in weights.items():
            strengths = {cell.pattern: self.association(cell) for cell in self.with_pair(pair)}
            owed = {p: a * harvest.patterns.get(p, 0) for p, a in strengths.items()}
            all_owed = 0 if pair in seeds else sum(owed.values())
            for pattern, strength in strengths.items():
                own_share = owed[pattern] / all_owed if all_owed else 0
                scores[pattern] += strength * weight * (1 - own_share)
                support[pattern] += 1
        usable = (pattern for pattern in scores if pattern not in _LISTS)
        return {p: scores[p] - scores.get(swapped(p), 0) for p in usable}, support

    def _pair_scores(
        self, patterns: Mapping[str, float], fit: Callable[[Pair], float]
    ) -> dict[Pair, float]:
        """Evidence for a pair the other way round counts against it."""
        scores: dict[Pair, float] = defaultdict(float)
        for pattern, reliability in patterns.items():
            for cell in self.with_pattern(pattern):
                scores[cell.pair] += self.association(cell) * reliability
        return {(x, y): (r - scores.get((y, x), 0)) * fit((x, y)) for (x, y), r in scores.items()}


def _best(scores: Mapping[Key, float], count: int | None = None) -> dict[Key, float]:
    """Scaled so that the best has 1. That takes the place of dividing by the highest PMI."""
    positive = (key for key, score in scores.items() if score > 0)
    ranked = heapq.nsmallest(count or len(scores), positive, key=lambda key: (-scores[key], key))
    return {key: scores[key] / scores[ranked[0]] for key in ranked}
