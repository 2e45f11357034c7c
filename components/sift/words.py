"""What the model sees of a word: its spelling in lower case, and its word features."""

import re
from functools import lru_cache

from paxflow.components.english.spelling import plain

_DIGIT = re.compile(r"\d")
_ENDING = re.compile(
    r"(?<=..)(ing|ed|ss|us|s|ly|ion|er|est|ity|al|ive|ous|able|ible|ic|ment|ize|ate|ant|ent|an|y)$"
)
_SAME_MARKS = {"–": "-", "—": "--", "[": "(", "]": ")", "{": "(", "}": ")", "`": "'"}


@lru_cache(maxsize=100_000)
def spelling(word: str) -> str:
    word = _DIGIT.sub("0", plain(word).lower())
    return _SAME_MARKS.get(word, word)


@lru_cache(maxsize=100_000)
def word_features(word: str, is_first: bool, is_known: bool) -> str:
    """Capitals, and for an unknown word also digits, hyphens and its ending."""
    if not word[:1].isupper():
        case = "lower" if any(map(str.isalpha, word)) else "sign"
    else:
        case = "capitals" if word.isupper() else "first" if is_first else "capitalised"
    if is_known:
        return case
    if _DIGIT.search(word):
        return f"{case} digit"
    ending = _ENDING.search(word)
    return " ".join([case, *["hyphen"] * ("-" in word), *(ending.groups() if ending else ())])


def outline(word: str) -> str:
    """*McDonald's* is `XxXx'x`."""
    classes = ("X" if c.isupper() else "x" if c.isalpha() else c for c in _DIGIT.sub("0", word))
    return re.sub(r"(.)\1+", r"\1", "".join(classes))
