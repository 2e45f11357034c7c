"""Finding structures and other annotations by their slots and features, without XPath."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from paxflow.pipeline.formats.alpino.files import Element
from paxflow.query.hits import Result
from paxflow.query.vocabulary import Term
from paxflow.query.word_patterns import folded

_WORD_OR_MARK = re.compile(r"\w+|\S")


@dataclass(frozen=True)
class LayerFilter:
    """A hit must fit every slot and feature that is given, by one of the values given for it."""

    subjects: Sequence[str]
    predicates: Sequence[str]
    objects: Sequence[str]
    negated: bool | None
    features: Mapping[str, Sequence[str]]

    @property
    def attributes(self) -> frozenset[str]:
        return frozenset(("predicate", "lemma", "head", "text", "negated", *self.features))

    @property
    def is_empty(self) -> bool:
        return not any(self._given_slots()) and self.negated is None and not self.features

    def terms(self) -> Iterator[Term]:
        yield from (Term(name, value) for name, each in self.features.items() for value in each)
        yield from [] if self.negated is None else [Term("negated")]
        yield from [Term("predicate")] if any(self._given_slots()) else []

    def results(self, context: Element) -> list[Result]:
        found = context.iterchildren("pas", "annotation")
        return [Result(element) for element in found if self._fits(element)]

    def _given_slots(self) -> tuple[Sequence[str], ...]:
        return self.predicates, self.subjects, self.objects

    def _fits(self, element: Element) -> bool:
        if self.negated not in (None, element.get("negated") == "true"):
            return False
        for name, values in self.features.items():
            if element.get(name, "").casefold() not in map(str.casefold, values):
                return False
        slots = element, element.find("subject"), element.find("object")
        return all(
            slot is not None and any(_is_named(slot, _plain(phrase)) for phrase in wanted)
            for wanted, slot in zip(self._given_slots(), slots, strict=True)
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
    return f" {' '.join(_WORD_OR_MARK.findall(folded(text)))} " if text else ""
