"""The generative model: the events that were seen, and parsing with them."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from paxflow.components.sift import events as e
from paxflow.components.sift.cells import COMPLETE, new_chart
from paxflow.components.sift.chart import Rules, Sentence, search
from paxflow.components.sift.derivation import events_of, verbs_before
from paxflow.components.sift.estimates import Array, Estimates, estimate
from paxflow.components.sift.symbols import Symbols
from paxflow.components.sift.trees import Kind, Label, Parsed, Tree

CATEGORIES = ("", "other", "NP", "VP", "PP", "S", "SBAR", "ADJP", "ADVP", "NML", "QP", "PRN")
"""The columns of a sentence's bracket scores. The first is for the nodes that syntax lacks."""

_UNSEEN_TAG_SHARE = 0.01


@dataclass(frozen=True)
class Grammar:
    """The generative model: event counts from augmented trees, and parsing with them."""

    is_published: bool
    symbols: Symbols
    events: Array
    totals: Array
    """How often each event was seen."""

    @classmethod
    def of(cls, trees: Sequence[Parsed], is_published: bool) -> "Grammar":
        symbols = Symbols.of(trees)
        seen = Counter(
            event
            for parsed in trees
            for event in events_of(parsed, symbols, counts_verbs=not is_published)
        )
        events = sorted(seen)
        totals = [seen[event] for event in events]
        return cls(is_published, symbols, np.array(events, np.int32), np.array(totals, np.int32))

    @cached_property
    def estimates(self) -> Estimates:
        return estimate(e.PUBLISHED if self.is_published else e.IMPROVED, self.events, self.totals)

    @cached_property
    def name_kinds(self) -> list[Kind | None]:
        """The columns of a sentence's name scores."""
        kinds = {label.kind for label in self.symbols.phrases if label.kind}
        return [None, *sorted(kind for kind in kinds if not kind.is_descriptor)]

    def sentence(self, words: Sequence[str], tags: Sequence[str] = ()) -> Sentence:
        """With no scores of its own yet. The likely tags serve only to find the verbs."""
        spans = len(words), len(words) + 1
        return Sentence(
            words=np.array(self.symbols.word_numbers(words), np.int32),
            features=np.array(self.symbols.feature_numbers(words), np.int32),
            verbs=np.array(verbs_before(tags or [""] * len(words)), np.int32),
            tags=np.zeros((len(words), len(self.symbols.tags)), np.float32),
            brackets=np.zeros((*spans, len(CATEGORIES)), np.float32),
            names=np.zeros((*spans, len(self.name_kinds)), np.float32),
        )

    def parse(self, sentence: Sentence, beam: float, breadth: int) -> Tree | None:
        chart = new_chart(len(sentence.words), beam, breadth)
        top = search(self.estimates, self._rules, sentence, chart)
        return self._tree(chart.items, top) if top else None

    def commonest_tags(self, words: Sequence[str]) -> list[str]:
        numbers = self._commonest_tags[self.symbols.word_numbers(words)]
        return [self.symbols.tags[number].category for number in numbers]

    def _tree(self, items: Array, number: int) -> Tree:
        """Follow a complete item back through its modifiers to its head."""
        item = items[number]
        label, place = self.symbols.labels[item["label"]], int(item["place"])
        if not item["rest"]:
            return Tree(label, place, place + 1)
        children = []
        while items[item["rest"]]["stage"] != COMPLETE:
            item = items[item["rest"]]
            if item["modifier"]:
                children.append(self._tree(items, item["modifier"]))
        children.append(head := self._tree(items, item["rest"]))
        children.sort(key=lambda child: child.start)
        return Tree.over(label, children, children.index(head))

    @cached_property
    def _commonest_tags(self) -> Array:
        counts = np.zeros((len(self.symbols.words), len(self.symbols.tags)), np.int32)
        np.add.at(counts, (self.events[:, e.WORD], self.events[:, e.TAG]), self.totals)
        commonest: Array = counts[:, 1:].argmax(axis=1) + 1
        return commonest

    @cached_property
    def _rules(self) -> Rules:
        labels = self.symbols.labels
        is_head = self.events[:, e.SIDE] == e.NO_SIDE
        heads = self.events[is_head]
        pairs = np.unique(heads[:, e.HEAD].astype(np.int64) * len(labels) + heads[:, e.PARENT])
        children, parents = np.divmod(pairs, len(labels))
        return Rules(
            priors=self._priors(heads, self.totals[is_head]),
            parents=parents,
            first_parents=np.searchsorted(children, np.arange(len(labels) + 1)),
            categories=np.array([category_column(label) for label in labels]),
            kinds=np.array([self._name_column(label) for label in labels]),
        )

    def _priors(self, heads: Array, totals: Array) -> Array:
        """How common each label is with each head tag. A tag is its own head."""
        counts = np.zeros((len(self.symbols.labels), len(self.symbols.tags)))
        np.add.at(counts, (heads[:, e.PARENT], heads[:, e.HEAD_TAG]), totals)
        tags = np.bincount(self.events[:, e.TAG], self.totals, len(self.symbols.tags))
        tags[e.NOTHING] = 0
        counts += _UNSEEN_TAG_SHARE * np.outer(counts.sum(axis=1), tags / tags.sum())
        np.fill_diagonal(counts, tags)
        with np.errstate(divide="ignore"):
            priors: Array = np.log(counts / counts.sum()).astype(np.float32)
        return priors

    def _name_column(self, label: Label) -> int:
        is_name = label.role == "mention" and label.kind in self.name_kinds
        return self.name_kinds.index(label.kind) if is_name else 0


def category_column(label: Label) -> int:
    if not label.is_syntactic:
        return 0
    category = label.penn[0]
    return CATEGORIES.index(category if category in CATEGORIES[1:] else "other")
