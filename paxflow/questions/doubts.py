"""Reasons to doubt an answer that the ranker likes.

The ranker always finds the best span that there is. It learned from long questions that had an
answer, whereas users ask short ones about things that their documents may never mention.
"""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from paxflow.questions.alignment import Alignment
from paxflow.questions.vectors import Floats
from paxflow.questions.words import LIGHT_VERBS, OPPOSITES

_DOUBTED = 0.08
"""What is left of a doubted span's probability."""
_FOUND, _VERB_FOUND = 0.45, 0.15
"""How surely a token must stand for a word. People paraphrase verbs more freely."""
_FEW_PHRASES = 2
"""In a longer question, the other phrases make up for one that is missing."""
_NOMINAL = ("NN", "JJ", "CD")
_UNFIT = {"who": ("DATE", "TIME"), "where": ("DATE", "TIME"), "when": ("PERSON", "GPE", "ORG")}


class Evidence:
    """Which of a question's phrases a sentence and its paragraph have."""

    def __init__(self, alignment: Alignment, in_paragraph: Floats) -> None:
        self.alignment, self.question = alignment, alignment.question
        least = [_VERB_FOUND if self.tag(n).startswith("VB") else _FOUND for n in alignment.words]
        found = alignment.strength.max(axis=1) >= least
        self.in_sentence = {word for word, has in zip(alignment.words, found, strict=True) if has}
        nearby = (word for word, has in zip(alignment.words, in_paragraph, strict=True) if has)
        self.in_paragraph = self.in_sentence.union(nearby)

    @cached_property
    def phrases(self) -> list[list[int]]:
        """The names, base noun phrases and other content words outside the gap."""
        phrases: list[list[int]] = []
        for word in self.alignment.words:
            if word in self.question.gap:
                continue
            if phrases and phrases[-1][-1] == word - 1 and self._are_joined(word - 1, word):
                phrases[-1].append(word)
            else:
                phrases.append([word])
        return phrases

    @cached_property
    def missing(self) -> list[list[int]]:
        """The phrases of which the sentence has neither the head nor the rarest word."""
        return [p for p in self.phrases if self.in_sentence.isdisjoint((p[-1], self.rarest(p)))]

    def tag(self, word: int) -> str:
        return self.question.sentence.tags[word]

    def is_name(self, phrase: list[int]) -> bool:
        last = phrase[-1]
        is_capitalised = last > 0 and self.question.sentence.words[last].istitle()
        return is_capitalised or self.tag(last).startswith("NNP")

    def rarest(self, phrase: list[int]) -> int:
        return max(phrase, key=lambda word: self.alignment.asked.rarities[word])

    def _are_joined(self, *words: int) -> bool:
        """The parser often takes the verb of *When did the Helga sink?* for a noun."""
        is_verb = self.question.structure and self.question.structure.head in words
        return not is_verb and all(self.tag(word).startswith(_NOMINAL) for word in words)


def unknown_name(evidence: Evidence) -> bool:
    """*Who built the EIFFEL Tower?* of a paragraph about another tower."""
    names = [each for each in evidence.phrases if evidence.is_name(each)]
    return bool(names) and evidence.in_paragraph.isdisjoint(map(evidence.rarest, names))


def other_participant(evidence: Evidence) -> bool:
    """*When did the HELGA sink?* of *The Aurora sank in 1974*, but not of *She sank in 1974*."""
    nouns = [each for each in evidence.missing if evidence.tag(each[-1]).startswith("NN")]
    alignment = evidence.alignment
    has_pronoun = any(tag.startswith("PRP") for tag in alignment.sentence.tags)
    if not nouns or (has_pronoun and all(map(evidence.in_paragraph.intersection, nouns))):
        return False
    has_verb = alignment.question.structure and alignment.question.structure.head in alignment.words
    has_event = has_verb and any(each.predicate == 1 for each in alignment.structures)
    return bool(has_event) or any(map(evidence.is_name, nouns))


def other_event(evidence: Evidence) -> bool:
    """*When did Dahl DIE?* of *Dahl was born in 1901*, but not of *Dahl's last year was 1901*."""
    question, sentence = evidence.question, evidence.alignment.sentence
    verbs = (each[-1] for each in evidence.missing if evidence.tag(each[-1]).startswith("VB"))
    lacks_verb = any(question.sentence.lemmas[verb] not in LIGHT_VERBS for verb in verbs)
    clauses = [each for each in sentence.structures if each.kind == "clause"]
    has_own = bool(clauses) and all(each.predicate not in ("be", "have") for each in clauses)
    is_about_name = question.opening in _UNFIT and any(map(evidence.is_name, evidence.phrases))
    return lacks_verb and has_own and is_about_name


def opposite_event(evidence: Evidence) -> bool:
    """*Who SOLD the mill?* of *Berg bought the mill*."""
    asked, sentence = evidence.question.structure, evidence.alignment.sentence
    if not asked or asked.predicate in sentence.lemmas:
        return False
    return any({asked.predicate, each.predicate} in OPPOSITES for each in sentence.structures)


def stray_modifier(evidence: Evidence) -> bool:
    """*Who designed the TOWN hall?* of a sentence that only mentions a town."""
    return len(evidence.missing) == _FEW_PHRASES


def mere_label(evidence: Evidence) -> bool:
    """*Which ferry SANK?* of *The Aurora is a ferry*."""
    is_copular = all(each.predicate == "be" for each in evidence.alignment.sentence.structures)
    return is_copular and 0 < len(evidence.missing) == len(evidence.phrases)


DOUBTS: tuple[Callable[[Evidence], bool], ...] = (
    unknown_name,
    stray_modifier,
    other_participant,
    other_event,
    opposite_event,
    mere_label,
)


def credibility(alignment: Alignment, in_paragraph: Floats) -> Floats:
    """What each candidate's probability is multiplied by."""
    evidence = Evidence(alignment, in_paragraph)
    is_short = len(evidence.phrases) <= _FEW_PHRASES
    is_doubted = _is_of_other_type(alignment) | (is_short and any(d(evidence) for d in DOUBTS))
    return np.where(is_doubted, _DOUBTED, 1).astype(np.float32)


def _is_of_other_type(alignment: Alignment) -> NDArray[np.bool_]:
    """*Where was he born?* is not answered by *in 1901*, nor *When was he born?* by *Lund*."""
    starts, stops, _ = alignment.found.spans
    unfit = _UNFIT.get(alignment.question.opening, ())
    words = zip(alignment.found.entity_types, alignment.sentence.tags, strict=True)
    fitting = np.cumsum([0, *(type_ not in unfit and tag != "IN" for type_, tag in words)])
    return np.asarray(fitting[stops] == fitting[starts])
