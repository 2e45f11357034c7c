"""N-ary Open IE tuples: sentence, confidence, relation, subject, other arguments."""

from collections.abc import Iterator

from cassis import Cas

from paxflow.pipeline.formats.phrases.parts import Part, Statement, Tokens
from paxflow.pipeline.formats.phrases.statements import Extraction, spell, statements
from paxflow.pipeline.formats.writer import Selection, Writer
from paxflow.typesystem.layer import elements

_AFTER_LINK = ("adjunct", "attribute", "subject", "clause")
# With one of these, a participle needs no other *be*.
_AUXILIARIES = {
    *("am", "is", "are", "was", "were", "be", "been", "being", "'m", "'s", "'re"),
    *("get", "gets", "got", "getting", "having", "to", "without"),
}


class OpenIeWriter(Writer):
    suffix = ".openie.tsv"

    def render(self, cas: Cas) -> Iterator[str]:
        for line in tuples(cas, self.selection):
            cells = (line.sentence, f"{line.confidence:.3f}", line.relation, *line.arguments)
            yield "\t".join(cells) + "\n"


def tuples(cas: Cas, selection: Selection) -> Iterator[Extraction]:
    seen = set()
    for sentence, statement in statements(cas, selection):
        pas = statement.pas
        kept = [part for part in statement.arguments if not _stands_apart(part, statement, cas)]
        relation, others = _relation_and_arguments(statement, kept)
        arguments = [statement.subject.words, *others]
        if statement.keeps_cues(relation, *arguments):
            spelled = tuple(spell(cas, argument) for argument in arguments)
            relation_text = spell(cas, relation) or pas.predicate
            if _is_bare_participle(statement, cas):
                relation_text = f"be {relation_text}"
            if (key := (pas.begin, relation_text, spelled)) not in seen:
                seen.add(key)
                yield Extraction(sentence, pas.confidence, relation_text, spelled, pas)


def _is_bare_participle(statement: Statement, cas: Cas) -> bool:
    """*the painting STOLEN by the gang*: without *be*, a passive reads as a past tense."""
    pas, relation = statement.pas, statement.relation
    while pas.governor and relation and relation[0].begin <= pas.governor.begin < pas.begin:
        pas = pas.governor  # *a firm FORCED to close*
    group = spell(cas, elements(pas.predicateTokens)).lower().split()
    if not any(token.begin == pas.begin for token in relation) or _AUXILIARIES.intersection(group):
        return False
    verb = cas.sofa_string[pas.begin : pas.end].lower()
    return pas.voice == "passive" or (verb.endswith("ing") and not pas.predicate.startswith(verb))


def _stands_apart(part: Part, statement: Statement, cas: Cas) -> bool:
    """*ALTHOUGH IT RAINED, she left*: such a clause gets a line of its own. A condition stays."""
    if part.role != "circumstance" or statement.has_cue_in(part.whole):
        return False
    begin = part.whole[0].begin
    after_comma = cas.sofa_string[max(begin - 20, 0) : begin].rstrip().endswith(",")
    return len(statement.arguments) > 1 and (begin < statement.pas.begin or after_comma)


def _relation_and_arguments(statement: Statement, parts: list[Part]) -> tuple[Tokens, list[Tokens]]:
    """The relation runs up to the first argument: *consists MAINLY OF | sand*."""
    relation, verb = statement.relation, statement.pas.begin
    if not relation or not parts:
        return relation, [part.whole for part in parts]
    if len(parts) > 1 and parts[0].role == "adverb" and parts[0].begin > verb:
        relation, parts = [*relation, *parts[0].whole], parts[1:]
    first, rest = parts[0], [part.whole for part in parts[1:]]
    if _completes_relation(first, verb):
        return [*relation, *first.link], [first.words, *rest]
    return relation, [first.whole, *rest]


def _completes_relation(part: Part, verb: int) -> bool:
    """*served AS | Prime Minister*, *said THAT | it fell*, *lives IN | the town*."""
    if not part.link or part.role not in _AFTER_LINK:
        return False
    link = part.link[0].begin
    return verb < link and not part.begin < link < part.head_begin
