"""From a question to the few sentences that are worth reading, with a probability for each."""

from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np

from paxflow.questions.alignment import Alignment
from paxflow.questions.index import Index
from paxflow.questions.network import Rows, softmax
from paxflow.questions.question import Question
from paxflow.questions.retrieval import Hits
from paxflow.questions.sentence_features import sentence_rows
from paxflow.questions.stance import contradicts
from paxflow.questions.vectors import Floats

SIZE = 10


@dataclass(frozen=True)
class Shortlist:
    """The best hits that do not contradict the question, each aligned with it."""

    hits: Hits
    alignments: list[Alignment]

    @classmethod
    def of(cls, index: Index, question: Question, hits: Hits, scores: Floats) -> Self | None:
        classes_of, kept = cache(index.classes), {}
        for place in np.argsort(-scores, kind="stable")[:SIZE]:
            alignment = Alignment(question, hits, index.sentence(int(hits.ids[place])), classes_of)
            if not contradicts(alignment):
                kept[place] = alignment
        return cls(hits.only(np.array(list(kept))), list(kept.values())) if kept else None

    def rows(self) -> Rows:
        return sentence_rows(self.hits, self.alignments)


def probabilities(scores: Floats) -> Floats:
    """That each sentence has the answer. They leave room for none having it, whose score is 0."""
    return softmax(np.append(scores, np.float32(0)))[:-1]
