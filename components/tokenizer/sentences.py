"""Where sentences begin, given the tokens."""

import re
from collections.abc import Iterator, Sequence

from paxflow.components.tokenizer.lines import WORDS, Span, hard_line_starts

_STOP = re.compile(r"[.!?…。！？]+")
_CLOSER = re.compile(r"""[)\]}"'”’»]+""")
_OPENER = re.compile(r"""[(\["'“‘«`]+""")
_ITEM_NUMBER = re.compile(r"\d{1,2}|[IVX]{1,4}")
_FOOTNOTE_END = re.compile(r"[.!?][\"'”’)]?(?:\[[^][]{1,30}\])+$")


def sentence_starts(text: str, tokens: Sequence[Span]) -> Iterator[int]:
    """The numbers of the tokens that begin a sentence, the first token apart."""
    words = [text[begin:end] for begin, end in tokens]
    hard_breaks = set(hard_line_starts(text, tokens, words))
    start = 0
    for number in range(1, len(tokens)):
        may_end = not words[number - 1][-1].isalnum()
        if number in hard_breaks or (may_end and _follows_stop(text, tokens, words, start, number)):
            yield number
            start = number


def _follows_stop(
    text: str, tokens: Sequence[Span], words: Sequence[str], start: int, number: int
) -> bool:
    if _STOP.fullmatch(words[number]) or _closes(tokens, words, number):
        return False
    last = number - 1
    while last > start and _closes(tokens, words, last):
        last -= 1
    following = number + 1 if _OPENER.fullmatch(words[number]) else number
    first = words[following] if following < len(words) else ""
    end = tokens[number - 1][1]
    if _STOP.fullmatch(words[last]):
        if last == start + 1 and _ITEM_NUMBER.fullmatch(words[start]):
            return False
        spaced = end < tokens[number][0]
        plain_stop = words[last] == "." and last == number - 1
        return _may_open(first, spaced, after_plain_stop=plain_stop, previous=words[last - 1])
    if words[last].endswith("."):
        return _abbreviation_ends_sentence(words[last], first)
    return first[:1].isupper() and bool(_FOOTNOTE_END.search(text, max(end - 80, 0), end))


def _closes(tokens: Sequence[Span], words: Sequence[str], number: int) -> bool:
    """A closing bracket or quote. A straight quote closes if it leans to the left."""
    word = words[number]
    if word in ('"', "'"):
        return tokens[number - 1][1] == tokens[number][0]
    return bool(_CLOSER.fullmatch(word))


def _may_open(word: str, spaced: bool, after_plain_stop: bool, previous: str) -> bool:
    """After *?* or *...* a lower-case word goes on; after a word and a full stop it does not."""
    if not spaced:
        return word.istitle() or not word.isascii()
    if word[:1].islower():
        return after_plain_stop and (len(previous) > 3 or word in WORDS.sentence_openers)
    return not word.startswith((",", ";", ":"))


def _abbreviation_ends_sentence(abbreviation: str, following: str) -> bool:
    """*He moved to the U.S. The move paid off.*"""
    if abbreviation in WORDS.titles or abbreviation.lower() in WORDS.titles:
        return False
    return following[:1].isupper() and following.lower() in WORDS.sentence_openers
