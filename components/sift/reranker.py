"""A second opinion on relations: a classifier that judges each pair of mentions in the tree."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from paxflow.components.sift.crf import Crf, Schedule
from paxflow.components.sift.estimates import Array
from paxflow.components.sift.features import hashed
from paxflow.components.sift.semantics import mention_at, semantics_of
from paxflow.components.sift.trees import Kind, Mention, Parsed, Relation, Tree
from paxflow.components.sift.words import spelling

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


@dataclass(frozen=True)
class Reranker:
    signatures: list[Signature]
    crf: Crf

    @classmethod
    def fit(cls, trees: Sequence[Parsed]) -> "Reranker":
        relations = [_signatures(parsed.tree) for parsed in trees]
        signatures = sorted({each for own in relations for each in own.values()})
        classes = classes_of(signatures)
        rows, gold = [], []
        for parsed, own in zip(trees, relations, strict=True):
            for pair, row in _pairs(parsed, signatures).items():
                rows.append(row)
                gold.append(classes.index(own[pair][:2]) if pair in own else 0)
        shape, schedule = ([1] * len(rows), len(classes)), Schedule(30, 0.1, 0.3)
        return cls(signatures, Crf.fit(np.array(rows, np.int32), np.array(gold), *shape, schedule))

    def relations(self, parsed: Parsed) -> set[Relation]:
        if not (pairs := _pairs(parsed, self.signatures)):
            return set()
        in_tree, classes = _signatures(parsed.tree), classes_of(self.signatures)
        found = set()
        for pair, scores in zip(pairs, self._scores(list(pairs.values())), strict=True):
            kinds = pair[0].kind, pair[1].kind
            odds = {
                each: scores[classes.index(each[:2])] + _TREE_BONUS * (in_tree.get(pair) == each)
                for each in self.signatures
                if each[2:] == kinds
            }
            best = max(odds, key=odds.__getitem__)
            if odds[best] + _HEAD_START > scores[0]:
                found.add(Relation(best.type, *(pair[::-1] if best.is_reversed else pair)))
        return found

    def _scores(self, rows: list[list[int]]) -> Array:
        return self.crf.scores(np.array(rows, np.int32))


def classes_of(signatures: Sequence[Signature]) -> list[tuple[str, bool] | None]:
    return [None, *dict.fromkeys(each[:2] for each in signatures)]


def _signatures(tree: Tree) -> dict[tuple[Mention, Mention], Signature]:
    found = {}
    for type_, first, second in sorted(semantics_of(tree)[1]):
        earlier, later = sorted((first, second))
        found[earlier, later] = Signature(type_, first > second, earlier.kind, later.kind)
    return found


def _pairs(
    parsed: Parsed, signatures: Sequence[Signature]
) -> dict[tuple[Mention, Mention], list[int]]:
    """The features of each pair of mentions whose kinds can be related."""
    sentence, kinds = _Sentence(parsed), {each[2:] for each in signatures}
    return {
        (a, b): hashed(sentence.features(a, b), _WIDTH)
        for a, b in combinations(sorted(sentence.heads), 2)
        if (a.kind, b.kind) in kinds and b.start - a.stop <= _MOST_BETWEEN
    }


class _Sentence:
    """The words, with a name's kind in place of its words, and how they depend on each other."""

    def __init__(self, parsed: Parsed) -> None:
        self.spellings, self.tags = list(map(spelling, parsed.words)), parsed.tags
        self.words = list(self.spellings)
        self.heads: dict[Mention, int] = {}
        self.governors: dict[int, int] = {}
        for node in parsed.tree.nodes():
            head = node.spine()[-1].start
            modifiers = (child for n, child in enumerate(node.children) if n != node.head)
            self.governors |= {child.spine()[-1].start: head for child in modifiers}
            if mention := mention_at(node):
                self.heads[mention] = head
        for start, stop, kind in self.heads:
            if not kind.is_descriptor:
                self.words[start:stop] = [f"<{kind}>", *[""] * (stop - start - 1)]

    def features(self, a: Mention, b: Mention) -> Iterator[str]:
        kinds = f"{a.kind} {b.kind} {b.stop <= a.stop}"
        yield from (f"{kinds} {feature}" for feature in self._of_pair(a, b))
        between = self._between(a, b)
        yield from (f"{kinds} word {word[:6]}" for word in between[:20])
        yield from (f"{kinds} words {x} {y}" for x, y in pairwise(between[:8]))
        yield from (f"{kinds} near {word[:6]}" for word in self.words if len(word) > 3)

    def _of_pair(self, a: Mention, b: Mention) -> Iterator[str]:
        between, (up, top, down) = self._between(a, b), self._path(self.heads[a], self.heads[b])
        path = [*up[1:], top, *down[:-1]]
        before, after = (
            ["", "", *filter(None, self.words[: a.start])][-2:],
            [*filter(None, self.words[b.stop :]), "", ""][:2],
        )
        names = [word for word in between if word.startswith("<")]
        marks = [word for word in between if word.startswith("<") or not word.isalpha()]
        rivals = [sum(each.kind == own.kind for each in self.heads) for own in (a, b)]
        yield from ("", f"gap {len(between).bit_length()}", f"between {between[:7]}")
        yield from (f"names {names[:3]}", f"marks {marks[:5]}", f"count {min(len(names), 4)}")
        yield from (f"alike {f'<{a.kind}>' in names} {f'<{b.kind}>' in names}", f"rivals {rivals}")
        yield from (
            f"all {min(len(self.heads), 7)}",
            f"first {between[:1]}",
            f"last {between[-1:]}",
        )
        yield from (
            f"firsts {between[:2]}",
            f"lasts {between[-2:]}",
            f"ends {between[:1] + between[-1:]}",
        )
        yield from (
            f"before {before[1]}",
            f"before {before}",
            f"after {after[0]}",
            f"after {after}",
        )
        yield from (f"around {before[1]} {between[:3]}", f"onward {between[-3:]} {after[0]}")
        yield from (f"a {self.spellings[self.heads[a]]}", f"b {self.spellings[self.heads[b]]}")
        yield from (f"steps {min(len(up), 4)} {min(len(down), 4)}", f"top {self.spellings[top]}")
        yield f"tags {[self.tags[n][:2] for n in up]} {[self.tags[n][:2] for n in down]}"
        yield f"path {len(up)} {[self._word_or_kind(n) for n in path]}"
        yield f"path names {[word for n in path if (word := self._word_or_kind(n))[:1] == '<']}"
        yield from (f"on path {self._word_or_kind(n)[:6]}" for n in path[:10])
        for name, own in (("a", a), ("b", b)):
            above = self.governors.get(self.heads[own])
            yield f"above {name} {'' if above is None else self._word_or_kind(above)}"

    def _between(self, a: Mention, b: Mention) -> list[str]:
        """A descriptor may hold the other mention, so it counts from its head."""
        start = self.heads[a] + 1 if a.kind.is_descriptor else a.stop
        stop = self.heads[b] if b.kind.is_descriptor else b.start
        return list(filter(None, self.words[start:stop]))

    def _word_or_kind(self, place: int) -> str:
        return next(filter(None, self.words[place::-1]), "")

    def _path(self, source: int, target: int) -> tuple[list[int], int, list[int]]:
        """The words on the way up, the word at the top, and those on the way down."""
        up, down = [source], [target]
        for chain in (up, down):
            while chain[-1] in self.governors:
                chain.append(self.governors[chain[-1]])
        top = next(word for word in up if word in down)
        return up[: up.index(top)], top, down[: down.index(top)][::-1]
