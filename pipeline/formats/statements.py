"""Structures in the sentence's own words and order: what the phrase exports are made from."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from cassis import Cas

from paxflow.pipeline.formats.escaping import one_line
from paxflow.pipeline.formats.writer import Selection
from paxflow.typesystem.layer import Annotation, elements
from paxflow.typesystem.structures import arguments_of, pas_layer, with_sentences, wording

Tokens = Sequence[Annotation]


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


def statements(cas: Cas, selection: Selection) -> Iterator[tuple[str, Statement]]:
    """Each statement with its sentence. *failed* and *land* make one: *failed to land*."""
    for name in selection.layers:
        located = [
            (sentence, pas)
            for pas, _, sentence in with_sentences(pas_layer(cas, name))
            if selection.is_confident(pas.confidence)
            if selection.modifiers or pas.kind != "modifier"
        ]
        continued = {id(pas.governor) for _, pas in located if _link(pas)}
        for sentence, pas in located:
            if id(pas) not in continued and (statement := _statement(pas)):
                yield one_line(cas.sofa_string[sentence.begin : sentence.end]), statement


def spell(cas: Cas, *phrases: Tokens) -> str:
    """Phrases one after the other, on one line."""
    return one_line(wording([token for phrase in phrases for token in phrase], cas.sofa_string))


def whole(argument: Annotation) -> Tokens:
    return elements(argument.tokens)


def preposition(argument: Annotation) -> Tokens:
    return elements(argument.prepositionTokens)


def in_order(tokens: Iterable[Annotation]) -> list[Annotation]:
    distinct = {id(token): token for token in tokens}
    return sorted(distinct.values(), key=lambda token: token.begin)


def _statement(pas: Annotation) -> Statement | None:
    subject = _surface_subject(pas)
    rest = sorted((each for each in arguments_of(pas) if each is not subject), key=_place(pas))
    own = Statement(pas, subject, elements(pas.predicateTokens), rest)
    if not (link := _link(pas)) or not (outer := _statement(pas.governor)):
        return own if subject else None
    # *The judge | ordered the company to pay | a fine*
    others = [each for each in outer.arguments if each is not link]
    between = [a for a in others if pas.governor.begin < a.begin < link.begin]
    lead = (token for token in whole(link) if token.begin < own.relation[0].begin)
    relation = in_order(
        [
            *(*outer.relation, *preposition(link), *own.relation),
            *(lead if link.role == "complement" else ()),
            *(token for each in between for token in (*preposition(each), *whole(each))),
        ]
    )
    outside = [each for each in others if not any(each is inner for inner in between)]
    return replace(own, subject=outer.subject, relation=relation, arguments=[*rest, *outside])


def _place(pas: Annotation):
    return lambda argument: (
        argument.begin < pas.begin and argument is not pas.object,
        argument.begin,
    )


def _surface_subject(pas: Annotation) -> Annotation | None:
    if pas.voice != "passive":
        return pas.subject
    candidates = (a for a in arguments_of(pas) if a.role in ("object", "indirect"))
    return min(candidates, key=lambda argument: argument.begin, default=None)


def _link(pas: Annotation) -> Annotation | None:
    """The governor's argument that this structure continues, with the governor's own subject."""
    subject = _surface_subject(pas)
    if not pas.governor or not subject or not elements(pas.predicateTokens):
        return None
    for argument in arguments_of(pas.governor):
        holds_predicate = argument.begin <= pas.begin < argument.end
        holds_subject = argument.begin <= subject.head.begin < argument.end
        if argument.role in ("clause", "complement") and holds_predicate and not holds_subject:
            return argument if pas.governor.begin < pas.begin else None
    return None
