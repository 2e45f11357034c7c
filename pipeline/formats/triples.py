"""Minimal binary triples for knowledge graphs: sentence, subject, relation, object, confidence."""

from collections.abc import Iterator

from cassis import Cas

from paxflow.pipeline.formats.openie import Extraction
from paxflow.pipeline.formats.statements import Statement, Tokens, preposition, spell, statements
from paxflow.pipeline.formats.writer import Selection, Writer
from paxflow.typesystem.layer import Annotation, elements


class TriplesWriter(Writer):
    suffix = ".triples.tsv"

    def render(self, cas: Cas) -> Iterator[str]:
        for line in binary_triples(cas, self.selection):
            subject, object_ = line.arguments
            yield f"{line.sentence}\t{subject}\t{line.relation}\t{object_}\t{line.confidence:.3f}\n"


def binary_triples(cas: Cas, selection: Selection) -> Iterator[Extraction]:
    seen = set()
    for sentence, statement in statements(cas, selection):
        subject, pas = _minimal(statement.subject), statement.pas
        for extension, object_ in _pairs(statement):
            if not statement.keeps_cues(subject, statement.relation, extension, object_):
                continue
            relation = spell(cas, statement.relation, extension)
            if not statement.relation:
                relation = f"is {relation}".strip()
            arguments = spell(cas, subject), spell(cas, object_)
            if (key := (sentence, relation, arguments)) not in seen:
                seen.add(key)
                yield Extraction(sentence, pas.confidence, relation, arguments, pas)


def _pairs(statement: Statement) -> Iterator[tuple[Tokens, Tokens]]:
    core = [
        a
        for a in statement.arguments
        if a.role in ("object", "indirect", "complement") and not a.preposition
    ]
    before: list[Annotation] = []
    for argument in core:
        if argument is core[-1]:
            yield list(before), _minimal(argument)
        before += _minimal(argument)
    for argument in statement.arguments:
        if not any(argument is each for each in core):
            yield [*before, *preposition(argument)], _minimal(argument)


def _minimal(argument: Annotation) -> Tokens:
    return elements(argument.minimalTokens)
