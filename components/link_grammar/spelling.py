"""Putting a word to Link Grammar in the reading that its tag calls for."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from paxflow.components.english.spelling import plain
from paxflow.components.english.tags import penn_tag
from paxflow.components.english.wordlists import WORDS, entries, read_data
from paxflow.components.link_grammar.library import entry
from paxflow.typesystem.layer import Annotation
from paxflow.typesystem.tokens import aligned, form_of

_TABLES = read_data(__package__, "spelling.toml")
CALENDAR, SILENT_TAGS, _SPECIAL_NOUNS, _SPECIAL_WORDS, _COMPLEMENT_OPENERS = (
    entries(_TABLES[name])
    for name in ("calendar", "silent_tags", "special_nouns", "special_words", "complement_openers")
)
_QUOTING_SUBSCRIPTS = ("q", "q-d", "w", "w-d")
_PLAIN_NUMBER = re.compile(r"[\d.,]*\d|[a-z]+")
_LONGEST_WORD = 50  # the library's buffers are of fixed size


class Word(NamedTuple):
    """A token. Its tag is a Penn tag, or empty."""

    text: str
    tag: str
    is_attached: bool = False
    """No space parts it from the token before."""

    @classmethod
    def of(cls, form: str, tag: str, is_attached: bool = False) -> "Word":
        letters = (letter for letter in plain(form) if letter.isprintable() and letter != " ")
        return cls("".join(letters)[:_LONGEST_WORD], tag, is_attached)

    @property
    def lower(self) -> str:
        return self.text.lower()


def words_of(tokens: Sequence[Annotation], tags: Sequence[Annotation], text: str) -> list[Word]:
    words, end = [], None
    for token, tag in zip(tokens, aligned(tokens, tags), strict=True):
        form = form_of(token, text)
        penn = penn_tag(form.lower(), tag.PosValue, tag.coarseValue) if tag else ""
        words.append(Word.of(form, penn, token.begin == end))
        end = token.end
    return words


def spell(word: Word, following: str) -> str:
    """The word itself, one of its entries in the dictionary, or a stand-in of the same class."""
    lower, tag = word.lower, word.tag
    if replacement := _TABLES["replacements"].get(lower):
        return str(replacement)
    if not tag:
        return word.text
    if tag.startswith("NNP") and lower in CALENDAR:
        return lower.capitalize()
    if subscript := _TABLES["function_words"].get(f"{lower} {tag}"):
        return entry(lower, subscript) or lower
    if tag not in _TABLES["stand_ins"] or _is_special(word):
        return lower
    subscripts = _TABLES["subscripts"].get(tag, "").split()
    fitting = [found for subscript in subscripts if (found := entry(lower, subscript))]
    if tag.startswith("VB") and _has_several_readings(lower, fitting):
        return lower
    is_plain_noun = tag.startswith("NN") and following not in _COMPLEMENT_OPENERS
    return fitting[0] if fitting and not is_plain_noun else stand_in(tag)


def stand_in(tag: str) -> str:
    word, _, subscript = _TABLES["stand_ins"][tag].partition(".")
    return str(entry(word, subscript) or word)


def _is_special(word: Word) -> bool:
    if word.tag == "CD":
        return bool(_PLAIN_NUMBER.fullmatch(word.lower))
    if word.tag in ("NN", "NNS"):
        is_time = not WORDS.time_nouns.isdisjoint((word.lower, word.lower.removesuffix("s")))
        return is_time or word.lower in _SPECIAL_NOUNS
    return word.tag[:2] in ("JJ", "VB") and word.lower in _SPECIAL_WORDS


def _has_several_readings(verb: str, fitting: list[str]) -> bool:
    """*SINGING* is a participle or a gerund, and *SAID* may also follow what it reports."""
    return len(fitting) > 1 or any(entry(verb, subscript) for subscript in _QUOTING_SUBSCRIPTS)
