"""Answers, and choosing among spans by the overlap that they can expect with the right one."""

import re
import string
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

_PUNCTUATION = str.maketrans("", "", string.punctuation)
_ARTICLE = re.compile(r"\b(?:an?|the)\b")


@dataclass(frozen=True)
class Answer:
    """A span of a document, with the fields of `ask -f jsonl`."""

    text: str
    score: float
    document: str
    begin: int
    end: int
    sentence_text: str
    """The sentence that supports it. Where that has a pronoun, the span is its name elsewhere."""
    sentence_begin: int


def normalised(text: str) -> tuple[str, ...]:
    """The words that SQuAD compares: in lower case, without punctuation and articles."""
    return tuple(_ARTICLE.sub(" ", text.lower().translate(_PUNCTUATION)).split())


def overlap(first: tuple[str, ...], second: tuple[str, ...]) -> float:
    """The F1 of two bags of words."""
    if not (first and second):
        return float(first == second)
    return 2 * len(_bag(first) & _bag(second)) / (len(first) + len(second))


def best_of(spans: Iterable[Answer], most: int) -> list[Answer]:
    """Spans are scored by probability, and answers by their expected F1.

    So repeated answers add up, and *Ada Berg* gains from *Berg*. Each answer comes with its
    likeliest sentence, and one that overlaps a better one is left out.
    """
    likeliest: dict[tuple[str, ...], Answer] = {}
    mass: dict[tuple[str, ...], float] = {}
    for span in sorted(spans, key=lambda span: -span.score):
        likeliest.setdefault(words := normalised(span.text), span)
        mass[words] = mass.get(words, 0) + span.score
    answers = (
        replace(span, score=round(sum(p * overlap(words, each) for each, p in mass.items()), 3))
        for words, span in likeliest.items()
    )
    chosen: list[Answer] = []
    for answer in sorted(answers, key=lambda answer: -answer.score):
        if len(chosen) < most and not any(_repeats(answer, better) for better in chosen):
            chosen.append(answer)
    return chosen


@lru_cache(maxsize=1000)
def _bag(words: tuple[str, ...]) -> frozenset[tuple[str, int]]:
    return frozenset((word, words[:place].count(word)) for place, word in enumerate(words))


def _repeats(answer: Answer, better: Answer) -> bool:
    if (
        answer.document == better.document
        and answer.begin < better.end
        and better.begin < answer.end
    ):
        return True
    first, second = set(normalised(answer.text)), set(normalised(better.text))
    return first <= second or second <= first
