"""Mentions: what a coreference link or a named entity says, whichever tool wrote it.

Neither type has a head, and a link may span a whole phrase. So the head is found from the words:
it is the last one before the first preposition, clause or comma.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, Protocol, TypeVar

from cassis import Cas

from paxflow.typesystem import names
from paxflow.typesystem.coreference import PRONOMINAL, PROPER
from paxflow.typesystem.layer import Annotation, select

_WORD = re.compile(r"['’]s\b|\w+(?:[-.&]\w+|['’]\w\w+)*|\S")
# Entity taggers take in articles, possessive endings and stray words. *The Hague* keeps its own.
_BEFORE_NAME = re.compile(r"""^(?:the |an? |The (?=\S+ \S)|["'“‘( ])+""")
_AFTER_NAME = re.compile(r"""(?:['’]s| of| in| and| the|["'’”,;: ]){0,5}(?:\([^()]*)?$""")
_POSTNOMINAL = re.compile(r" (?![IVX]+$|[JS]R$)[A-Z]{2,4}$")  # *James Hutton FRSE*
_PRONOUN = re.compile(
    "(?:i|me|my|mine|we|us|ours?|you|yours?|he|him|his|she|hers?|it|its|they|them|theirs?"
    "|this|that|these|those|who|whom|whose|which|what|(?:my|our|your|him|her|it|them)sel(?:f|ves))"
)
_NAME_JOINER = re.compile(
    "of|the|for|and|on|upon|de[lnr]?|d[aiu]|l[ae]|v[ao]n|bin|ibn|al|y|['’]s?|[-&.]"
)
_COORDINATOR = re.compile("and|or|nor|&")
_AFTER_HEAD = re.compile("[,;:(–—]|of|in|on|at|for|from|with|by|to|that|which|who|whom|whose")
_TAG_AFTER_HEAD = re.compile("IN|TO|W.*|VB[DGNPZ]|MD|ADP|SCONJ|AUX")
_MODIFIER_TAG = re.compile("P?DT|JJ.?|RB.?|VB[GN]|PRP\\$|POS|HYPH|CC|,|DET|ADJ|ADV")
_PROPER_TAGS = ("NNP", "NNPS", "PROPN", "NP", "NP1")


class _Span(Protocol):
    @property
    def begin(self) -> int: ...
    @property
    def end(self) -> int: ...


_AnySpan = TypeVar("_AnySpan", bound=_Span)


@dataclass(frozen=True, eq=False)
class Mention:
    """A name, a description or a pronoun. Its span is the name, or else the head word."""

    begin: int
    end: int
    text: str
    is_name: bool = False
    is_pronoun: bool = False
    is_group: bool = False
    """*Anna and Ben*, whose span is the whole phrase."""
    type: str | None = None


class Mentions:
    """Reads a document's named entities, and its coreference links, as mentions."""

    def __init__(self, cas: Cas) -> None:
        self._cas, self._text = cas, cas.sofa_string or ""
        entities = select(cas, names.NAMED_ENTITY)
        self.names = [name for each in entities if (name := self._name(each, _label(each)))]
        people = (name.type for name in self.names if is_person(name.type))
        self.person_type = next(people, "PERSON" if entities else None)
        """What this document's entity layer calls people."""
        self._names = by_offset(sorted(self.names, key=length))

    def name_at(self, offset: int) -> Mention | None:
        """The widest named entity there."""
        return self._names.get(offset)

    def of_link(self, link: Annotation) -> Mention:
        begin, end, kind = link.begin, link.end, link.get("referenceType")
        text = " ".join(self._text[begin:end].split())
        if kind == PRONOMINAL or (kind != PROPER and is_pronoun(text)):
            return Mention(begin, end, text, is_pronoun=True)
        if kind == PROPER and is_capitalised(text):
            return self._typed_name(link) or Mention(begin, end, text)
        if not (head := self._head(begin, end)):
            return Mention(begin, end, text, is_group=True)
        name = self.name_at(head.start())
        if name and name.end <= end:
            return name
        return self._untyped_name(begin, head) or Mention(head.start(), head.end(), text)

    def is_group(self, begin: int, end: int) -> bool:
        """Whether a phrase is a coordination: *Anna and Ben*, but not *Procter and Gamble*."""
        return self._head(begin, end) is None

    def is_proper_noun(self, begin: int) -> bool:
        return self._tags.get(begin) in _PROPER_TAGS

    @cached_property
    def _tags(self) -> dict[int, str]:
        return {tag.begin: tag.PosValue or "" for tag in select(self._cas, names.POS)}

    def _name(self, span: _Span, type_: str | None) -> Mention | None:
        text = " ".join(self._text[span.begin : span.end].split())
        text = _AFTER_NAME.sub("", _BEFORE_NAME.sub("", text))
        if text.count('"') == 1:  # the other was at the edge: *"Nap" Lajoie*
            text = text.replace('"', "")
        if is_person(type_) and name_length(text) > 2 and not text.isupper():
            text = _POSTNOMINAL.sub("", text)
        return Mention(span.begin, span.end, text, is_name=True, type=type_) if text else None

    def _typed_name(self, link: Annotation) -> Mention | None:
        entity = self.name_at(link.end - 1)
        return self._name(link, entity.type if entity else None)

    def _untyped_name(self, begin: int, head: re.Match[str]) -> Mention | None:
        """*the painter Ada BERG*, where no named entity is marked."""
        start = None
        for word in reversed(list(_WORD.finditer(self._text, begin, head.end()))):
            if not self.is_proper_noun(word.start()):
                break
            start = word.start()
        return None if start is None else self._name(Mention(start, head.end(), ""), None)

    def _head(self, begin: int, end: int) -> re.Match[str] | None:
        """None for a coordination."""
        words = list(_WORD.finditer(self._text, begin, end))
        for place, (before, word) in enumerate(pairwise(words), 1):
            if self._ends_head(before, word):
                if _continues_list([each[0] for each in words[place:]]):
                    return None
                words = words[:place]
                break
        heads = (word for word in reversed(words) if word[0][0].isalnum())
        return next(heads, words[-1] if words else None)

    def _ends_head(self, before: re.Match[str], word: re.Match[str]) -> bool:
        name = self.name_at(word.start())
        if name and name.begin < word.start():
            return False
        if _MODIFIER_TAG.fullmatch(self._tags.get(before.start(), "")):
            return False  # *a large, red house*; *a black and white film*
        if _AFTER_HEAD.fullmatch(word[0]) or _COORDINATOR.fullmatch(word[0]):
            return True
        return bool(_TAG_AFTER_HEAD.fullmatch(self._tags.get(word.start(), "")))


def by_offset(spans: Iterable[_AnySpan]) -> dict[int, _AnySpan]:
    """The span at each offset. Where they overlap, it is the later one."""
    return {offset: span for span in spans for offset in range(span.begin, span.end)}


def length(span: _Span) -> int:
    return span.end - span.begin


def name_length(name: str) -> int:
    """In words, without an article."""
    return len(name.removeprefix("The ").split())


def is_person(type_: str | None) -> bool:
    return (type_ or "").lower() in ("person", "per")


def is_pronoun(text: str) -> bool:
    """*It*, but not *IT* or *US*."""
    return bool(_PRONOUN.fullmatch(text.lower())) and not text[1:].isupper()


def is_capitalised(text: str) -> bool:
    """Whether a phrase is written as one name: *University of Oslo*, *Ludwig van Beethoven*."""
    words = _WORD.findall(text)
    return all(
        (word[0].isalnum() and not word.islower()) or _NAME_JOINER.fullmatch(word) for word in words
    )


def _continues_list(rest: list[str]) -> bool:
    """*Anna | , Ben and Carl*, but not *Anna | , who sings and dances*."""
    if rest[0] != ",":
        return bool(_COORDINATOR.fullmatch(rest[0]))
    is_aside = any(word in ("a", "an") or _AFTER_HEAD.fullmatch(word) for word in rest[1:2])
    return not is_aside and any(map(_COORDINATOR.fullmatch, rest))


def _label(entity: Any) -> str | None:
    """DKPro also has a subtype for each kind of entity, such as Person."""
    is_subtype = entity.type.name != names.NAMED_ENTITY
    return entity.get("value") or (entity.type.short_name if is_subtype else None)
