"""Answering a question: the tables, and the spans that the ranker finds in retrieved sentences."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from paxflow.questions.alignment import Alignment
from paxflow.questions.answers import Answer, best_of
from paxflow.questions.candidates import with_article
from paxflow.questions.doubts import credibility
from paxflow.questions.index import Index
from paxflow.questions.network import concatenate, softmax
from paxflow.questions.polar import verdict
from paxflow.questions.question import Question
from paxflow.questions.ranker import Ranker
from paxflow.questions.retrieval import retrieve
from paxflow.questions.sentence import Sentence
from paxflow.questions.shortlist import Shortlist, probabilities
from paxflow.questions.span_features import span_levels
from paxflow.questions.stance import admitted
from paxflow.questions.tables import Tables
from paxflow.questions.token_features import role_numbers
from paxflow.questions.vectors import Floats

MOST_ANSWERS = 5
MIN_SCORE = 0.1
"""Below this, an answer is no good."""

_SENTENCES_READ, _SPANS_COMPARED, _FACTS_SHOWN = 4, 30, 3
_TEMPERATURE = 1.2
"""The ranker is surer of its spans than held-out questions bear out."""
_SENTENCE_WEIGHT, _FIT_WEIGHT = 0.6, 1.5
_NEGLIGIBLE = 0.01
_TABLES_SHARE = 0.92
"""How much of the probability goes to an answer table that has the question's key."""


class _Read(NamedTuple):
    """A sentence whose spans are candidates."""

    id: int
    alignment: Alignment
    chance: float
    in_paragraph: Floats

    def prior(self) -> Floats:
        """Added to each span's score.

        Few training questions are simple enough to teach what a class label is worth, or a
        structure that matches the question's in all but the gap.
        """
        fit = self.alignment.labelled + role_numbers(self.alignment)["pas gap whole"]
        heads = self.alignment.found.spans[2]
        return np.asarray(_SENTENCE_WEIGHT * np.log(self.chance) + _FIT_WEIGHT * fit[heads])


@dataclass(frozen=True)
class Answerer:
    """Answers questions from an index."""

    index: Index
    tables: Tables
    ranker: Ranker

    def answer(self, question: Question, min_score: float = MIN_SCORE) -> list[Answer]:
        """The best first, and none if there is no good one."""
        spans = list(self._extracted(question))
        if facts := self._looked_up(question):
            spans = [replace(span, score=span.score * (1 - _TABLES_SHARE)) for span in spans]
            spans += (replace(fact, score=fact.score * _TABLES_SHARE) for fact in facts)
        return [answer for answer in best_of(spans, MOST_ANSWERS) if answer.score >= min_score]

    def _looked_up(self, question: Question) -> list[Answer]:
        """The commonest answers in the first table that has any. Their scores add up to 1."""
        for relation, key in self.tables.lookups(question.sentence.text):
            if facts := self.index.facts(relation, key):
                if question.focus_lemma == "year":
                    facts = [(id_, fact.year()) for id_, fact in facts]
                counts = dict(Counter(fact.text for _, fact in facts).most_common(_FACTS_SHOWN))
                share = 1 / sum(counts.values())
                kept = ((id_, fact) for id_, fact in facts if fact.text in counts)
                return [self._answer(id_, fact.text, fact.begin, share) for id_, fact in kept]
        return []

    def _extracted(self, question: Question) -> Iterator[Answer]:
        if not (hits := retrieve(self.index, question)):
            return
        scores = self.ranker.retrieval.scores([hits.rows(question)])
        if not (shortlist := Shortlist.of(self.index, question, hits, scores)):
            return
        chances = probabilities(self.ranker.sentences.scores([shortlist.rows()]))
        kept = shortlist.hits
        read = [
            _Read(
                int(kept.ids[n]), shortlist.alignments[n], float(chances[n]), kept.in_paragraph[n]
            )
            for n in np.argsort(-chances, kind="stable")[:_SENTENCES_READ]
            if chances[n] >= _NEGLIGIBLE * chances.max()
        ]
        yield from self._verdicts(read) if question.is_polar else self._spans(read, chances.sum())

    def _verdicts(self, read: list[_Read]) -> Iterator[Answer]:
        for id_, alignment, chance, _ in read:
            if span := verdict(alignment):
                yield self._answer(id_, *_located(alignment.sentence, *span), chance)

    def _spans(self, read: list[_Read], total: float) -> Iterator[Answer]:
        """The spans of all the sentences compete, for the probability that any has the answer."""
        spans = [(each, span) for each in read for span in each.alignment.found.spans.T.tolist()]
        if not spans:
            return
        levels = concatenate([span_levels(each.alignment, each.chance / total) for each in read])
        scores = self.ranker.spans.scores(levels) / _TEMPERATURE
        chances = softmax(scores + np.concatenate([each.prior() for each in read])) * total
        chances *= np.concatenate(
            [admitted(e.alignment) * credibility(e.alignment, e.in_paragraph) for e in read]
        )
        for place in np.argsort(-chances, kind="stable")[:_SPANS_COMPARED]:
            (id_, alignment, *_), span = spans[place]
            if chances[place]:
                yield self._answer(id_, *shown(alignment.sentence, *span), float(chances[place]))

    def _answer(self, id_: int, text: str, begin: int, score: float) -> Answer:
        sentence, document = self.index.sentence(id_), self.index.document_of(id_)
        return Answer(
            text, score, document, begin, begin + len(text), sentence.text, sentence.begin
        )


def shown(sentence: Sentence, start: int, stop: int, head: int) -> tuple[str, int]:
    """A candidate's text and offset. A pronoun gives way to what it stands for."""
    is_pronoun = stop - start == 1 and sentence.tags[head].startswith("PRP")
    if is_pronoun and (referent := sentence.referent_at(head)):
        return referent.text, referent.begin
    return _located(sentence, with_article(sentence, start, head), stop)


def _located(sentence: Sentence, start: int, stop: int) -> tuple[str, int]:
    return sentence.span_text(start, stop), sentence.begin + sentence.begins[start]
