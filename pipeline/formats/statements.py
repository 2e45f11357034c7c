"""Structures in the sentence's own words and order: what the phrase exports are made from."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from cassis import Cas

from paxflow.pipeline.formats.escaping import one_line
from paxflow.pipeline.formats.writer import Selection
from paxflow.typesystem.layer import Annotation, elements
from paxflow.typesystem.structures import arguments_of, pas_layer, with_sentences, wording

Tokens = Sequence[Annotation]

CORE_ROLES = ("object", "idiom", "indirect", "complement")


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


@dataclass(frozen=True)
class Statement:
    """A structure as it stands on the surface: a passive's subject is what it begins with."""

    pas: Annotation
    subject: Annotation
    relation: Tokens
    """Empty where the predicate is implied."""
    arguments: Sequence[Annotation]

    def keeps_cues(self, *phrases: Tokens) -> bool:
        """Whether a line made of these phrases still says that it is denied, wanted or the like."""
        shown = {id(token) for phrase in phrases for token in phrase}
        return all(id(cue) in shown for cue in elements(self.pas.cueTokens))

    def has_cue_in(self, phrase: Tokens) -> bool:
        return any(token is cue for cue in elements(self.pas.cueTokens) for token in phrase)


def statements(cas: Cas, selection: Selection) -> Iterator[tuple[str, Statement]]:
    """Each statement with its sentence. *failed* and *land* make one: *failed to land*."""
    for name in selection.layers:
        located = [
            (sentence, pas)
            for pas, _, sentence in with_sentences(pas_layer(cas, name))
            if selection.modifiers or pas.kind != "modifier"
        ]
        links = (_link(pas) for _, pas in located)
        absorbed = {id(link) for link in links if link and _is_completion(link)}
        for sentence, pas in located:
            is_absorbed = any(id(argument) in absorbed for argument in arguments_of(pas))
            is_shown = selection.is_confident(pas.confidence) and not is_absorbed
            if is_shown and (statement := _statement(pas)):
                yield one_line(cas.sofa_string[sentence.begin : sentence.end]), statement


def spell(cas: Cas, *phrases: Tokens) -> str:
    """Phrases one after the other, on one line."""
    return one_line(wording([token for phrase in phrases for token in phrase], cas.sofa_string))


def whole(argument: Annotation) -> Tokens:
    """An argument with its preposition."""
    return _in_order([*elements(argument.prepositionTokens), *elements(argument.tokens)])


def _in_order(tokens: Iterable[Annotation]) -> list[Annotation]:
    distinct = {id(token): token for token in tokens}
    return sorted(distinct.values(), key=lambda token: token.begin)


def _statement(pas: Annotation) -> Statement | None:
    subject, relation = _surface_subject(pas), elements(pas.predicateTokens)
    rest = [argument for argument in arguments_of(pas) if argument is not subject]
    if pas.object and pas.object.role == "idiom" and (others := _beyond_idiom(pas.object, rest)):
        relation, rest = _in_order([*relation, *_idiom_words(pas.object)]), others
    rest.sort(
        key=lambda each: (
            each.begin < pas.begin and each.role not in (*CORE_ROLES, "clause"),
            each.begin,
        )
    )
    if not (link := _link(pas)) or not (outer := _statement(pas.governor)):
        return Statement(pas, subject, relation, rest) if subject else None
    # *The judge | ordered the company to pay | a fine*
    others = [argument for argument in outer.arguments if argument is not link]
    between = [each for each in others if pas.governor.begin < each.begin < link.begin]
    relation = _in_order(
        [
            *outer.relation,
            *(token for argument in between for token in whole(argument)),
            *(token for token in whole(link) if token.begin < relation[0].begin),
            *relation,
        ]
    )
    if _is_completion(link):
        rest += (each for each in others if not any(each is inner for inner in between))
    return Statement(pas, outer.subject, relation, rest)


def _beyond_idiom(idiom: Annotation, arguments: list[Annotation]) -> list[Annotation]:
    """*took part | in THE RACE*, whether the parser gave that to the verb or to the noun."""
    return [*elements(idiom.attributes), *(each for each in arguments if each is not idiom)]


def _idiom_words(idiom: Annotation) -> Tokens:
    return [token for token in elements(idiom.tokens) if token.begin <= idiom.head.begin]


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
            is_bound = _is_completion(argument) or argument.preposition or elements(pas.cueTokens)
            return argument if is_bound else None
    return None


def _is_completion(link: Annotation) -> bool:
    """Without this argument the governor says nothing: *failed TO LAND*, *is ABLE TO SWIM*."""
    return link.role in ("clause", "complement")
