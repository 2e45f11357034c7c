"""Structures in the sentence's own words and order: what the phrase exports are made from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from cassis import Cas

from paxflow.pipeline.formats.escaping import one_line
from paxflow.pipeline.formats.phrases.parts import (
    CORE_ROLES,
    Part,
    Statement,
    Tokens,
    in_order,
    word_of,
)
from paxflow.pipeline.formats.phrases.restating import (
    examples,
    with_named_subjects,
    with_neither_nor,
)
from paxflow.pipeline.formats.writer import Selection
from paxflow.typesystem.layer import Annotation, elements
from paxflow.typesystem.structures import arguments_of, pas_layer, surface_text, with_sentences

# A gerund after these is an event of its own: *left after EATING*.
_LOOSE_LINKS = (None, "after", "before", "while")
_INSTRUMENTAL_VERBS = ("use", "utilise", "utilize")
_PLACEHOLDERS = ("what", "whatever", "which", "who", "whom")


@dataclass(frozen=True)
class Extraction:
    """One line of a phrase export, and the structure behind it."""

    sentence: str
    confidence: float
    relation: str
    arguments: tuple[str, ...]
    pas: Annotation = None

    def __str__(self) -> str:
        return " | ".join((*self.arguments[:1], self.relation, *self.arguments[1:]))


def statements(cas: Cas, selection: Selection) -> Iterator[tuple[str, Statement]]:
    """Each statement with its sentence."""
    for name in selection.layers:
        located = with_sentences(pas_layer(cas, name))
        for (begin, end), group in groupby(located, lambda each: (each[2].begin, each[2].end)):
            sentence = one_line(cas.sofa_string[begin:end])
            shown = [pas for pas, _, _ in group if selection.modifiers or pas.kind != "modifier"]
            for statement in _of_sentence(shown, cas.sofa_string):
                if selection.is_confident(statement.pas.confidence):
                    yield sentence, statement


def spell(cas: Cas, *phrases: Tokens) -> str:
    """Phrases one after the other, on one line."""
    return one_line(
        surface_text([token for phrase in phrases for token in phrase], cas.sofa_string)
    )


def _of_sentence(structures: Sequence[Annotation], text: str) -> list[Statement]:
    """*failed* and *land* make one statement: *failed to land*."""
    links = [(pas, link) for pas in structures if (link := _link(pas))]
    absorbed = {id(link) for pas, link in links if _absorbs(pas, link)}
    continued = {id(link) for pas, link in links if pas.object and pas.voice == "active"}
    found = [
        replace(
            statement, continued=[p for p in statement.arguments if id(p.argument) in continued]
        )
        for pas in structures
        if not any(id(argument) in absorbed for argument in arguments_of(pas))
        if (statement := _statement(pas)) and not _is_open(statement, text)
    ]
    whole = (with_neither_nor(each, found, text) for each in found)
    named = [new for each in whole for new in with_named_subjects(each, found, text) or [each]]
    listed = {id(new.arguments[0].argument.head): new for old in found for new in examples(old)}
    return [*named, *listed.values()]


def _absorbs(pas: Annotation, link: Annotation) -> bool:
    """*asked him to GO* leaves nothing to say of *asked*, as *used a probe to MEASURE it* does."""
    outer = pas.governor
    has_object = outer.voice == "active" and outer.object and outer.object.role == "object"
    return _is_completion(link) and not (has_object and outer.predicate in _INSTRUMENTAL_VERBS)


def _is_open(statement: Statement, text: str) -> bool:
    """*people | say | WHAT* and *it | has | WHAT EFFECT*, from indirect questions, tell nothing."""
    return any(
        word_of(part.words[0], text) in _PLACEHOLDERS
        and (len(part.words) == 1 or _is_fronted_object(part, statement))
        for part in (statement.subject, *statement.arguments[:1])
    )


def _is_fronted_object(part: Part, statement: Statement) -> bool:
    return part.role == "object" and part.begin < statement.subject.begin


def _statement(pas: Annotation) -> Statement | None:
    subject, relation = _surface_subject(pas), elements(pas.predicateTokens)
    rest = [Part.of(argument) for argument in arguments_of(pas) if argument is not subject]
    if (idiom := next((each for each in rest if each.role == "idiom"), None)) and (
        # *took part | in THE RACE*, whether the parser gave that to the verb or to the noun
        others := [*idiom.attributes, *(each for each in rest if each is not idiom)]
    ):
        noun = (token for token in idiom.words if token.begin <= idiom.head_begin)
        relation, rest = in_order(relation, noun), others
    rest.sort(key=lambda part: (_is_fronted(part, pas), part.begin))
    if (link := _link(pas)) and (outer := _statement(pas.governor)):
        return _chained(outer, link, pas, relation, rest)
    return Statement(pas, Part.of(subject), relation, rest) if subject else None


def _is_fronted(part: Part, pas: Annotation) -> bool:
    return part.begin < pas.begin and part.role not in (*CORE_ROLES, "clause")


def _chained(
    outer: Statement, link: Annotation, pas: Annotation, verb: Tokens, arguments: list[Part]
) -> Statement:
    """*The judge | ordered the company to pay | a fine*"""
    others = [part for part in outer.arguments if part.argument is not link]
    between = [part for part in others if pas.governor.begin < part.begin < link.begin]
    opening = (token for token in Part.of(link).whole if token.begin < verb[0].begin)
    relation = in_order(outer.relation, *(part.whole for part in between), opening, verb)
    beyond = [part for part in others if part not in between and _is_completion(link)]
    said = {token.begin for token in relation}  # *needs THREE NUMBERS to specify*
    own = [part for part in arguments if part.head_begin not in said]
    return Statement(pas, outer.subject, relation, [*own, *beyond])


def _surface_subject(pas: Annotation) -> Annotation | None:
    if pas.voice != "passive":
        return pas.subject
    candidates = (each for each in arguments_of(pas) if each.role in ("object", "indirect"))
    return min(candidates, key=lambda argument: argument.begin, default=None)


def _link(pas: Annotation) -> Annotation | None:
    """The governor's argument that holds this predicate, where that has no subject of its own."""
    subject = _surface_subject(pas)
    if not (pas.governor and subject and elements(pas.predicateTokens)):
        return None
    for argument in arguments_of(pas.governor):
        holds_predicate = pas.governor.begin < argument.begin <= pas.begin < argument.end
        if holds_predicate and not argument.begin <= subject.head.begin < argument.end:
            is_loose = argument.preposition in _LOOSE_LINKS and not elements(pas.cueTokens)
            return argument if _is_completion(argument) or not is_loose else None
    return None


def _is_completion(link: Annotation) -> bool:
    """Without this argument the governor says nothing: *failed TO LAND*, *is ABLE TO SWIM*."""
    return link.role in ("clause", "complement")
