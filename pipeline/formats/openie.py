"""N-ary Open IE tuples: sentence, confidence, relation, arguments."""

from collections.abc import Iterator
from dataclasses import dataclass

from cassis import Cas

from paxflow.pipeline.formats.statements import Statement, preposition, spell, statements, whole
from paxflow.pipeline.formats.writer import Selection, Writer
from paxflow.typesystem.layer import Annotation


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


class OpenIeWriter(Writer):
    suffix = ".openie.tsv"

    def render(self, cas: Cas) -> Iterator[str]:
        for line in tuples(cas, self.selection):
            cells = (line.sentence, f"{line.confidence:.3f}", line.relation, *line.arguments)
            yield "\t".join(cells) + "\n"


def tuples(cas: Cas, selection: Selection) -> Iterator[Extraction]:
    for sentence, statement in statements(cas, selection):
        arguments = [
            whole(statement.subject),
            *([*preposition(each), *whole(each)] for each in statement.arguments),
        ]
        if statement.keeps_cues(statement.relation, *arguments):
            relation = spell(cas, statement.relation) or statement.pas.predicate
            spelled = tuple(spell(cas, argument) for argument in arguments)
            yield Extraction(sentence, statement.pas.confidence, relation, spelled, statement.pas)
