"""The labels, words and word features that a grammar knows, and their numbers."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from paxflow.components.sift.events import NOTHING
from paxflow.components.sift.trees import Label, Parsed, Tree
from paxflow.components.sift.words import spelling, word_features

_LEAST_KNOWN = 2  # rarer words stand in for the unknown ones


@dataclass(frozen=True)
class Symbols:
    """Numbers for words and labels. 0 is `NOTHING` in each list, and phrases follow tags."""

    tags: list[Label]
    phrases: list[Label]
    words: list[str]
    features: list[str]

    @classmethod
    def of(cls, trees: Sequence[Parsed]) -> "Symbols":
        nodes = [node for parsed in trees for node in parsed.tree.nodes()]
        tags = dict.fromkeys(node.label for node in nodes if not node.children)
        phrases = dict.fromkeys(node.label for node in nodes if node.children)
        counts = Counter(spelling(word) for parsed in trees for word in parsed.words)
        known = [word for word, count in counts.most_common() if count >= _LEAST_KNOWN]
        features = {
            word_features(word, place == 0, counts[spelling(word)] >= _LEAST_KNOWN)
            for parsed in trees
            for place, word in enumerate(parsed.words)
        }
        return cls([Label(""), *tags], list(phrases), ["", *known], ["", *sorted(features)])

    @cached_property
    def labels(self) -> list[Label]:
        return self.tags + self.phrases

    def label_number(self, node: Tree) -> int:
        return self._label_numbers[node.label, bool(node.children)]

    def word_numbers(self, words: Sequence[str]) -> list[int]:
        return [self._word_numbers.get(spelling(word), NOTHING) for word in words]

    def feature_numbers(self, words: Sequence[str]) -> list[int]:
        features = (
            word_features(word, place == 0, spelling(word) in self._word_numbers)
            for place, word in enumerate(words)
        )
        return [self._feature_numbers.get(each, NOTHING) for each in features]

    @cached_property
    def _label_numbers(self) -> dict[tuple[Label, bool], int]:
        return {(label, n >= len(self.tags)): n for n, label in enumerate(self.labels)}

    @cached_property
    def _word_numbers(self) -> dict[str, int]:
        return {word: number for number, word in enumerate(self.words)}

    @cached_property
    def _feature_numbers(self) -> dict[str, int]:
        return {feature: number for number, feature in enumerate(self.features)}
