"""Minimal binary triples for knowledge graphs: sentence, subject, relation, object, confidence."""

from collections.abc import Iterator

from cassis import Cas

from paxflow.pipeline.formats.statements import (
    CORE_ROLES,
    Extraction,
    Statement,
    Tokens,
    spell,
    statements,
    whole,
)
from paxflow.pipeline.formats.writer import Selection, Writer
from paxflow.typesystem.layer import Annotation, elements

_NOT_THINGS = ("adverb", "circumstance")


class TriplesWriter(Writer):
    suffix = ".triples.tsv"

    def render(self, cas: Cas) -> Iterator[str]:
        for line in binary_triples(cas, self.selection):
            subject, object_ = line.arguments
            yield f"{line.sentence}\t{subject}\t{line.relation}\t{object_}\t{line.confidence:.3f}\n"


def binary_triples(cas: Cas, selection: Selection) -> Iterator[Extraction]:
    seen = set()
    for sentence, statement in statements(cas, selection):
        subject, pas = elements(statement.subject.minimalTokens), statement.pas
        implied = "" if statement.relation else f"{pas.predicate} "
        for lead, object_ in _objects(statement):
            if statement.keeps_cues(subject, statement.relation, lead, object_):
                relation = (implied + spell(cas, statement.relation, lead)).strip()
                arguments = spell(cas, subject), spell(cas, object_)
                if (key := (sentence, relation, arguments)) not in seen:
                    seen.add(key)
                    yield Extraction(sentence, pas.confidence, relation, arguments, pas)


def _objects(statement: Statement) -> Iterator[tuple[Tokens, Tokens]]:
    """Each object, after the words that join it to the verb: *gave | a book to | Anna*."""
    core = [each for each in statement.arguments if _is_core(each)]
    lead = [token for argument in core[:-1] for token in elements(argument.minimalTokens)]
    for argument in core[-1:]:
        yield from _with_attributes(lead, argument)
        lead = [*lead, *elements(argument.minimalTokens)]
    for argument in statement.arguments:
        is_thing = argument.role not in _NOT_THINGS
        if not _is_core(argument) and (is_thing or statement.has_cue_in(whole(argument))):
            yield from _with_attributes(lead, argument)


def _is_core(argument: Annotation) -> bool:
    return argument.role in CORE_ROLES and not argument.preposition


def _with_attributes(lead: Tokens, argument: Annotation) -> Iterator[tuple[Tokens, Tokens]]:
    """*is | the capital of Canada*, and then *is the capital of | Canada*."""
    words, link = elements(argument.minimalTokens), elements(argument.prepositionTokens)
    # In *two years after his death*, the measure goes with the preposition.
    measure = [
        token for token in words if link and token.begin < link[0].begin < argument.head.begin
    ]
    lead, words = [*lead, *measure, *link], words[len(measure) :]
    yield lead, words
    for attribute in elements(argument.attributes):
        host = [token for token in words if token.begin < whole(attribute)[0].begin]
        yield from _with_attributes([*lead, *host], attribute)
