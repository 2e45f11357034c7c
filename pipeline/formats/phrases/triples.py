"""Minimal binary triples for knowledge graphs: sentence, subject, relation, object, confidence."""

from collections.abc import Iterator
from dataclasses import replace

from cassis import Cas

from paxflow.pipeline.formats.phrases.parts import (
    ADVERBIAL_ROLES,
    CORE_ROLES,
    Part,
    Statement,
    Tokens,
)
from paxflow.pipeline.formats.phrases.restating import INCLUDING
from paxflow.pipeline.formats.phrases.statements import Extraction, spell, statements
from paxflow.pipeline.formats.writer import Selection, Writer

# In tokens. Anything longer is a sentence, and of no use in a graph.
_LONGEST_RELATION = 12
_LONGEST_EVENT = 7
# These relate one event to another: *joined the band AFTER | Lee left*.
_EVENT_LINKS = ("after", "because", "before", "until")


class TriplesWriter(Writer):
    suffix = ".triples.tsv"

    def render(self, cas: Cas) -> Iterator[str]:
        for line in binary_triples(cas, self.selection):
            subject, object_ = line.arguments
            yield f"{line.sentence}\t{subject}\t{line.relation}\t{object_}\t{line.confidence:.3f}\n"


def binary_triples(cas: Cas, selection: Selection) -> Iterator[Extraction]:
    seen = set()
    for sentence, whole in statements(cas, selection):
        statement = _with_participle_as_object(whole)
        subject, pas = statement.subject.minimal, statement.pas
        implied = "" if statement.relation else f"{pas.predicate} "
        for lead, object_ in _objects(statement):
            is_brief = not lead or len(statement.relation) + len(lead) <= _LONGEST_RELATION
            if is_brief and statement.keeps_cues(subject, statement.relation, lead, object_):
                relation = (implied + spell(cas, statement.relation, lead)).strip()
                arguments = spell(cas, subject), spell(cas, object_)
                if (key := (sentence, relation, arguments)) not in seen:
                    seen.add(key)
                    yield Extraction(sentence, pas.confidence, relation, arguments, pas)


def _with_participle_as_object(statement: Statement) -> Statement:
    """*that Rome fell | is | BELIEVED*: the clause has no line without the word that hedges it."""
    relation, subject = statement.relation, statement.subject
    if statement.pas.rule != "extraposition" or statement.arguments or len(relation) < 2:
        return statement
    participle = Part(subject.argument, [], relation[-1:], relation[-1:])
    return replace(statement, relation=relation[:-1], arguments=[participle])


def _objects(statement: Statement) -> Iterator[tuple[Tokens, Tokens]]:
    """Each object, after the words that join it to the verb: *gave | a book to | Anna*."""
    core = [part for part in statement.arguments if _is_core(part, statement)]
    if any(part.is_doubtful for part in (statement.subject, *core)):
        return
    lead = [token for part in core[:-1] for token in (*part.link, *part.minimal)]
    for part in core[-1:]:
        lead += _leading_up_to(part, statement)
        if part not in statement.continued:
            yield from _with_attributes(lead, part)
        lead = [*lead, *part.link, *part.minimal]
    # *announced IN JAMAICA that it would*: without the clause, nothing is announced.
    clauses = [] if core else [part for part in statement.arguments if part.role == "clause"]
    for part in clauses or statement.arguments:
        if part.role in ADVERBIAL_ROLES:
            if statement.has_cue_in(part.whole) or _is_all_that_is_said(part, statement):
                yield lead, part.whole
            elif part.preposition in _EVENT_LINKS and len(part.words) <= _LONGEST_EVENT:
                yield from _with_attributes(lead, part)
        elif part not in (*core, *statement.continued) and not _lacks_link(part, statement):
            yield from _with_attributes([*lead, *_leading_up_to(part, statement)], part)
            if part.role == "subject":  # *was hit BY TWO QUAKES within | a year*
                lead = [*lead, *part.link, *part.minimal]


def _is_core(part: Part, statement: Statement) -> bool:
    """Without it the other triples are false: *was never OUT OF PRINT in paperback*."""
    pas = statement.pas
    if (
        part.is_obligatory
        or part.role in ("complement", "attribute")
        or (part.role in CORE_ROLES and not part.link)
    ):
        return True
    is_needed = part.argument is pas.object and (pas.negated or pas.predicate == "be")
    return is_needed and part.role == "adjunct"


def _leading_up_to(part: Part, statement: Statement) -> Tokens:
    """*is used INTERCHANGEABLY with | aviation*, *was dug FROM 1976 to | 1978*."""
    place = statement.arguments.index(part)
    before = statement.arguments[place - 1]
    if not place or not part.link or _is_core(before, statement):
        return []
    if before.preposition == "from" and part.preposition in ("to", "until"):
        return [*before.link, *before.minimal]
    is_between = place == 1 and statement.pas.begin < before.begin < part.begin
    return before.words if before.role == "adverb" and is_between else []


def _is_all_that_is_said(part: Part, statement: Statement) -> bool:
    """*does not recover | QUICKLY*."""
    is_alone = len(statement.arguments) == 1
    return is_alone and part.role == "adverb" and part.begin > statement.pas.begin


def _lacks_link(part: Part, statement: Statement) -> bool:
    """*THE TOWN where she grew up*: the sentence has no preposition to join it to the verb."""
    return statement.pas.rule == "relative-adverb" and part.begin < statement.subject.begin


def _with_attributes(lead: Tokens, part: Part) -> Iterator[tuple[Tokens, Tokens]]:
    """*is | the capital of Canada*, and then *is the capital of | Canada*."""
    if part.is_doubtful or part.preposition == INCLUDING:
        return
    if part.preposition == "that":  # *said | THAT it fell*
        yield lead, part.whole
        return
    link = part.link
    # In *two years after his death*, the measure goes with the preposition.
    measure = [t for t in part.minimal if link and t.begin < link[0].begin < part.head_begin]
    lead, words = [*lead, *measure, *link], part.minimal[len(measure) :]
    yield lead, words
    for attribute in part.attributes if part.role != "attribute" else ():
        host = [t for t in part.words[len(measure) :] if t.begin < attribute.whole[0].begin]
        yield from _with_attributes([*lead, *host], attribute)
