"""Putting the noun that a relative clause describes into the slot where it is understood."""

from dataclasses import replace

from paxflow.components.english.graph import Node, Rel
from paxflow.components.pax.lexicon import WORDS, is_relative_word, is_time
from paxflow.components.pax.structure import Clause, Filler, Role


def resolve_relative(clause: Clause) -> None:
    relative = clause.verb.first_conjunct
    if relative.relation is not Rel.RELATIVE or not relative.head or relative.is_infinitive:
        return
    for rule in (relative_subject, relative_object, relative_gap):
        if rule(clause, _antecedent(relative.head)):
            clause.rule = rule.__name__.replace("_", "-")
            return


def relative_subject(clause: Clause, noun: Node) -> bool:
    """*the ENGINEER who designed the tower*"""
    if not clause.subject or not is_relative_word(clause.subject):
        return False
    clause.subject = noun
    return True


def relative_object(clause: Clause, noun: Node) -> bool:
    """*the NOVEL that Lena wrote*, *the HOUSE in which she lives*"""
    for number, filler in enumerate(clause.fillers):
        if is_relative_word(filler.head) and filler.head.index < clause.verb.index:
            clause.fillers[number] = replace(filler, head=noun)
            stranded = clause.verb.first(Rel.STRANDED)
            if stranded and filler.role is Role.OBJECT:
                clause.fillers[number] = Filler(noun, Role.ADJUNCT, (stranded,))
            return True
    return False


def relative_gap(clause: Clause, noun: Node) -> bool:
    """*the NOVEL Lena wrote*, *the HOUSE she lives in*"""
    verb = clause.verb
    opening = verb.first_conjunct.subtree()
    if clause.subject is noun or any(
        n.tag.startswith("W") and n.word != "that" for n in opening[:3]
    ):
        return False
    if stranded := verb.first(Rel.STRANDED):
        clause.fillers.append(Filler(noun, Role.ADJUNCT, (stranded,)))
        return True
    is_complete = clause.passive or any(f.role is not Role.ADJUNCT for f in clause.fillers)
    if is_complete or is_time(noun) or noun.lemma in WORDS.adverbial_nouns:
        return False
    clause.fillers.append(Filler(noun, Role.COMPLEMENT if verb.lemma == "be" else Role.OBJECT))
    return True


def _antecedent(noun: Node) -> Node:
    return noun
