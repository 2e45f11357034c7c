"""The commonest question, which needs no query language: who did what to whom?"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar

from paxflow.pipeline.formats.alpino.files import Element
from paxflow.query.hits import Result

_WORD_OR_MARK = re.compile(r"\w+|\S")


@dataclass(frozen=True)
class StructureFilter:
    """A structure must fit every slot that is given, and one of each slot's phrases."""

    subjects: Sequence[str]
    predicates: Sequence[str]
    objects: Sequence[str]
    negated: bool | None

    attributes: ClassVar = frozenset(("predicate", "lemma", "head", "text", "negated"))

    @property
    def is_empty(self) -> bool:
        return not (self.subjects or self.predicates or self.objects) and self.negated is None

    def results(self, context: Element) -> list[Result]:
        return [Result(pas) for pas in context.iterchildren("pas") if self._fits(pas)]

    def _fits(self, pas: Element) -> bool:
        if self.negated not in (None, pas.get("negated") == "true"):
            return False
        slots = (
            (self.predicates, pas),
            (self.subjects, pas.find("subject")),
            (self.objects, pas.find("object")),
        )
        return all(
            slot is not None and any(_is_named(slot, _plain(phrase)) for phrase in wanted)
            for wanted, slot in slots
            if wanted
        )


def _is_named(slot: Element, phrase: str) -> bool:
    """By its lemma, or by its own words around its head: *Obama*, or *Barack Obama*."""
    if phrase == _plain(slot.get("lemma") or slot.get("predicate", "")):
        return True
    head, text = _plain(slot.get("head", "")), _plain(slot.get("text", ""))
    return bool(head) and head in phrase and phrase in text


def _plain(text: str) -> str:
    """In lower case, with one space on either side of each word and each mark."""
    folded = text.casefold().replace("’", "'")
    return f" {' '.join(_WORD_OR_MARK.findall(folded))} " if folded else ""
