"""Discriminative models of tags and of brackets, which see more of a sentence than the grammar."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from paxflow.components.sift.crf import Crf, Schedule
from paxflow.components.sift.estimates import Array
from paxflow.components.sift.features import Templates, attribute_table
from paxflow.components.sift.grammar import CATEGORIES, category_column
from paxflow.components.sift.lexicon import Entry, Tagged
from paxflow.components.sift.trees import Parsed

_OF_WORD = Templates(
    """form:0, word:0, outline:0, prefix1:0, prefix2:0, prefix3:0,
    suffix1:0, suffix2:0, suffix3:0, suffix4:0, usual:0, usual:0 outline:0, cluster:0,
    word:-1, word:1, word:-2, word:2, suffix3:-1, suffix3:1, cluster:-1, cluster:1,
    outline:-1 outline:0, outline:0 outline:1, word:-1 word:0, word:0 word:1, word:-1 word:1,
    word:-2 word:-1, word:-1 suffix2:0, suffix2:0 word:1, usual:1, usual:2, usual:0 usual:1,
    word:-1 usual:0, word:-2 usual:0, word:0 usual:1, usual:1 usual:2, usual:-2 usual:-1"""
)
_OF_EDGES = Templates(
    """word:0, word:-1, word:>0, word:>1, word:-1 word:0, word:>0 word:>1,
    tag:-1 tag:0, tag:>0 tag:>1, word:-1 tag:0, tag:-1 word:0, word:>0 tag:>1, tag:>0 word:>1,
    tag:-2 tag:-1 tag:0, tag:-1 tag:0 tag:1, tag:>-1 tag:>0 tag:>1, tag:>0 tag:>1 tag:>2,
    tag:-1 tag:>1, tag:0 tag:>0, tag:0 word:>1, word:0 tag:>1, word:-1 tag:>1,
    tag:-1 tag:0 tag:>1, tag:0 tag:>0 tag:>1, coarse:-1 coarse:0 coarse:>0 coarse:>1,
    cluster:-1 word:0, cluster:0 word:>1, cluster:>0 word:>1, word:>1 tag:>2 tag:0"""
)
_WITH_LENGTH = Templates("tag:0, tag:>1, tag:-1 tag:0, tag:0 tag:>1, tag:>0 tag:>1")
_WITH_CONTENTS = Templates("tag:0, word:0, tag:-1 tag:0, tag:0 tag:>1, word:>1, coarse:0 coarse:1")

_LENGTHS = (2, 3, 4, 5, 6, 8, 12, 20)
# What a span may hold: finite verbs, other verbs, commas, conjunctions, prepositions, and pairs.
_COUNTED = ("VBD VBP VBZ MD", "VB VBG VBN", ", :", "CC", "IN TO WDT WP WRB")
_OPENING, _CLOSING = "-LRB- ``", "-RRB- ''"
_SHARE_OF_NON_PHRASES = 0.2  # that training looks at


@dataclass(frozen=True)
class SyntaxPriors:
    """A tagger and a bracket classifier, whose scores guide the parser."""

    lexicon: dict[str, Entry]
    tags: list[str]
    tagger: Crf
    bracketer: Crf

    def tag_probabilities(self, words: Sequence[str]) -> Array:
        return self.tagger.marginals(_OF_WORD.of_words(attribute_table(words, self.lexicon)))

    def likeliest(self, tag_probabilities: Array) -> list[str]:
        return [self.tags[column] for column in tag_probabilities.argmax(axis=1)]

    def bracket_odds(self, words: Sequence[str], tags: Sequence[str]) -> Array:
        """By start, stop and category: the log odds of such a phrase against none."""
        firsts, lasts = np.triu_indices(len(words), 1)
        scores = self.bracketer.scores(_span_features(self.lexicon, words, tags, firsts, lasts))
        odds = np.zeros((len(words), len(words) + 1, len(CATEGORIES)))
        odds[firsts, lasts + 1, 1:] = scores[:, 1:] - scores[:, :1]
        return odds


def fit_tagger(lexicon: dict[str, Entry], tagged: Sequence[Tagged]) -> tuple[list[str], Crf]:
    tags = sorted({tag for each in tagged for tag in each.tags})
    columns = {tag: column for column, tag in enumerate(tags)}
    features = [_OF_WORD.of_words(attribute_table(each.words, lexicon)) for each in tagged]
    gold = np.array([columns[tag] for each in tagged for tag in each.tags])
    lengths, schedule = list(map(len, features)), Schedule(5, 0.15, 0.25)
    return tags, Crf.fit(np.concatenate(features), gold, lengths, len(tags), schedule)


def fit_bracketer(lexicon: dict[str, Entry], trees: Iterable[Parsed]) -> Crf:
    features, gold = [], []
    random = np.random.default_rng(0)
    for parsed in trees:
        columns = np.zeros((len(parsed.words),) * 2, np.int64)
        for node in parsed.tree.nodes():
            if len(node.children) > 1:
                columns[node.start, node.stop - 1] = category_column(node.label)
        sampled = random.random(columns.shape) < _SHARE_OF_NON_PHRASES
        firsts, lasts = np.nonzero(np.triu(sampled | (columns > 0), 1))
        features.append(_span_features(lexicon, parsed.words, parsed.tags, firsts, lasts))
        gold.append(columns[firsts, lasts])
    rows, schedule = np.concatenate(features), Schedule(3, 0.1, 0.2)
    return Crf.fit(rows, np.concatenate(gold), [1] * len(rows), len(CATEGORIES), schedule)


def _span_features(
    lexicon: dict[str, Entry],
    words: Sequence[str],
    tags: Sequence[str],
    firsts: Array,
    lasts: Array,
) -> Array:
    spans = attribute_table(words, lexicon, tags), firsts, lasts
    groups = [group.split() for group in (*_COUNTED, _OPENING, _CLOSING)]
    before = np.cumsum([[tag in group for group in groups] for tag in ("", *tags)], axis=0)
    finite, *others, opened, closed = (before[lasts + 1] - before[firsts]).T
    contents = np.minimum(finite, 2), *(each > 0 for each in others), opened == closed
    return np.hstack(
        [
            _OF_EDGES.of_spans(*spans),
            _WITH_LENGTH.of_spans(*spans, np.searchsorted(_LENGTHS, lasts - firsts + 1)),
            _WITH_CONTENTS.of_spans(*spans, *contents),
        ]
    )
