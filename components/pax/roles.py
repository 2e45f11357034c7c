"""Phase two: from a clause's surface slots to logical ones."""

from paxflow.components.english.classes import is_time
from paxflow.components.english.graph import Rel
from paxflow.components.pax.lexicon import WORDS
from paxflow.components.pax.structure import Clause, Filler, Role, Structure

_OBJECT_ORDER = (Role.OBJECT, Role.COMPLEMENT, Role.CLAUSE)


def assign_roles(clause: Clause) -> Structure:
    rest = sorted(clause.fillers, key=lambda filler: filler.head.index)
    subject = Filler(clause.subject, Role.SUBJECT) if clause.subject else None
    if clause.passive:
        if subject:  # in *She was given a book*, the book is the object
            retained = any(filler.role is Role.OBJECT for filler in rest)
            rest.insert(0, subject._replace(role=Role.INDIRECT if retained else Role.OBJECT))
        agent = next(filter(_is_agent, rest), None)
        rest = [filler for filler in rest if filler is not agent]
        subject = agent._replace(role=Role.SUBJECT) if agent else None
    object_ = _object(clause, rest)
    arguments = [filler for filler in rest if filler is not object_]
    if object_ and not clause.passive and _is_idiom(clause, object_):
        object_ = object_._replace(role=Role.IDIOM)
    return Structure(clause.verb, clause.rule, subject, object_, arguments, clause)


def _is_agent(filler: Filler) -> bool:
    """*by the queen*, but not *by Monday*, *by 5%* or *by melting sand*."""
    head = filler.head
    if filler.preposition_text != "by" or head.is_verb or is_time(head):
        return False
    return head.word not in WORDS.not_agents


def _is_idiom(clause: Clause, filler: Filler) -> bool:
    """*took PART in it*: the noun belongs to a light verb, and names nothing."""
    noun = filler.head
    is_bare = filler.role is Role.OBJECT and not noun.first(Rel.DETERMINER, Rel.POSSESSOR)
    return is_bare and f"{clause.verb.lemma} {noun.word}" in WORDS.light_verb_idioms


def _object(clause: Clause, fillers: list[Filler]) -> Filler | None:
    """The direct object, else a complement, else a clause, else the object of a preposition."""
    for role in _OBJECT_ORDER:
        if found := next((filler for filler in fillers if filler.role is role), None):
            return found
    phrases = [filler for filler in fillers if _is_object_of_preposition(filler, clause)]
    following = (phrase for phrase in phrases if phrase.head.index > clause.verb.index)
    return next(following, phrases[0] if phrases else None)


def _is_object_of_preposition(filler: Filler, clause: Clause) -> bool:
    """*walked to THE STATION*, *insisted on LEAVING*; not what only sets the scene."""
    head = filler.head
    if not any(node.relation in (Rel.PREPOSITION, Rel.STRANDED) for node in filler.preposition):
        return False
    fronted = head.index < clause.verb.index and not head.dominates(clause.verb)
    inverted = clause.subject and clause.subject.index > clause.verb.index
    if fronted and not (inverted or head.start.tag.startswith("W") or head.tag.startswith("W")):
        return False
    if head.is_verb:
        return filler.preposition_text not in WORDS.circumstance_prepositions
    return filler.preposition_text != "without"
