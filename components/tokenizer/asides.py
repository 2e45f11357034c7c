"""Finding what stands in a sentence but is no part of its syntax."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from paxflow.components.tokenizer.lines import BULLET, NUMBER, WORDS, Span


class Aside(NamedTuple):
    begin: int
    end: int
    kind: str


_NUMBERS = r"[1-9]\d{0,2}(?:\s?[-–,;]\s?\d{1,3}){0,30}"
_YEAR = r"(?:(?:1[5-9]|20)\d\d[a-z]?|n\.d\.|in\s+press|forthcoming)"
_PAGES = r"(?:[,:]\s*(?:(?:pp?|ch)\.\s*)?\d{1,4}(?:[-–]\d{1,4})?)?"
_YEARS = rf"{_YEAR}(?:,\s*{_YEAR})*+{_PAGES}"
_NAME = r"(?:(?:van|von|de|der|den|da|di|du|la|le|of|for|on|the)\s+)*+[A-ZÀ-ÞĀ-Ž][\w'’.-]*+"
_AUTHORS = rf"{_NAME}(?:,?\s+(?:(?:and|&)\s+)?{_NAME})*+(?:,?\s+et\.?\s+al\.?)?"
_SIGNAL = r"(?:(?:[Ss]ee|also|e\.g\.|cf\.|reviewed|in|by),?\s+)*+"
_WORK = rf"{_SIGNAL}(?!(?:{'|'.join(sorted(WORDS.months))})\s+\d){_AUTHORS},?\s+{_YEARS}"

_BRACKETS = re.compile(r"\[[^][]{1,300}\]|\([^()]{1,300}\)")
_WORKS = re.compile(rf"{_WORK}(?:[;,]\s*(?:{_WORK}|{_YEARS}))*+|[Ii]bid\.?{_PAGES}")
_DATE = re.compile(_YEARS)
_REFERENCES = re.compile(_NUMBERS)
_KEY = re.compile(r"[A-Z][A-Za-z]{1,3}\+?\d\d[a-z]?")
_NOTE = re.compile(
    r"\^\w+|(?:[Nn]ote|nb|n|fn)\s?\d+|[a-z\s]+(?:needed|\?)|edit|update|sic|dead\slink|[*†‡]+"
)
_LABEL = re.compile("[a-z]|[ivx]{2,4}")
_PAGE = re.compile(r":\s?\d{1,4}(?:[-–]\d{1,4})?(?=\s+[A-Z]|\[|\s*$)")
_AUTHOR_BEFORE = re.compile(r"(?:\b[A-ZÀ-ÞĀ-Ž][\w'’-]+|\bal\.?|\bcolleagues)\s*$")
_PREPOSITION_BEFORE = re.compile(
    rf"\b(?:{'|'.join(sorted(WORDS.citing_prepositions))})\s+$", re.IGNORECASE
)
_CONJUNCTION = re.compile(r",?\s*(?:and\s+)?|[-–]")
_LOOK_BACK = 30

# Pictographs, dingbats, shapes and private-use bullets. ♀, ♂, ♭ and ♯ stand for words.
_PICTURE = (
    "©®℗℠™\u2300-\u23ff\u25a0-\u263f\u2643-\u266c\u2670-\u27bf\u2b00-\u2bff\ue000-\uf8ff\ufffc"
    "\U0001f000-\U0001faff"
)
_JOINED = "\u200d\u20e3\ufe0e\ufe0f♀♂\U000e0020-\U000e007f"
_RAISED = "⁰¹²³⁴-⁹"
# Each pattern begins with a set of characters, which makes the search for it quick.
_UNICODE_MARKS = (
    ("symbol", re.compile(f"[{_PICTURE}][{_PICTURE}{_JOINED}]*")),  # Acme® 🎉
    ("symbol", re.compile(f"[\u203c-\u21ff\u2934-\u3299]\ufe0f[{_PICTURE}{_JOINED}]*")),  # ↗️
    ("symbol", re.compile(r"[§¶•※←→↔-⇿]+(?=[ \t]*(?:[.!?\r\n]|$))")),  # at the end: not § 12
    ("footnote", re.compile("[†‡]+")),
    (  # harbour.² but not km²
        "footnote",
        re.compile(
            rf"""[{_RAISED}](?:(?<=[^\W\d_]{{3}}.)|(?<=[.,;:!?"”’].))"""
            rf"(?:[,˒⁻–-]?[{_RAISED}])*+(?![a-z])"
        ),
    ),
)
_ASCII_MARKS = (
    # :-)
    ("symbol", re.compile(r"[:;](?<![^\s.!?].)-?(?:\)+|\(+|[DP])(?![^\s.,!?])")),
    ("symbol", re.compile(r":(?<!\S:)[a-z][a-z_]{2,30}:(?![^\s.,!?])")),  # :smile:
    # a price* and *emphasis*, but not 2*3 or A*
    (
        "symbol",
        re.compile(r"\*(?:(?<=[a-z.,][a-z.,!?].)\**+(?!\w)|(?<![\w*].)\**+(?=[A-Za-z]{2}))"),
    ),
    # the harbour.12 Traders
    ("footnote", re.compile(rf"\.(?<=[a-z]{{4}}\.)(?P<mark>{_NUMBERS})(?=\s+[A-Z]|\s*$)")),
)


