"""The examples of each stage, made by asking training questions as users would."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle
from typing import NamedTuple

import numpy as np

from paxflow.evaluation.questions import GoldQuestion
from paxflow.questions.alignment import Alignment
from paxflow.questions.answerer import shown
from paxflow.questions.answers import normalised, overlap
from paxflow.questions.index import Index
from paxflow.questions.network import concatenate
from paxflow.questions.question import Question
from paxflow.questions.retrieval import Hits, retrieve
from paxflow.questions.sentence import Sentence
from paxflow.questions.span_features import span_levels
from paxflow.questions.tables import Tables
from paxflow.questions.vectors import Floats, Integers
from paxflow.training.questions.fitting import Example

_CORPUS_SIZES = (500, 220, 220, 60, 30, 10, 10, 4, 4, 4, 2, 2, 2, 1, 1, 1, 1)
_SENTENCES_READ = 3
_OTHER_SENTENCE = 0.3
"""The credit of a sentence that has a gold answer, but not the first."""
_STRICTNESS = 4
"""A span's credit is its F1 to this power."""


class Paragraph(NamedTuple):
    """A parsed paragraph with its questions."""

    name: str
    sentences: Sequence[Sentence]
    questions: Sequence[tuple[Question, GoldQuestion]]


@dataclass(frozen=True)
class Asked:
    """A question that was put to an index, with the credit of the sentences that answer it."""

    index: Index
    question: Question
    gold: GoldQuestion
    hits: Hits
    right: dict[int, float]

    def credit(self, ids: Integers) -> Floats:
        return np.array([self.right.get(id_, 0) for id_ in ids.tolist()], np.float32)


def ask_all(paragraphs: Sequence[Paragraph], tables: Tables) -> Iterator[Asked]:
    """Of corpora of many sizes. Some questions also go to a corpus that lacks their answer."""
    corpora = list(_corpora(paragraphs))
    indexes = [Index.in_memory((each[:2] for each in corpus), tables) for corpus in corpora]
    for number, (corpus, index) in enumerate(zip(corpora, indexes, strict=True)):
        ids = (id_ for (id_,) in index.database.execute("SELECT id FROM sentences ORDER BY id"))
        others = cycle([*indexes[:number], *indexes[number + 1 :]] or [None])
        for paragraph in corpus:
            located = [(next(ids), sentence) for sentence in paragraph.sentences]
            for place, (question, gold) in enumerate(paragraph.questions):
                if hits := retrieve(index, question):
                    yield Asked(index, question, gold, hits, _right(located, gold))
                other = next(others) if place == 1 else None
                if other and (hits := retrieve(other, question)):
                    yield Asked(other, question, gold, hits, {})
        yield from _unanswerable(corpus, tables)


def span_example(
    asked: Asked, alignments: Sequence[Alignment], credit: Floats, chances: Floats
) -> Example:
    """The right sentence and its likeliest rivals, whose spans count if they say the same."""
    chances = chances / chances.sum()
    best = np.argsort(-(chances + (credit == credit.max())), kind="stable")[:_SENTENCES_READ]
    places = [n for rank, n in enumerate(best) if rank < 2 or chances[n] > 0.03]
    golds = [normalised(text) for text, _ in asked.gold.answers]
    credits = [
        max(overlap(words, gold) for gold in golds) ** _STRICTNESS * max(credit[n], _OTHER_SENTENCE)
        for n in places
        for span in alignments[n].found.spans.T.tolist()
        for words in [normalised(shown(alignments[n].sentence, *span)[0])]
    ]
    levels = concatenate([span_levels(alignments[n], chances[n]) for n in places])
    return Example(levels, np.array(credits, np.float32))


def _unanswerable(corpus: Sequence[Paragraph], tables: Tables) -> Iterator[Asked]:
    """Each paragraph's last question, with the sentences that have its answer taken out."""
    last = [each.questions[-1] for each in corpus if each.questions]
    documents = (
        (
            name,
            [
                s
                for s in sentences
                if not any(a in s.text for _, g in asked[-1:] for a, _ in g.answers)
            ],
        )
        for name, sentences, asked in corpus
    )
    index = Index.in_memory(documents, tables)
    for question, gold in last:
        if hits := retrieve(index, question):
            yield Asked(index, question, gold, hits, {})


def _corpora(paragraphs: Sequence[Paragraph]) -> Iterator[list[Paragraph]]:
    order = np.random.default_rng(0).permutation(len(paragraphs)).tolist()
    sizes = cycle(_CORPUS_SIZES[::-1])
    while order:
        size = next(sizes)
        yield [paragraphs[n] for n in order[:size]]
        del order[:size]


def _right(located: Sequence[tuple[int, Sentence]], gold: GoldQuestion) -> dict[int, float]:
    return {
        id_: _OTHER_SENTENCE if number else 1.0
        for number, (_, begin) in reversed(list(enumerate(gold.answers)))
        for id_, sentence in located
        if 0 <= begin - sentence.begin < len(sentence.text)
    }
