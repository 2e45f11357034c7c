"""Finding sentences by the index alone, and how well each of its layers matches the question."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import accumulate

import numpy as np

from paxflow.questions.index import PARAGRAPH, Index
from paxflow.questions.network import Rows, code
from paxflow.questions.question import Question
from paxflow.questions.terms import dependency_pairs, neighbour_pairs, stem, term
from paxflow.questions.vectors import Floats, Integers, word_vectors
from paxflow.questions.words import ENTITIES_OF_TYPE

POSTINGS = 2500
"""No list of postings is read beyond this, so a question costs about the same in any corpus."""
_MOST_HITS, _MOST_WORDS, _PADDING = 60, 30, 50


@dataclass(frozen=True)
class Hits:
    """The sentences that the index has for a question."""

    ids: Integers
    layers: dict[str, Floats]
    """For each measure, a value for each sentence."""
    words: list[int]
    """The positions of the question's words that were looked for."""
    weights: Floats
    """Their shares of the question's inverse document frequency."""
    in_paragraph: Floats
    """By sentence and word: whether the paragraph has it."""

    def rows(self, question: Question) -> Rows:
        return Rows.of(len(self.ids), self.layers, {"type": code(question.answer_type)})

    def only(self, places: Integers) -> "Hits":
        layers = {name: values[places] for name, values in self.layers.items()}
        return Hits(self.ids[places], layers, self.words, self.weights, self.in_paragraph[places])


def retrieve(index: Index, question: Question) -> Hits | None:
    words = question.content[:_MOST_WORDS]
    lemmas = [question.sentence.lemmas[word] for word in words]
    stems = list(map(stem, lemmas))
    search = _Search(index, [term(layer, each) for layer in ("stem", "referent") for each in stems])
    if not len(search.ids):
        return None
    weights = search.idf("stem", stems) * [0.5 + word_vectors().rarity(each) for each in lemmas]
    total = weights.sum()
    weights = (weights / total).astype(np.float32)
    own = search.has("stem", stems)
    meant = np.maximum(own, search.has("referent", stems))
    _, paragraphs = np.unique(search.ids // PARAGRAPH, return_inverse=True)
    counts = np.array([np.bincount(paragraphs, row)[paragraphs] for row in meant], np.float32)
    in_paragraph = np.minimum(counts, 1)
    follows = np.diff(search.ids, prepend=-2) == 1
    before, after = np.roll(meant, 1, 1) * follows, np.roll(meant * follows, -1, 1)
    best = np.argsort(-(weights @ (own + meant + in_paragraph)), kind="stable")[:_MOST_HITS]
    search.keep(best)
    own, meant, counts, in_paragraph, before, after = (
        each[:, best] for each in (own, meant, counts, in_paragraph, before, after)
    )
    fitting = sorted(ENTITIES_OF_TYPE[question.answer_type])
    layers = {
        "lemma": weights @ search.has("lemma", lemmas),
        "lemma stem": weights @ own,
        "lemma count": own.mean(axis=0),
        "lemma neighbours": search.share("neighbours", neighbour_pairs(question.sentence)),
        "coreference": weights @ (meant - own),
        "dependency pairs": search.share("dependency", dependency_pairs(question.sentence)),
        "type": search.has("entity", fitting).max(axis=0, initial=0),
        "paragraph": weights @ in_paragraph,
        "paragraph count": in_paragraph.mean(axis=0),
        "paragraph repeats": weights @ (counts / (counts + 1)),
        "paragraph only here": weights @ (own / np.maximum(counts, 1)),
        "paragraph before": weights @ (before * (1 - own)),
        "paragraph after": weights @ (after * (1 - own)),
    }
    layers |= {f"{name} behind": values.max() - values for name, values in layers.items()}
    everywhere = np.ones(len(best), np.float32)
    layers |= {
        "lemma weight": (weights @ own) * total / 40,
        "lemma unknown": everywhere * (weights @ (search.frequencies("stem", stems) == 0)),
        "lemma words": everywhere / len(words),
        "paragraph place": 1 / (1 + search.ids % PARAGRAPH),
    }
    return Hits(search.ids, layers, words, weights, in_paragraph.T)


class _Search:
    """The sentences with any of the rarest terms. Other terms are looked up only among those."""

    def __init__(self, index: Index, terms: Sequence[str]) -> None:
        self._index, self._size = index, index.size()
        self._frequency = cache(index.frequency)
        known = sorted(filter(self._frequency, dict.fromkeys(terms)), key=self._frequency)
        totals = accumulate(map(self._frequency, known))
        rare = [each for each, total in zip(known, totals, strict=True) if total <= POSTINGS]
        self._anchor = " OR ".join(rare) or " AND ".join(known[:2])
        self.ids = index.matches(self._anchor, POSTINGS) if known else np.empty(0, np.int64)

    def keep(self, places: Integers) -> None:
        self.ids = self.ids[places]

    def frequencies(self, layer: str, values: Sequence[str]) -> Integers:
        return np.array([self._frequency(term(layer, value)) for value in values], np.int64)

    def idf(self, layer: str, values: Sequence[str]) -> Floats:
        """A small corpus says little about a word, so it is padded with sentences that lack it."""
        return np.asarray(np.log((self._size + _PADDING) / (self.frequencies(layer, values) + 1)))

    def has(self, layer: str, values: Sequence[str]) -> Floats:
        """By value and sentence, 1 or 0."""
        found = np.zeros((len(values), len(self.ids)), np.float32)
        for row, value in enumerate(values):
            if frequency := self._frequency(wanted := term(layer, value)):
                expression = wanted if frequency <= POSTINGS else f"{wanted} AND ({self._anchor})"
                postings = self._index.matches(expression, POSTINGS)
                found[row] = np.searchsorted(postings, self.ids, "right")
                found[row] -= np.searchsorted(postings, self.ids)
        return found

    def share(self, layer: str, values: Collection[str]) -> Floats:
        found = self.has(layer, sorted(values)[:_MOST_WORDS])
        return np.asarray(found.sum(axis=0) / (len(found) + 1))
