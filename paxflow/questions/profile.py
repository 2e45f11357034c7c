"""A sentence as arrays, which are worked out once however many questions meet it."""

from functools import cached_property, lru_cache

import numpy as np

from paxflow.questions.candidates import candidates
from paxflow.questions.network import both, codes
from paxflow.questions.reading import fold
from paxflow.questions.sentence import Sentence
from paxflow.questions.terms import stem
from paxflow.questions.vectors import Floats, Integers, word_vectors
from paxflow.questions.words import is_content

_LONGEST_PATH = 3


class Profile:
    """The codes of a sentence's words, and the distances between them."""

    def __init__(self, sentence: Sentence) -> None:
        self.sentence = sentence
        folded = list(map(fold, sentence.words))
        self.words = codes(folded)
        self.lemmas = codes(sentence.lemmas)
        self.stems = codes(list(map(stem, sentence.lemmas)))
        self.is_content = np.array(list(map(is_content, sentence.lemmas)))
        self._rows = [list(map(word_vectors().row, each)) for each in (folded, sentence.lemmas)]

    @cached_property
    def vectors(self) -> Floats:
        """Of word and lemma together, since *born* is nothing like *bear*."""
        sums = word_vectors().matrix[self._rows].sum(axis=0)
        return np.asarray(sums / (np.linalg.norm(sums, axis=1, keepdims=True) + 1e-6))

    @cached_property
    def bigrams(self) -> Integers:
        return np.asarray(both(self.lemmas[:-1], self.lemmas[1:]))

    @cached_property
    def tags(self) -> Integers:
        return codes(self.sentence.tags)

    @cached_property
    def labels(self) -> Integers:
        return codes(self.sentence.labels)

    @cached_property
    def heads(self) -> Integers:
        return np.array(self.sentence.heads)

    @cached_property
    def entity_types(self) -> list[str]:
        """A pronoun has that of its referent."""
        types = [""] * len(self.sentence)
        for referent in self.sentence.referents:
            if self.sentence.tags[referent.head].startswith("PRP"):
                types[referent.head] = referent.type
        for start, stop, type_ in self.sentence.entities:
            types[start:stop] = [type_] * (stop - start)
        return types

    @cached_property
    def entities(self) -> Integers:
        return codes(self.entity_types)

    @cached_property
    def shapes(self) -> Integers:
        return codes(list(map(_shape, self.sentence.words)))

    @cached_property
    def classes(self) -> Integers:
        """A function word itself, or else the tag."""
        return np.where(self.is_content, self.tags, self.lemmas)

    @cached_property
    def rarities(self) -> Floats:
        return np.array(list(map(word_vectors().rarity, self.sentence.lemmas)), np.float32)

    @cached_property
    def dominance(self) -> Floats:
        """By token and token: whether the second is the first or above it."""
        above = np.zeros((len(self.sentence),) * 2, np.float32)
        for token, way in enumerate(self.sentence.ancestors):
            above[token, way] = 1
        return above

    @cached_property
    def distances(self) -> Floats:
        """In the dependency tree."""
        depths = self.dominance.sum(axis=1)
        return np.asarray(depths[:, None] + depths - 2 * self.dominance @ self.dominance.T)

    @cached_property
    def spans(self) -> Integers:
        """The starts, the stops and the heads of the candidates."""
        return np.array(candidates(self.sentence), np.int64).reshape(-1, 3).T

    def path(self, start: int, end: int) -> str:
        """The labels on the way up from one token and down to another, unless it is long."""
        if self.distances[start, end] > _LONGEST_PATH:
            return "far"
        up, down = self.sentence.ancestors[start], self.sentence.ancestors[end]
        ways = ([n for n in up if n not in down], [n for n in down if n not in up])
        return "/".join(" ".join(self.sentence.labels[n] for n in way) for way in ways)


@lru_cache(maxsize=2000)
def profile_of(sentence: Sentence) -> Profile:
    return Profile(sentence)


def _shape(word: str) -> str:
    if word.isdigit():
        return "year" if len(word) == 4 and word[0] in "12" else "digits"
    if any(map(str.isdigit, word)):
        return "with digits"
    return "capitals" if word[1:].isupper() else "capital" if word[:1].isupper() else "other"
