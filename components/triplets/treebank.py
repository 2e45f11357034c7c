"""The algorithm for treebank parsers: figure 1 of the paper."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from paxflow.components.english.graph import Node
from paxflow.components.english.phrases import Phrase, phrases_of
from paxflow.components.triplets.triplet import Element, Triplet
from paxflow.typesystem.layer import Annotation

_NOUN_SIBLINGS = ("DT", "PRP$", "POS", "JJ", "CD", "ADJP", "QP", "NP")
_HEAD_TAGS = {"NP": "NN", "PP": "NN", "ADJP": "JJ"}


class _Place(NamedTuple):
    """A phrase or a word, and the way up from it."""

    phrase: Phrase
    parent: "_Place | None" = None
    depth: int = 0

    def children(self, *categories: str) -> list["_Place"]:
        chosen = (c for c in self.phrase.children if not categories or c.category in categories)
        return [_Place(child, self, self.depth + 1) for child in chosen]

    def siblings(self, *categories: str) -> list["_Place"]:
        members = self.parent.children(*categories) if self.parent else []
        return [each for each in members if each.phrase is not self.phrase]

    def uncles(self, *categories: str) -> list["_Place"]:
        return self.parent.siblings(*categories) if self.parent else []

    def tagged(self, prefix: str = "") -> list["_Place"]:
        """The words below it whose tags begin so, breadth first."""
        places = [self]
        for place in places:
            places += place.children()
        return [p for p in places if p.phrase.head and p.phrase.category.startswith(prefix)]

    @property
    def word(self) -> Node:
        assert self.phrase.head
        return self.phrase.head


def triplets(words: Sequence[Node], constituents: Sequence[Annotation]) -> Iterator[Triplet]:
    """One for each outermost clause that has a noun as its subject, a verb and an object."""
    places = [_Place(phrases_of(words, constituents)[0])]
    for place in places:
        noun_phrases, verb_phrases = place.children("NP"), place.children("VP")
        if not (place.phrase.category == "S" and noun_phrases and verb_phrases):
            places += place.children()
        elif (subject := _first(noun_phrases[0])) and (verbs := verb_phrases[0].tagged("VB")):
            deepest = max(verbs, key=lambda verb: verb.depth)
            if objects := list(filter(None, map(_first, deepest.siblings(*_HEAD_TAGS)))):
                yield Triplet(subject, _predicate(deepest), objects)


def _first(place: _Place) -> Element | None:
    """The first noun of a noun phrase or prepositional phrase, or the first adjective."""
    tag = _HEAD_TAGS[place.phrase.category]
    if not (found := place.tagged(tag)):
        return None
    head = found[0]
    siblings = head.siblings(*_NOUN_SIBLINGS) if tag == "NN" else head.siblings("RB")
    prepositions = place.children("IN", "TO") if place.phrase.category == "PP" else []
    # An uncle outside the phrase has its own turn, as an object.
    uncles = head.uncles("PP") if head.depth > place.depth + 1 else []
    return Element(
        head.word,
        attributes=_words(siblings),
        phrases=list(filter(None, map(_first, uncles))),
        preposition=prepositions[0].word if prepositions else None,
    )


def _predicate(verb: _Place) -> Element:
    """Its attributes are the adverbs beside it and the auxiliaries above it."""
    attributes, place = verb.siblings("ADVP"), verb
    while place.parent and place.parent.phrase.category == "VP":
        attributes += (each for each in place.uncles() if each.phrase.head and each.word.is_verb)
        place = place.parent
    return Element(verb.word, attributes=_words(attributes))


def _words(places: Sequence[_Place]) -> list[Node]:
    return [each.word for place in places for each in place.tagged()]
