"""The binary relations in a structure: from which argument to which, and under what label."""

from collections.abc import Iterator
from typing import NamedTuple

from paxflow.pipeline.formats.phrases.parts import ADVERBIAL_ROLES
from paxflow.typesystem.layer import Annotation, elements
from paxflow.typesystem.structures import arguments_of


class Relation(NamedTuple):
    source: Annotation
    label: str
    target: Annotation


def relations(pas: Annotation) -> Iterator[Relation]:
    """*Ada gave Ben a book in May*: Ada give book, Ada give to Ben, Ada give in May."""
    topic, predicate = _topic(pas), pas.predicate or ""
    if not topic:
        return
    rest = [
        each for each in arguments_of(pas) if each is not topic and each.role not in ADVERBIAL_ROLES
    ]
    if pas.subject and pas.subject is not topic:
        rest = [each for each in rest if each is not pas.subject]
        yield Relation(pas.subject, _label(predicate, topic, pas), topic)
    if first := rest[0] if rest and not _preposition(rest[0], pas) else None:
        attributes = elements(first.get("attributes"))
        rest = rest[1:]
        if first.role != "idiom" or not (rest or attributes):
            yield Relation(topic, predicate, first)
        if first.role in ("idiom", "complement"):  # *take part in*, *be capital of*
            predicate, rest = f"{predicate} {_lemma(first)}", [*attributes, *rest]
    if predicate == "be" and not first:  # *was in Oslo IN 1990* does not say that she was in 1990
        rest = rest[:1]
    for further in rest:
        # With no preposition it would pass for the object: *sold it LAST YEAR*.
        if _preposition(further, pas) and (further is pas.object or not further.get("doubtful")):
            yield Relation(topic, _label(predicate, further, pas), further)


def _topic(pas: Annotation) -> Annotation | None:
    """The subject, or what a passive puts in its place: *ACME was founded in 1990*."""
    objects = (each for each in arguments_of(pas) if each.role in ("object", "indirect"))
    if pas.voice == "passive":
        return min(objects, key=lambda argument: argument.begin, default=pas.subject)
    return pas.subject


def _label(predicate: str, argument: Annotation, pas: Annotation) -> str:
    return f"{predicate} {_preposition(argument, pas) or ''}".strip()


def _preposition(argument: Annotation, pas: Annotation) -> str | None:
    """Its own, or the one that is understood: *gave BEN a book*, *OSLO, where she lives*."""
    if argument.preposition:
        return str(argument.preposition)
    if argument.role == "adjunct" and pas.rule == "relative-adverb" and argument.end < pas.begin:
        return "in"
    return "to" if argument.role == "indirect" else None


def _lemma(argument: Annotation) -> str:
    return str(argument.lemma or argument.head.get_covered_text()).lower()
