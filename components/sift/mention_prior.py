"""A discriminative model of where names are, and of which words head descriptors."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from paxflow.components.sift.crf import Crf, Schedule
from paxflow.components.sift.estimates import Array
from paxflow.components.sift.features import Templates, attribute_table
from paxflow.components.sift.lexicon import Entry
from paxflow.components.sift.semantics import mention_at
from paxflow.components.sift.trees import Kind, Mention, Parsed

_OF_WORD = Templates(
    """form:0, word:0, undotted:0, outline:0, prefix2:0, prefix3:0, suffix2:0, suffix3:0, suffix4:0,
    usual:0 outline:0, cluster:0, family:0 outline:0, tag:0, tag:-1 tag:0, tag:0 tag:1,
    word:-1, word:1, word:-2, word:2, cluster:-1, cluster:1, family:-1 outline:0,
    family:1 outline:0, family:-2 family:-1, family:1 family:2, tag:-1 tag:0 tag:1,
    outline:-1 outline:0, outline:0 outline:1, outline:-1 outline:0 outline:1,
    word:-1 outline:0, outline:0 word:1, word:-1 word:0, word:0 word:1, word:-2 word:-1,
    word:1 word:2, word:-1 word:1, outline:0 outline:1 word:2, word:-2 outline:-1 outline:0,
    outline:0 word:1 outline:2, outline:-2 word:-1 outline:0, usual:1 outline:1,
    usual:-1 outline:-1, prefix3:1 outline:1, suffix3:1 outline:1"""
)
# Of the run of capitalised words that a word stands in, whose ends say most about its type.
_OF_RUN = Templates(
    """undotted:0, undotted:>0, suffix3:>0, cluster:>0, word:-1, word:>1, word:-1 word:>1,
    word:-2 word:-1, word:>1 word:>2"""
)
_OF_PLACE_IN_RUN = Templates("outline:0, undotted:>0")
_LONG_RUN = 4
# Class 0 is for the words outside any mention. Then each kind has these four.
_ALONE, _FIRST, _INSIDE, _LAST = _POSITIONS = range(4)
_LEAST_PROBABILITY = 0.02


@dataclass(frozen=True)
class MentionPrior:
    """A sequence tagger for names and descriptors, whose scores guide the parser."""

    kinds: list[Kind]
    crf: Crf

    @classmethod
    def fit(
        cls, lexicon: dict[str, Entry], trees: Sequence[Parsed], tags: Sequence[Sequence[str]]
    ) -> "MentionPrior":
        """The tags are the tagger's, as they will be in use."""
        kinds = sorted({n.label.kind for each in trees for n in each.tree.nodes() if n.label.kind})
        features = [
            _features(lexicon, parsed.words, own) for parsed, own in zip(trees, tags, strict=True)
        ]
        gold = np.concatenate([_classes(parsed, kinds) for parsed in trees])
        epochs = int(np.clip(2_000_000 // len(gold), 8, 40))
        shape = list(map(len, features)), class_count(kinds)
        return cls(
            kinds, Crf.fit(np.concatenate(features), gold, *shape, Schedule(epochs, 0.1, 0.45))
        )

    def guess(
        self, lexicon: dict[str, Entry], words: Sequence[str], tags: Sequence[str]
    ) -> "MentionScores":
        return MentionScores(self.kinds, self.crf.marginals(_features(lexicon, words, tags)))


@dataclass(frozen=True)
class MentionScores:
    """The prior's view of one sentence."""

    kinds: list[Kind]
    marginals: Array

    def of_words(self, kind: Kind | None) -> Array:
        """The probability that each word's tag has this kind, or none."""
        if kind not in self.kinds:
            return self.marginals[:, 0] * (kind is None)
        total: Array = self._by_position(kind).sum(axis=1)
        return total

    @cached_property
    def names(self) -> dict[Mention, float]:
        """The possible names. Each is at most as likely as its least likely word."""
        return dict(
            pair for kind in self.kinds if not kind.is_descriptor for pair in self._of(kind)
        )

    def likely_names(self) -> list[Mention]:
        """They cannot overlap."""
        return [name for name, probability in self.names.items() if probability > 0.5]

    def _of(self, kind: Kind) -> Iterator[tuple[Mention, float]]:
        rows = self._by_position(kind).tolist()
        for start, row in enumerate(rows):
            if row[_ALONE] >= _LEAST_PROBABILITY:
                yield Mention(start, start + 1, kind), row[_ALONE]
            so_far, last = row[_FIRST], start + 1
            while so_far >= _LEAST_PROBABILITY and last < len(rows):
                if (probability := min(so_far, rows[last][_LAST])) >= _LEAST_PROBABILITY:
                    yield Mention(start, last + 1, kind), probability
                so_far, last = min(so_far, rows[last][_INSIDE]), last + 1

    def _by_position(self, kind: Kind | None) -> Array:
        first = _first_class(self.kinds, kind)
        return self.marginals[:, first : first + len(_POSITIONS)]


def class_count(kinds: Sequence[Kind]) -> int:
    return 1 + len(_POSITIONS) * len(kinds)


def _features(lexicon: dict[str, Entry], words: Sequence[str], tags: Sequence[str]) -> Array:
    table, places = attribute_table(words, lexicon, tags), np.arange(len(words))
    are_capitalised = np.array([word[:1].isupper() for word in words])
    firsts, lasts = places.copy(), places.copy()
    for is_run, members in groupby(range(len(words)), lambda place: are_capitalised[place]):
        if is_run:
            run = list(members)
            firsts[run], lasts[run] = run[0], run[-1]
    position = np.minimum(lasts - firsts, _LONG_RUN), places == firsts, places == lasts
    of_run = _OF_RUN.of_spans(table, firsts, lasts, are_capitalised)
    of_place = _OF_PLACE_IN_RUN.of_spans(table, firsts, lasts, *position)
    return np.hstack([_OF_WORD.of_words(table), of_run, of_place])


def _first_class(kinds: Sequence[Kind], kind: Kind | None) -> int:
    return 1 + len(_POSITIONS) * kinds.index(kind)


def _classes(parsed: Parsed, kinds: Sequence[Kind]) -> Array:
    """Where mentions nest, a word belongs to the outermost name."""
    classes = np.zeros(len(parsed.words), np.int64)
    for node in reversed(list(parsed.tree.nodes())):
        if mention := mention_at(node):
            start, stop, kind = mention
            if kind.is_descriptor:
                head = node.head_word
                classes[head] = classes[head] or _first_class(kinds, kind) + _ALONE
            else:
                inside = [_INSIDE] * (stop - start - 2)
                positions = [_ALONE] if stop - start == 1 else [_FIRST, *inside, _LAST]
                classes[start:stop] = _first_class(kinds, kind) + np.array(positions)
    return classes