def find_asides(text: str, begin: int, end: int) -> list[Aside]:
    """The footnote marks, citations and symbols of a stretch of text, in order."""
    found = list(_in_brackets(text, begin, end))
    for kind, pattern in _ASCII_MARKS if text.isascii() else (*_ASCII_MARKS, *_UNICODE_MARKS):
        marks = pattern.finditer(text, begin, end)
        found += (Aside(*mark.span(mark.lastgroup or 0), kind) for mark in marks)
    return _without_overlaps(found)


def with_list_markers(
    asides: list[Aside], text: str, sentences: Sequence[Sequence[Span]]
) -> list[Aside]:
    """The asides, and the bullets and numbers that sentences begin with."""
    markers = []
    for tokens in sentences:
        found = BULLET.match(text, tokens[0][0]) or NUMBER.match(text, tokens[0][0])
        if found and any(end == found.end() for _, end in tokens[:-1]):
            markers.append(Aside(*found.span(), "list-marker"))
    return _without_overlaps([*markers, *asides]) if markers else asides


def _without_overlaps(found: list[Aside]) -> list[Aside]:
    asides: list[Aside] = []
    for aside in sorted(found, key=lambda each: (each.begin, -each.end)):
        if not asides or asides[-1].end <= aside.begin:
            asides.append(aside)
    return asides


def _in_brackets(text: str, begin: int, end: int) -> Iterator[Aside]:
    cited = None  # where the last citation ended, if it stood for a noun
    for found in _BRACKETS.finditer(text, begin, end):
        start, stop = found.span()
        before = text[max(start - _LOOK_BACK, begin) : start]
        if not (kind := _kind(before, found[0], text[stop : stop + 1])):
            continue
        if kind == "footnote" and (page := _PAGE.match(text, stop, end)):
            stop = page.end()
        elif preposition := kind == "citation" and _PREPOSITION_BEFORE.search(before):
            start, cited = start - len(preposition[0]), stop
        elif cited and _CONJUNCTION.fullmatch(text, cited, start):
            start, cited = start - len(text[cited:start].lstrip()), stop
        yield Aside(start, stop, kind)


def _kind(before: str, bracketed: str, after: str) -> str | None:
    content, is_square = bracketed[1:-1].strip(), bracketed[0] == "["
    is_glued = bool(before[-1:].strip())
    if _WORKS.fullmatch(content):  # (Novak, 2014)
        return "citation"
    if _DATE.fullmatch(content):  # Okafor (2019)
        return "citation" if is_square or _AUTHOR_BEFORE.search(before) else None
    if is_square:
        if _REFERENCES.fullmatch(content) or _KEY.fullmatch(content):  # [2], [Oka19]
            return "footnote" if is_glued else "citation"
        is_label = is_glued and _LABEL.fullmatch(content) and not after.islower()  # harbour.[a]
        return "footnote" if is_label or _NOTE.fullmatch(content) else None
    if content in ("R", "TM", "tm") and is_glued:
        return "symbol"
    if _REFERENCES.fullmatch(content) and before[-1:] == "." and before[-4:-1].isalpha():
        return "footnote"  # an album.(1)
    # reduces inflammation (3, 12).
    ends_clause = before[-3:-1].islower() and not is_glued and after in (".", ",", ";")
    is_small = _REFERENCES.fullmatch(content) and not re.search(r"\d{3}|^\d+[-–]\d+$", content)
    return "citation" if ends_clause and is_small else None
