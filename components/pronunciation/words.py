"""Which stretches of a text are words, and how they are spelled for a model."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from paxflow.components.english.spelling import plain
from paxflow.typesystem.layer import Annotation

_MOST_LETTERS = 100
_HANGUL = re.compile("[\uac00-\ud7a3]+")
_HYPHEN = re.compile(r"(?<=\w)[-‐‑](?=\w)")
_INSIDE_WORD = re.compile(
    r"""(?<=\w) [-‐‑'’ʼ]? \w
    | (?<=\w[-‐‑'’ʼ]) \w
    | (?<=['’ʼ]) [kmnt] (?![\w'’ʼ])  # Dutch clitics, as in 't kind""",
    re.VERBOSE,
)

Span = tuple[int, int]


@lru_cache(maxsize=20_000)
def spelling_of(word: str) -> str:
    """In lower case and plain typography. Korean syllables are split into their letters."""
    lower = unicodedata.normalize("NFC", plain(word).lower())
    return _HANGUL.sub(lambda found: unicodedata.normalize("NFD", found[0]), lower)


def is_spelling(word: str) -> bool:
    """Whether it has nothing but letters, their marks and apostrophes, and a word's length."""
    return 0 < len(word) <= _MOST_LETTERS and (
        word.isalpha() or all(c == "'" or unicodedata.category(c)[0] in "LM" for c in word)
    )


def word_spans(text: str, tokens: Iterable[Annotation]) -> list[Span]:
    """Tokens that are written as one word, such as *don't* and *well-known*, are joined."""
    spans: list[Span] = []
    reached = -1
    for token in tokens:
        begin = token.begin
        if begin < reached or (begin == reached and _INSIDE_WORD.match(text, begin)):
            begin = spans.pop()[0]
        reached = max(reached, token.end)
        spans.append((begin, reached))
    return spans


def hyphenated_parts(text: str, begin: int, end: int) -> list[Span]:
    hyphens = [found.start() for found in _HYPHEN.finditer(text, begin, end)]
    return list(zip([begin, *(at + 1 for at in hyphens)], [*hyphens, end], strict=True))
