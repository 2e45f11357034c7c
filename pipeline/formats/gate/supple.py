"""SUPPLE in GATE: its terms have lemmas and the offsets of phrases, but name no token."""

from collections.abc import Iterable
from difflib import SequenceMatcher

from paxflow.pipeline.formats.gate.anchors import Anchors
from paxflow.pipeline.formats.gate.document import GateAnnotation
from paxflow.pipeline.formats.parses.empty_nodes import without_empty_nodes
from paxflow.pipeline.formats.parses.sentences import ParsedSentence, Word
from paxflow.pipeline.formats.parses.supple_terms import Semantics, semantics_of, terms_in
from paxflow.typesystem.trees import Edge

_FORMS = {
    "be": ("am", "is", "are", "was", "were", "been", "being", "'s", "'re", "'m"),
    "have": ("has", "had", "having", "'ve"),
    "do": ("does", "did", "done"),
    "not": ("n't", "n’t"),
    "and": ("or", "but"),
    "a": ("an",),
}
_AUXILIARIES = {form for lemma in ("be", "have", "do") for form in (lemma, *_FORMS[lemma])}
_REACH = 60  # how many tokens from the start of its phrase a word is looked for


def add_semantics(parse: ParsedSentence, anchors: Anchors, chunk: GateAnnotation) -> None:
    qlf = chunk.get("qlf")
    semantics = semantics_of(
        terms_in(" ".join(map(str, qlf)) if isinstance(qlf, list) else str(qlf))
    )
    places = _places(semantics, anchors, anchors.within(chunk.begin, chunk.end))
    for number, place in places.items():
        word = semantics.words[number]
        parse.words[place] = word if word.tag != "CC" else Word(word.form, word.tag)
    edges = [edge for edge in semantics.edges if edge.dependent in places]
    edges = without_empty_nodes(edges, places, heir="coord")
    parse.edges += (Edge(places[head], places[other], label) for head, other, label in edges)


def _places(semantics: Semantics, anchors: Anchors, chunk: range) -> dict[int, int]:
    """Each word's token: first by spelling, and then by position, for the likes of *went*."""
    places: dict[int, int] = {}
    taken: set[int] = set()
    for find in (_by_spelling, _by_position):
        for number, word in semantics.words.items():
            span = semantics.spans[number]
            phrase = (anchors.within(*span) if span else None) or chunk
            near = range(max(chunk.start, phrase.start - _REACH), phrase.start + _REACH)
            free = (place for place in near if place in chunk and place not in taken)
            if number not in places and (place := find(word, phrase, free, anchors)) is not None:
                places[number] = place
                taken.add(place)
    return places


def _by_spelling(word: Word, phrase: range, free: Iterable[int], anchors: Anchors) -> int | None:
    lemma = word.form.lower()
    stem = lemma[: max(len(lemma) - 1, 3)] if _is_inflected(word) else None

    def fits(place: int) -> bool:
        form, root = anchors.text(place).lower(), anchors.tokens[place].get("root", "lemma")
        is_form = lemma in (form, str(root).lower()) or form in _FORMS.get(lemma, ())
        return is_form or bool(stem and form.startswith(stem) and len(form) <= len(lemma) + 4)

    return min(
        filter(fits, free),
        key=lambda place: (place not in phrase, abs(place - phrase.start)),
        default=None,
    )


def _by_position(word: Word, phrase: range, free: Iterable[int], anchors: Anchors) -> int | None:
    def likeness(place: int) -> tuple[bool, bool, float]:
        form, tag = anchors.text(place).lower(), str(anchors.tokens[place].get("category"))
        has_tag = tag[:2] == (word.tag or "")[:2]
        return form not in _AUXILIARIES, has_tag, SequenceMatcher(None, word.form, form).ratio()

    words = (place for place in free if place in phrase and anchors.text(place)[0].isalnum())
    return max(words, key=likeness, default=None) if _is_inflected(word) else None


def _is_inflected(word: Word) -> bool:
    return (word.tag or "").startswith(("VB", "NN", "PRP")) and word.form not in _FORMS
