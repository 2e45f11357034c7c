"""Putting the noun that a relative clause describes into the slot where it is understood."""

from paxflow.components.english.classes import is_time
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.repairs.subjects import number_of_verb
from paxflow.components.pax.lexicon import WORDS, is_relative_word
from paxflow.components.pax.structure import Clause, Filler, Role

_CORE = (Role.OBJECT, Role.COMPLEMENT, Role.CLAUSE)


def resolve_relative(clause: Clause) -> None:
    """A gap may lie deep in the clause, as in *the book that she wants to READ*."""
    relative = clause.verb.first_conjunct
    while relative.relation is Rel.OPEN_CLAUSE and relative.head:
        relative = relative.head.first_conjunct
    noun = relative.head
    if not noun or not (relative.relation is Rel.RELATIVE or is_about_clause(relative)):
        return
    for rule in (relative_subject, relative_object, relative_adverb, relative_gap):
        if rule(clause, relative, noun):
            clause.rule = rule.__name__.replace("_", "-")
            return


def is_about_clause(verb: Node) -> bool:
    """*He resigned, WHICH surprised us*: the antecedent is the clause before."""
    is_adverbial = verb.relation is Rel.ADVERBIAL_CLAUSE and verb.is_set_off
    return is_adverbial and verb.words(Rel.SUBJECT) == "which" and number_of_verb(verb) != "plural"


def partitive(phrase: Node) -> bool:
    """*ALL of whom*, *THREE of which*."""
    is_quantity = not phrase.is_noun or phrase.word in WORDS.quantity_nouns
    return is_quantity and phrase.word_at(1) == "of" and phrase.word_at(2) in ("which", "whom")


def relative_subject(clause: Clause, relative: Node, noun: Node) -> bool:
    """*the ENGINEER who designed the tower*, *six ENGINEERS, all of whom speak French*"""
    if not clause.subject or not (is_relative_word(clause.subject) or partitive(clause.subject)):
        return False
    clause.subject = noun
    return True


def relative_object(clause: Clause, relative: Node, noun: Node) -> bool:
    """*the NOVEL that Lena wrote*, *the HOUSE in which she lives*"""
    for number, filler in enumerate(clause.fillers):
        is_pronoun = is_relative_word(filler.head) or partitive(filler.head)
        if is_pronoun and filler.head.index < clause.verb.index:
            clause.fillers[number] = filler._replace(head=noun)
            if filler.role is Role.OBJECT and (stranded := clause.verb.first(Rel.STRANDED)):
                clause.fillers[number] = Filler(noun, Role.ADJUNCT, (stranded,))
            return True
    return False


def relative_adverb(clause: Clause, relative: Node, noun: Node) -> bool:
    """*the TOWN where she grew up*, *the YEAR when it fell*"""
    opener = relative.start
    if opener.word not in ("where", "when") or opener.relation is not Rel.ADVERB:
        return False
    if clause.verb.first_conjunct is not relative or noun.is_verb or clause.verb.lemma == "be":
        return False
    clause.fillers.append(Filler(noun, Role.ADJUNCT))
    return True


def relative_gap(clause: Clause, relative: Node, noun: Node) -> bool:
    """*the NOVEL Lena wrote*, *the HOUSE she lives in*, *a ROLE to play*"""
    verb = clause.verb
    subject = relative.first(Rel.SUBJECT)
    own_pronoun = subject and (is_relative_word(subject) or _has_wh_word(subject))
    if clause.subject is noun or own_pronoun:
        return False
    opening = (node for node in relative.subtree() if node.index < (subject or relative).index)
    if any(node.tag in ("WRB", "WP$") or node.first(Rel.PREPOSITION) for node in opening):
        return False
    if stranded := verb.first(Rel.STRANDED):
        clause.fillers.append(Filler(noun, Role.ADJUNCT, (stranded,)))
        return True
    is_complete = clause.passive or any(filler.role in _CORE for filler in clause.fillers)
    if is_complete or is_time(noun) or noun.lemma in WORDS.adverbial_nouns:
        return False
    if relative.is_infinitive and noun.lemma.lower() in WORDS.control_nouns:
        return False
    clause.fillers.append(Filler(noun, Role.COMPLEMENT if verb.lemma == "be" else Role.OBJECT))
    return True


def _has_wh_word(phrase: Node) -> bool:
    """*WHOSE car*, *all of WHOM*."""
    return any(node.tag.startswith("W") for node in phrase.subtree())
