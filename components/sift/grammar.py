"""The generative model: its symbols, the events that were seen, and parsing with them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

import numpy as np

from paxflow.components.sift import events as e
from paxflow.components.sift.cells import COMPLETE, new_chart
from paxflow.components.sift.chart import Rules, Sentence, search
from paxflow.components.sift.estimates import Array, Estimates, estimate
from paxflow.components.sift.events import LEFT, NOTHING, RIGHT
from paxflow.components.sift.trees import Kind, Label, Parsed, Tree
from paxflow.components.sift.words import spelling, word_features

CATEGORIES = ("", "other", "NP", "VP", "PP", "S", "SBAR", "ADJP", "ADVP", "NML", "QP", "PRN")
"""The columns of a sentence's bracket scores. The first is for the nodes that syntax lacks."""

_LEAST_KNOWN = 2  # rarer words stand in for the unknown ones
_UNSEEN_TAG_SHARE = 0.01


@dataclass(frozen=True)
class Grammar:
    is_published: bool
    tags: list[Label]
    phrases: list[Label]
    words: list[str]
    features: list[str]
    events: Array
    totals: Array

    @classmethod
    def of(cls, trees: Sequence[Parsed], is_published: bool) -> "Grammar":
        nodes = [node for parsed in trees for node in parsed.tree.nodes()]
        tags = dict.fromkeys([Label(""), *(node.label for node in nodes if not node.children)])
        phrases = dict.fromkeys(node.label for node in nodes if node.children)
        counts = Counter(spelling(word) for parsed in trees for word in parsed.words)
        known = {word: None for word, count in counts.most_common() if count >= _LEAST_KNOWN}
        features = {
            word_features(word, not place, spelling(word) in known)
            for parsed in trees
            for place, word in enumerate(parsed.words)
        }
        symbols = list(tags), list(phrases), ["", *known], ["", *sorted(features)]
        blank = cls(is_published, *symbols, np.zeros(0), np.zeros(0))
        seen = Counter(event for parsed in trees for event in blank._events_of(parsed))
        rows = sorted(seen)
        totals = np.array([seen[row] for row in rows], np.int32)
        return cls(is_published, *symbols, np.array(rows, np.int32), totals)

    @cached_property
    def labels(self) -> list[Label]:
        return self.tags + self.phrases

    @cached_property
    def name_kinds(self) -> list[Kind | None]:
        """The columns of a sentence's name scores."""
        kinds = {label.kind for label in self.phrases if label.kind}
        return [None, *sorted(kind for kind in kinds if not kind.is_descriptor)]

    def sentence(self, words: Sequence[str], tags: Sequence[str] = ()) -> Sentence:
        """With no scores of its own yet. The likely tags serve only to find the verbs."""
        spans = len(words), len(words) + 1
        return Sentence(
            *(np.array(column, np.int32) for column in self._encoded(words, tags)),
            np.zeros((len(words), len(self.tags)), np.float32),
            np.zeros((*spans, len(CATEGORIES)), np.float32),
            np.zeros((*spans, len(self.name_kinds)), np.float32),
        )

    def parse(self, sentence: Sentence, beam: float, breadth: int) -> Tree | None:
        chart = new_chart(len(sentence.words), beam, breadth)
        top = search(self.estimates, self._rules, sentence, chart)
        return self._tree(chart.items, top) if top else None

    def commonest_tags(self, words: Sequence[str]) -> list[str]:
        return [self.tags[self._commonest[n]].category for n in self._encoded(words, ())[0]]

    @cached_property
    def _commonest(self) -> Array:
        counts = np.zeros((len(self.words), len(self.tags)), np.int32)
        np.add.at(counts, (self.events[:, e.WORD], self.events[:, e.TAG]), self.totals)
        commonest: Array = counts[:, 1:].argmax(axis=1) + 1
        return commonest

    @cached_property
    def estimates(self) -> Estimates:
        return estimate(e.PUBLISHED if self.is_published else e.IMPROVED, self.events, self.totals)

    def _tree(self, items: Array, number: int) -> Tree:
        item = items[number]
        label, place = self.labels[item["label"]], int(item["place"])
        if not item["rest"]:
            return Tree(label, place, place + 1)
        children = []
        while (item := items[number := item["rest"]])["stage"] != COMPLETE:
            if item["modifier"]:
                children.append(self._tree(items, item["modifier"]))
        children = sorted([*children, self._tree(items, number)], key=lambda child: child.start)
        return Tree.over(label, children, sum(child.stop <= place for child in children))

    @cached_property
    def _numbers(self) -> tuple[dict[object, int], ...]:
        phrases = enumerate(self.phrases, len(self.tags))
        tables = enumerate(self.tags), phrases, enumerate(self.words), enumerate(self.features)
        return tuple({symbol: number for number, symbol in table} for table in tables)

    def _encoded(self, words: Sequence[str], tags: Sequence[str]) -> tuple[list[int], ...]:
        _, _, vocabulary, features = self._numbers
        numbers = [vocabulary.get(spelling(word), NOTHING) for word in words]
        seen = (word_features(word, not n, bool(numbers[n])) for n, word in enumerate(words))
        are_verbs = [tag.startswith(("VB", "MD")) for tag in tags] or [False] * len(words)
        return numbers, [features.get(each, NOTHING) for each in seen], [0, *accumulate(are_verbs)]

    def _events_of(self, parsed: Parsed) -> Iterator[tuple[int, ...]]:
        tags, phrases, _, _ = self._numbers
        words, features, verbs = self._encoded(
            parsed.words, () if self.is_published else parsed.tags
        )
        stop = (NOTHING,) * (e.FIELDS - e.MODIFIER)
        as_modifier: dict[Tree, tuple[int, ...]] = {}
        places: dict[Tree, int] = {}
        for node in reversed(list(parsed.tree.nodes())):
            if not node.children:
                places[node], tag, word = node.start, tags[node.label], words[node.start]
                as_modifier[node] = tag, tag, word, int(word != NOTHING), features[node.start]
                continue
            head = node.children[node.head]
            place = places[node] = places[head]
            as_modifier[node] = phrases[node.label], *as_modifier[head][1:]
            host = phrases[node.label], *as_modifier[head][:3]
            yield *host, e.NO_SIDE, NOTHING, 0, *stop
            sides = (RIGHT, node.children[node.head :]), (LEFT, node.children[node.head :: -1])
            for side, outwards in sides:
                previous = NOTHING
                for inner, outer in zip(outwards, [*outwards[1:], None], strict=True):
                    edge = inner.stop if side == RIGHT else inner.start
                    distance = int(verbs[edge] != verbs[place + (side == RIGHT)])
                    modifier = as_modifier[outer] if outer else stop
                    yield *host, side, previous, distance, *modifier
                    previous = modifier[0]
        yield *(NOTHING,) * e.SIDE, RIGHT, NOTHING, 0, *as_modifier[parsed.tree]

    @cached_property
    def _rules(self) -> Rules:
        is_head = self.events[:, e.SIDE] == e.NO_SIDE
        heads = self.events[is_head]
        counts = np.zeros((len(self.labels), len(self.tags)))
        np.add.at(counts, (heads[:, e.PARENT], heads[:, e.HEAD_TAG]), self.totals[is_head])
        words = np.bincount(self.events[:, e.TAG], self.totals, len(self.tags))
        words[NOTHING] = 0
        counts += _UNSEEN_TAG_SHARE * np.outer(counts.sum(axis=1), words / words.sum())
        np.fill_diagonal(counts, words)
        with np.errstate(divide="ignore"):
            priors = np.log(counts / counts.sum()).astype(np.float32)
        pairs = np.unique(heads[:, e.HEAD].astype(np.int64) * len(counts) + heads[:, e.PARENT])
        children, parents = np.divmod(pairs, len(counts))
        kinds = {kind: column for column, kind in enumerate(self.name_kinds)}
        return Rules(
            priors,
            parents,
            np.searchsorted(children, np.arange(len(counts) + 1)),
            np.array([category_column(label) for label in self.labels]),
            np.array([kinds.get(each.kind, 0) * (each.role == "mention") for each in self.labels]),
        )


def category_column(label: Label) -> int:
    if not label.is_syntactic:
        return 0
    return CATEGORIES.index(label.penn[0] if label.penn[0] in CATEGORIES[1:] else "other")
