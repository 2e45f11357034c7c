"""A trained model, and how its parts decide on a sentence together."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from paxflow.components.sift.augmentation import augment
from paxflow.components.sift.chart import Sentence
from paxflow.components.sift.estimates import Array
from paxflow.components.sift.grammar import Grammar
from paxflow.components.sift.mention_prior import MentionPrior, MentionScores
from paxflow.components.sift.reranker import Reranker
from paxflow.components.sift.semantics import semantics_of
from paxflow.components.sift.syntax_priors import SyntaxPriors
from paxflow.components.sift.treebank import FRAGMENT
from paxflow.components.sift.trees import Label, Mention, Parsed, Relation, Tree

# How much each prior counts beside the grammar, whose weight is 1.
_TAG_WEIGHT, _BRACKET_WEIGHT, _KIND_WEIGHT, _NAME_WEIGHT = 1.5, 1.0, 2.0, 2.0
_BRACKET_BIAS = -1.0  # training saw only a sample of the spans that are no phrases
_LEAST_PROBABILITY = 0.003  # of a tag that the search tries
_MOST_ODDS = 4.0


class SearchLimits(NamedTuple):
    beam: float
    """How far below a cell's best an item may be, as a natural logarithm."""
    breadth: int


# The second is tried if the first finds no parse.
_SEARCH_LIMITS = SearchLimits(7.5, 14), SearchLimits(18.0, 40)


class Analysis(NamedTuple):
    """One sentence's tree, mentions and relations."""

    tree: Tree
    mentions: set[Mention]
    relations: set[Relation]
    is_flat: bool


@dataclass(frozen=True)
class Model:
    """A grammar with its priors and reranker. The published model is the grammar alone."""

    grammar: Grammar
    syntax: SyntaxPriors | None = None
    mentions: MentionPrior | None = None
    reranker: Reranker | None = None

    def analyse(self, words: Sequence[str], most_words: int) -> Analysis:
        parsed = self.parse(words) if len(words) <= most_words else None
        tree = parsed or self._flat(words)
        mentions, relations = semantics_of(tree)
        if self.reranker and parsed:
            relations = self.reranker.relations(Parsed(words, tree))
        return Analysis(tree, mentions, relations, is_flat=not parsed)

    def parse(self, words: Sequence[str], unbroken: Collection[Mention] = ()) -> Tree | None:
        """The likeliest tree in which no constituent crosses any of the given mentions."""
        sentence = self._scored(words, self.syntax) if self.syntax else self.grammar.sentence(words)
        for start, stop, _ in unbroken:
            sentence.brackets[:start, start + 1 : stop] = -np.inf
            sentence.brackets[start + 1 : stop, stop + 1 :] = -np.inf
        trees = (self.grammar.parse(sentence, *limits) for limits in _SEARCH_LIMITS)
        return next(filter(None, trees), None)

    def likely_tags(self, words: Sequence[str]) -> list[str]:
        """Without parsing."""
        if self.syntax:
            return self.syntax.likeliest(self.syntax.tag_probabilities(words))
        return self.grammar.commonest_tags(words)

    def likely_names(self, words: Sequence[str], tags: Sequence[str]) -> list[Mention]:
        """Without parsing."""
        if not (self.syntax and self.mentions):
            return []
        return self.mentions.guess(self.syntax.lexicon, words, tags).likely_names()

    def _flat(self, words: Sequence[str]) -> Tree:
        tags = self.likely_tags(words)
        leaves = [Tree(Label(tag), place, place + 1) for place, tag in enumerate(tags)]
        return augment(Tree.over(Label(FRAGMENT), leaves), self.likely_names(words, tags), ())

    def _scored(self, words: Sequence[str], syntax: SyntaxPriors) -> Sentence:
        probabilities = syntax.tag_probabilities(words)
        tags = syntax.likeliest(probabilities)
        sentence = self.grammar.sentence(words, tags)
        columns = [syntax.tags.index(tag.category) for tag in self.grammar.symbols.tags[1:]]
        sentence.tags[:, 1:] = _TAG_WEIGHT * _log_share(probabilities[:, columns])
        odds = syntax.bracket_odds(words, tags)[:, :, 1:] + _BRACKET_BIAS
        sentence.brackets[:, :, 1:] = _BRACKET_WEIGHT * odds.clip(None, _MOST_ODDS)
        if self.mentions:
            self._score_mentions(sentence, self.mentions.guess(syntax.lexicon, words, tags))
        return sentence

    def _score_mentions(self, sentence: Sentence, guess: MentionScores) -> None:
        kinds = [tag.kind for tag in self.grammar.symbols.tags]
        by_kind = {kind: guess.of_words(kind) for kind in set(kinds)}
        by_kind[None] = by_kind[None].clip(2 * _LEAST_PROBABILITY)  # a way out of a hopeless name
        sentence.tags[:] += _KIND_WEIGHT * _log_share(np.transpose([by_kind[k] for k in kinds]))
        sentence.names[:, :, 1:] = -np.inf
        for (start, stop, kind), probability in guess.names.items():
            if kind in self.grammar.name_kinds:
                odds = min(np.log(probability / max(1 - probability, 1e-9)), _MOST_ODDS)
                column = self.grammar.name_kinds.index(kind)
                sentence.names[start, stop, column] = _NAME_WEIGHT * odds


def _log_share(probabilities: Array) -> Array:
    """Beside the best of each row. What is far below it is ruled out."""
    shares = probabilities / (probabilities.max(axis=1, keepdims=True) + 1e-300)
    return np.where(shares >= _LEAST_PROBABILITY, np.log(shares + 1e-300), -np.inf)
