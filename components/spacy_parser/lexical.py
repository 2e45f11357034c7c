"""Coarse tags and lemmas as spaCy's English models give them, at a fraction of the cost.

Those models end in an attribute ruler and a rule lemmatizer, which together take as long as the
neural network. Yet their answers depend on little but a word, its tag and its label, so each
answer is worked out once, from the model's own rules.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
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
_MOST_WORDS = 100_000


class LexicalRules:
    """Each token of each of the ruler's patterns is one bit, set for the words that fit it."""

    def __init__(self, nlp: Any) -> None:
        self._lemmatizer = nlp.get_pipe("lemmatizer")
        # The lemmatizer looks words up in these, which are stored as long lists.
        known_lemmas = self._lemmatizer.lookups.get_table("lemma_index", {})
        for part_of_speech, lemmas in list(known_lemmas.items()):
            known_lemmas[part_of_speech] = frozenset(lemmas)
        self._lemmas: dict[tuple[str, str, str], str] = {}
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
            lru_cache(_MOST_WORDS)(_fitting(tokens, attribute)) for attribute in _ATTRIBUTES
        )
        self._fit = lru_cache(_MOST_WORDS)(self._bits)
        self._settings = lru_cache(_MOST_WORDS)(self._apply)

    @staticmethod
    def can_replace(nlp: Any) -> bool:
        ruled = [name for name in nlp.pipe_names if name not in _INDEPENDENT_PIPES]
        if nlp.lang != "en" or tuple(ruled) != PIPES or nlp.get_pipe("lemmatizer").overwrite:
            return False
        return all(len(p) <= 2 and all(map(_is_simple, p)) for p, _ in _patterns(nlp))

    def analyse(
        self, doc: Any, words: Sequence[str], tags: Sequence[str], labels: Sequence[str]
    ) -> Iterator[tuple[str, str]]:
        """Each word's coarse tag and lemma."""
        fits = list(map(self._fit, words, tags, labels))
        neighbours = zip(words, [0, *fits], fits, [*fits[1:], 0], strict=False)
        for index, (word, before, own, after) in enumerate(neighbours):
            coarse, morphology, lemma = self._settings(
                before & self._before, own, after & self._after
            )
            key = word, coarse, morphology
            yield coarse, lemma or self._lemmas.get(key) or self._lemmatize(doc[index], key)

    def _bits(self, word: str, tag: str, label: str) -> int:
        spelling = self._lower(word.lower()) & self._space(word.isspace())
        return spelling & self._tag(tag) & self._label(label)

    def _apply(self, *fits: int) -> tuple[str, str, str]:
        """What the rules set for a word, given its bits and its neighbours'. The last one wins."""
        settings: dict[str, str] = {}
        for *bits, attributes in self._rules:
            if all(fit & bit == bit for fit, bit in zip(fits, bits, strict=True)):
                settings |= attributes
        return settings.get("POS", ""), settings.get("MORPH", ""), settings.get("LEMMA", "")

    def _lemmatize(self, token: Any, key: tuple[str, str, str]) -> str:
        if len(self._lemmas) >= _MOST_WORDS:
            self._lemmas.clear()
            self._lemmatizer.cache.clear()
        word, coarse, morphology = key
        # The lemmatizer knows *elected*, and would guess wrong at *re-elected*.
        prefix, hyphen, stem = word.rpartition("-")
        if coarse == "VERB" and prefix and stem:
            token = type(token.doc)(token.vocab, [stem])[0]
        else:
            prefix = hyphen = ""
        token.pos_ = coarse
        token.set_morph(morphology)
        self._lemmas[key] = f"{prefix.lower()}{hyphen}{self._lemmatizer.lemmatize(token)[0]}"
        return self._lemmas[key]


def _patterns(nlp: Any) -> list[tuple[list[dict[str, Any]], dict[str, Any]]]:
    rules = nlp.get_pipe("attribute_ruler").patterns
    return [(pattern, rule) for rule in rules for pattern in rule["patterns"]]


def _is_simple(token: dict[str, Any]) -> bool:
    operators = (key for test in token.values() if isinstance(test, dict) for key in test)
    return set(token) <= set(_ATTRIBUTES) and set(operators) <= set(_OPERATORS)


def _fitting(tokens: Sequence[dict[str, Any]], attribute: str) -> Callable[[Any], int]:
    """From a value of that attribute to the bits of the pattern tokens that allow it."""
    indifferent, tested = 0, []
    by_value: dict[Any, int] = {}
    for number, token in enumerate(tokens):
        if (test := token.get(attribute)) is None:
            indifferent |= 1 << number
        elif isinstance(test, dict):
            tested.append(
                (1 << number, [partial(_OPERATORS[op], each) for op, each in test.items()])
            )
        else:
            by_value[test] = by_value.get(test, 0) | 1 << number

    def fitting(value: Any) -> int:
        passed = sum(bit for bit, checks in tested if all(check(value) for check in checks))
        return indifferent | by_value.get(value, 0) | passed

    return fitting
