"""Coarse tags and lemmas as spaCy's English models give them, at a fraction of the cost.

Those models end in an attribute ruler and a rule lemmatizer, which together take as long as the
neural network. Yet their answers depend on little but a word, its tag and its label, so each
answer is worked out once, from the model's own rules.
"""

import re
from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial
from itertools import repeat
from operator import and_, call
from types import SimpleNamespace
from typing import Any

PIPES = ("attribute_ruler", "lemmatizer")

# These set none of what the two pipes set, and read none of it.
_INDEPENDENT_PIPES = {"tok2vec", "transformer", "tagger", "parser", "ner"}
_OPERATORS: dict[str, Callable[[Any, Any], object]] = {
    "IN": lambda wanted, value: value in wanted,
    "NOT_IN": lambda wanted, value: value not in wanted,
    "REGEX": re.search,
}
_ATTRIBUTES = ("LOWER", "TAG", "DEP", "IS_SPACE")
_MOST_WORDS = 15_000


class LexicalRules:
    """Each token of each of the ruler's patterns is one bit, set for the words that fit it."""

    def __init__(self, nlp: Any) -> None:
        from spacy.tokens import MorphAnalysis

        self._morphology = cache(partial(MorphAnalysis, nlp.vocab))
        self._lemmatizer = nlp.get_pipe("lemmatizer")
        # The lemmatizer looks words up in these, which are stored as long lists.
        known_lemmas = self._lemmatizer.lookups.get_table("lemma_index", {})
        for part_of_speech, lemmas in list(known_lemmas.items()):
            known_lemmas[part_of_speech] = frozenset(lemmas)
        self._lemma = lru_cache(_MOST_WORDS)(self._lemmatize)
        self._rules: list[tuple[int, int, int, dict[str, str]]] = []
        tokens: list[dict[str, Any]] = []
        for pattern, rule in _patterns(nlp):
            bits = [
                0,
                *(1 << number for number in range(len(tokens), len(tokens) + len(pattern))),
                0,
            ]
            target = rule["index"] % len(pattern) + 1
            self._rules.append((bits[target - 1], bits[target], bits[target + 1], rule["attrs"]))
            tokens += pattern
        self._before = sum(before for before, *_ in self._rules)
        self._after = sum(after for _, _, after, _ in self._rules)
        self._lower, self._tag, self._label, self._space = (
            _fitting(tokens, attribute) for attribute in _ATTRIBUTES
        )
        self._by_spelling = lru_cache(_MOST_WORDS)(self._spelling_bits)
        self._by_syntax = cache(self._syntax_bits)
        self._settings = lru_cache(_MOST_WORDS)(self._apply)

    @staticmethod
    def can_replace(nlp: Any) -> bool:
        ruled = [name for name in nlp.pipe_names if name not in _INDEPENDENT_PIPES]
        if nlp.lang != "en" or tuple(ruled) != PIPES:
            return False
        if (lemmatizer := nlp.get_pipe("lemmatizer")).overwrite or lemmatizer.mode != "rule":
            return False
        return all(len(p) <= 2 and all(map(_is_simple, p)) for p, _ in _patterns(nlp))

    def analyse(
        self, words: Sequence[str], tags: Sequence[str], labels: Sequence[str]
    ) -> tuple[Sequence[str], Sequence[str]]:
        """The words' coarse tags and lemmas."""
        fits = list(map(and_, map(self._by_spelling, words), map(self._by_syntax, tags, labels)))
        before = [0, *map(self._before.__and__, fits)]
        after = [*map(self._after.__and__, fits[1:]), 0]
        coarse, morphology, fixed = zip(*map(self._settings, before, fits, after), strict=True)
        ruled = map(self._lemma, words, coarse, morphology)
        return coarse, [first or second for first, second in zip(fixed, ruled, strict=True)]

    def _spelling_bits(self, word: str) -> int:
        return self._lower(word.lower()) & self._space(word.isspace())

    def _syntax_bits(self, tag: str, label: str) -> int:
        return self._tag(tag) & self._label(label)

    def _apply(self, before: int, own: int, after: int) -> tuple[str, str, str]:
        """What the rules set for a word, given its bits and its neighbours'. The last one wins."""
        settings: dict[str, str] = {}
        for left, bit, right, attributes in self._rules:
            if own & bit and before & left == left and after & right == right:
                settings |= attributes
        return settings.get("POS", ""), settings.get("MORPH", ""), settings.get("LEMMA", "")

    def _lemmatize(self, word: str, coarse: str, morphology: str) -> str:
        # The lemmatizer knows *elected*, and would guess wrong at *re-elected*.
        prefix, hyphen, stem = word.rpartition("-")
        if not (coarse == "VERB" and prefix and stem):
            prefix, hyphen, stem = "", "", word
        # All that it asks of a token. A real one would stay in the vocabulary for good.
        morph = self._morphology(morphology)
        token = SimpleNamespace(text=stem, orth=stem, pos=coarse, pos_=coarse, morph=morph)
        self._lemmatizer.cache.clear()
        return f"{prefix.lower()}{hyphen}{self._lemmatizer.lemmatize(token)[0]}" or word


def _patterns(nlp: Any) -> list[tuple[list[dict[str, Any]], dict[str, Any]]]:
    rules = nlp.get_pipe("attribute_ruler").patterns
    return [(pattern, rule) for rule in rules for pattern in rule["patterns"]]


def _is_simple(token: dict[str, Any]) -> bool:
    operators = (key for test in token.values() if isinstance(test, dict) for key in test)
    return set(token) <= set(_ATTRIBUTES) and set(operators) <= set(_OPERATORS)


def _fitting(tokens: Sequence[dict[str, Any]], attribute: str) -> Callable[[Any], int]:
    """From a value of that attribute to the bits of the pattern tokens that allow it."""
    tests = [(1 << number, token.get(attribute)) for number, token in enumerate(tokens)]
    searching = [(bit, test) for bit, test in tests if isinstance(test, dict) and "REGEX" in test]
    listing = [pair for pair in tests if pair not in searching]
    # Every value that no pattern names fares the same.
    named = {value for _, test in listing for value in _values_in(test)}
    by_value = cache(partial(_passed, listing))
    searches = [re.compile(test["REGEX"]).search for _, test in searching]

    def fitting(value: Any) -> int:
        bits = by_value(value if value in named else None)
        if any(map(call, searches, repeat(value))):
            bits |= _passed(searching, value)
        return bits

    return fitting


def _values_in(test: Any) -> list[Any]:
    return [value for each in test.values() for value in each] if isinstance(test, dict) else [test]


def _passed(tests: Sequence[tuple[int, Any]], value: Any) -> int:
    bits = 0
    for bit, test in tests:
        if isinstance(test, dict):
            bits |= bit * all(_OPERATORS[name](wanted, value) for name, wanted in test.items())
        elif test is None or test == value:
            bits |= bit
    return bits
