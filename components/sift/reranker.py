"""A second opinion on relations: a classifier that judges each pair of mentions in the tree."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from paxflow.components.sift.crf import Crf, Schedule
from paxflow.components.sift.features import hashed
from paxflow.components.sift.pairs import PairView
from paxflow.components.sift.semantics import semantics_of
from paxflow.components.sift.trees import Kind, Mention, Parsed, Relation, Tree

_WIDTH = 96
_MOST_BETWEEN = 60  # words between the arguments
_TREE_BONUS = 1.5  # to the log odds of a relation that the tree has
_HEAD_START = 0.7  # of any relation against none, for the best F1


class Signature(NamedTuple):
    """A relation as it was seen: its type, and the kinds of its arguments in text order."""

    type: str
    is_reversed: bool
    earlier: Kind
    later: Kind

    @property
    def outcome(self) -> tuple[str, bool]:
        return self.type, self.is_reversed

    @property
    def kinds(self) -> tuple[Kind, Kind]:
        return self.earlier, self.later


@dataclass(frozen=True)
class Reranker:
    """A classifier that decides the relation, if any, between each pair of mentions."""

    signatures: list[Signature]
    crf: Crf

    @classmethod
    def fit(cls, trees: Sequence[Parsed]) -> "Reranker | None":
        """None if the trees have no relation to learn from."""
        relations = [_signatures(parsed.tree) for parsed in trees]
        signatures = sorted({each for own in relations for each in own.values()})
        classes = classes_of(signatures)
        rows, gold = [], []
        for parsed, own in zip(trees, relations, strict=True):
            for pair, row in _pairs(PairView(parsed), signatures).items():
                rows.append(row)
                gold.append(classes.index(own[pair].outcome) if pair in own else 0)
        if not any(gold):
            return None
        shape, schedule = ([1] * len(rows), len(classes)), Schedule(30, 0.1, 0.3)
        return cls(signatures, Crf.fit(np.array(rows, np.int32), np.array(gold), *shape, schedule))

    def relations(self, parsed: Parsed) -> set[Relation]:
        sentence = PairView(parsed)
        if not (pairs := _pairs(sentence, self.signatures)):
            return set()
        in_tree, classes = _signatures(parsed.tree), classes_of(self.signatures)
        rows, found = np.array(list(pairs.values()), np.int32), set()
        for pair, scores in zip(pairs, self.crf.scores(rows), strict=True):
            kinds = pair[0].kind, pair[1].kind
            odds = {
                each: scores[classes.index(each.outcome)]
                + _TREE_BONUS * (in_tree.get(pair) == each)
                for each in self.signatures
                if each.kinds == kinds
            }
            best = max(odds, key=odds.__getitem__)
            if odds[best] + _HEAD_START > scores[0] and not sentence.is_negated(*pair):
                found.add(Relation(best.type, *(pair[::-1] if best.is_reversed else pair)))
        return found


def classes_of(signatures: Sequence[Signature]) -> list[tuple[str, bool] | None]:
    return [None, *dict.fromkeys(each.outcome for each in signatures)]


def _signatures(tree: Tree) -> dict[tuple[Mention, Mention], Signature]:
    found = {}
    for type_, first, second in sorted(semantics_of(tree)[1]):
        earlier, later = sorted((first, second))
        found[earlier, later] = Signature(type_, first > second, earlier.kind, later.kind)
    return found


def _pairs(
    sentence: PairView, signatures: Sequence[Signature]
) -> dict[tuple[Mention, Mention], list[int]]:
    """The features of each pair of mentions whose kinds can be related."""
    kinds = {each.kinds for each in signatures}
    return {
        (a, b): hashed(sentence.features(a, b), _WIDTH)
        for a, b in combinations(sorted(sentence.heads), 2)
        if (a.kind, b.kind) in kinds and b.start - a.stop <= _MOST_BETWEEN
    }
