"""Which words and structures of a sentence stand for those of a question."""

from collections.abc import Callable, Collection
from functools import cached_property
from typing import NamedTuple

import numpy as np

from paxflow.questions.labels import names_in
from paxflow.questions.network import codes
from paxflow.questions.profile import profile_of
from paxflow.questions.question import Question
from paxflow.questions.retrieval import Hits
from paxflow.questions.sentence import Argument, Sentence, Structure
from paxflow.questions.terms import stem, words_in
from paxflow.questions.vectors import Floats, word_vectors
from paxflow.questions.words import ENTITIES_OF_TYPE

_SAME_STEM, _SAME_REFERENT, _SAME_MEANING = 0.9, 0.85, 0.8
_UNRELATED, _SYNONYMOUS = 0.4, 0.8


class StructureMatch(NamedTuple):
    """How a structure of the sentence compares with the one that has the question's gap."""

    structure: Structure
    predicate: float
    arguments: float
    """The share of the question's other arguments that it has, in any role."""
    roles: float
    """The share that it has in the same role."""


class Alignment:
    """A question beside one sentence. Matrices are by the question's word and the token."""

    def __init__(
        self,
        question: Question,
        hits: Hits,
        sentence: Sentence,
        classes_of: Callable[[str], Collection[str]],
    ) -> None:
        self.question, self.sentence, self._classes_of = question, sentence, classes_of
        self.words, self.weights = hits.words, hits.weights
        self.asked, self.found = asked, found = profile_of(question.sentence), profile_of(sentence)
        self.same_lemma = asked.lemmas[self.words, None] == found.lemmas
        self.same_stem = asked.stems[self.words, None] == found.stems
        self.cosines: Floats = asked.vectors[self.words] @ found.vectors.T * found.is_content
        self.same_referent = np.zeros_like(self.same_stem)
        for referent in sentence.referents:
            stems = codes(list(map(stem, words_in(referent.text))))
            self.same_referent[:, referent.head] = (asked.stems[self.words, None] == stems).any(1)
        meaning = np.clip((self.cosines - _UNRELATED) / (_SYNONYMOUS - _UNRELATED), 0, 1)
        self.strength: Floats = np.maximum(
            np.maximum(self.same_lemma, _SAME_STEM * self.same_stem),
            np.maximum(_SAME_REFERENT * self.same_referent, _SAME_MEANING * meaning),
        ).astype(np.float32)
        """How surely a token stands for a word, from 0 to 1."""

    def strength_of(self, word: int | None) -> Floats:
        """For any position in the question."""
        if word in self.words:
            return np.asarray(self.strength[self.words.index(word)])
        return np.zeros(len(self.sentence), np.float32)

    @cached_property
    def in_question(self) -> Floats:
        return np.asarray((self.asked.stems[:, None] == self.found.stems).any(0), np.float32)

    @cached_property
    def fits_type(self) -> Floats:
        fitting = ENTITIES_OF_TYPE[self.question.answer_type]
        return np.array([each in fitting for each in self.found.entity_types], np.float32)

    @cached_property
    def like_focus(self) -> Floats:
        vectors = word_vectors()
        return np.asarray(
            self.found.vectors @ vectors.matrix[vectors.row(self.question.focus_lemma)]
        )

    @cached_property
    def labelled(self) -> Floats:
        """The tokens of the names that the corpus calls what the question's focus says."""
        labelled = np.zeros(len(self.sentence), np.float32)
        for start, stop, key in names_in(self.sentence) if self.question.focus_lemma else ():
            labelled[start:stop] = self.question.focus_lemma in self._classes_of(key)
        return labelled * (1 - self.in_question)

    @cached_property
    def structures(self) -> list[StructureMatch]:
        asked = self.question.structure
        if not asked:
            return []
        wanted = [
            (argument, strength)
            for argument in asked.arguments
            if argument is not self.question.gap_argument
            and (strength := self._phrase_strength(argument)).any()
        ]
        count = len(asked.arguments) - bool(self.question.gap_argument) or 1
        matches, like_predicate = [], self.strength_of(asked.head)
        for structure in self.sentence.structures:
            anywhere = in_role = 0.0
            for argument, strength in wanted:
                have = [(strength[a.start : a.stop].max(), a) for a in structure.arguments]
                anywhere += max((each for each, _ in have), default=0)
                in_role += max((each for each, a in have if a.role == argument.role), default=0)
            is_same = structure.predicate == asked.predicate
            predicate = (
                1.0 if is_same else like_predicate[structure.head] * (structure.kind == "clause")
            )
            matches.append(StructureMatch(structure, predicate, anywhere / count, in_role / count))
        return matches

    def _phrase_strength(self, argument: Argument) -> Floats:
        """Its head counts fully, and its other words half."""
        rows = [n for n, word in enumerate(self.words) if argument.start <= word < argument.stop]
        rest = self.strength[rows].max(axis=0, initial=0) / 2
        return np.asarray(np.maximum(self.strength_of(argument.head), rest))
