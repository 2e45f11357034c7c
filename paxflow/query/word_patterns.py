"""`--words`: a sequence of words, each given by its form, its lemma or its tag."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Self

from lxml import etree

from paxflow.pipeline.errors import ConfigError, closest
from paxflow.pipeline.formats.alpino.files import Element, leaves_of, span_of
from paxflow.query.hits import Result

# The attributes of a leaf that each prefix looks at. Alpino's own files may have only the last.
_PREFIXES = {"word": ("word",), "lemma": ("lemma", "root"), "tag": ("postag", "pos")}
_CONDITION = re.compile(r"(?:([A-Za-z]+):(?=.))?(.+)")


@dataclass(frozen=True)
class _Condition:
    attributes: tuple[str, ...]
    values: re.Pattern[str]

    def holds(self, leaf: Element) -> bool:
        found = (leaf.get(name) for name in self.attributes)
        return any(self.values.fullmatch(folded(value)) for value in found if value)


@dataclass(frozen=True)
class WordPattern:
    """For each word of a hit, the conditions that it must meet."""

    words: Sequence[Sequence[_Condition]]

    attributes: ClassVar = frozenset(("begin", "end", "word", "lemma", "root", "postag", "pos"))

    @classmethod
    def parse(cls, text: str) -> Self:
        if not text.strip():
            raise ConfigError("--words is empty. Give a pattern, such as 'lemma:buy tag:DT *'.")
        conjuncts = (re.split(r"&(?=[A-Za-z]+:.)", word) for word in text.split())
        return cls([[_condition(each) for each in word if each] for word in conjuncts])

    def results(self, context: Element) -> list[Result]:
        leaves = sorted(leaves_of(context), key=lambda leaf: span_of(leaf).start)
        length = len(self.words)
        runs = (leaves[start : start + length] for start in range(len(leaves) - length + 1))
        return [Result(_as_element(run)) for run in runs if self._matches(run)]

    def _matches(self, run: Sequence[Element]) -> bool:
        pairs = zip(self.words, run, strict=True)
        return all(condition.holds(leaf) for word, leaf in pairs for condition in word)


def _condition(text: str) -> _Condition:
    match = _CONDITION.fullmatch(text)
    assert match
    prefix, values = (match[1] or "word").lower(), match[2]
    if prefix not in _PREFIXES:
        guess = closest(prefix, _PREFIXES) or "tag"
        raise ConfigError(
            f"--words knows the prefixes word:, lemma: and tag:, and not {prefix}:. "
            f"Write {guess}:{values}, or word:{text} to find just those characters."
        )
    options = [each for each in folded(values).split("|") if each] or [values]
    expressions = (".*".join(map(re.escape, option.split("*"))) for option in options)
    return _Condition(_PREFIXES[prefix], re.compile("|".join(expressions), re.DOTALL))


def _as_element(run: Sequence[Element]) -> Element:
    positions = " ".join(str(position) for leaf in run for position in span_of(leaf))
    values = {name: [leaf.get(name) for leaf in run] for name in ("word", "lemma", "postag")}
    joined = {name: " ".join(each) for name, each in values.items() if all(each)}
    return etree.Element("words", joined, positions=positions)


def folded(text: str) -> str:
    """As words are compared: in lower case, with straight apostrophes."""
    return text.casefold().replace("’", "'")
