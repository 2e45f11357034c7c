"""N-ary Open IE tuples: sentence, confidence, relation, subject, other arguments."""

from collections.abc import Iterator

from cassis import Cas

from paxflow.pipeline.formats.statements import Extraction, Statement, spell, statements, whole
from paxflow.pipeline.formats.writer import Selection, Writer
from paxflow.typesystem.layer import Annotation, elements

_AFTER_PREPOSITION = ("adjunct", "attribute", "subject")


class OpenIeWriter(Writer):
    suffix = ".openie.tsv"

    def render(self, cas: Cas) -> Iterator[str]:
        for line in tuples(cas, self.selection):
            cells = (line.sentence, f"{line.confidence:.3f}", line.relation, *line.arguments)
            yield "\t".join(cells) + "\n"


def tuples(cas: Cas, selection: Selection) -> Iterator[Extraction]:
    for sentence, statement in statements(cas, selection):
        pas, relation = statement.pas, statement.relation
        kept = [each for each in statement.arguments if not _stands_apart(each, statement, cas)]
        arguments = [elements(statement.subject.tokens), *map(whole, kept)]
        if kept and _completes_relation(kept[0], statement):
            relation = [*relation, *elements(kept[0].prepositionTokens)]
            arguments[1] = elements(kept[0].tokens)
        if statement.keeps_cues(relation, *arguments):
            spelled = tuple(spell(cas, argument) for argument in arguments)
            relation_text = spell(cas, relation) or pas.predicate
            yield Extraction(sentence, pas.confidence, relation_text, spelled, pas)


def _stands_apart(argument: Annotation, statement: Statement, cas: Cas) -> bool:
    """*ALTHOUGH IT RAINED, she left*: such a clause gets a line of its own. A condition stays."""
    words = whole(argument)
    if argument.role != "circumstance" or statement.has_cue_in(words):
        return False
    begin = words[0].begin
    after_comma = cas.sofa_string[max(begin - 20, 0) : begin].rstrip().endswith(",")
    return len(statement.arguments) > 1 and (begin < statement.pas.begin or after_comma)


def _completes_relation(argument: Annotation, statement: Statement) -> bool:
    """*served AS | Prime Minister*, *was signed BY | the queen*."""
    link = elements(argument.prepositionTokens)
    follows_verb = bool(link) and statement.pas.begin < link[0].begin < argument.begin
    return follows_verb and bool(statement.relation) and argument.role in _AFTER_PREPOSITION
