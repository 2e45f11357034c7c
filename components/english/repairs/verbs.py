"""Repairs to a verb's tag, voice and arguments."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WORDS

_AUXILIARIES = (Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY)
_NOUN_OPENERS = (Rel.DETERMINER, Rel.POSSESSOR, Rel.ADJECTIVE, Rel.COMPOUND, Rel.NUMBER)


def mistagged_verb(node: Node, head: Node) -> bool:
    """*have to CARRY it*, *will LOVE it*: only a verb follows *to* or a modal in its own clause."""
    if head.is_verb or not (node.tag == "MD" or node.word == "to") or node.index > head.index:
        return False
    head.lemma, head.repaired = head.word, True
    head.retag("VB")
    return True


def mistagged_finite_verb(node: Node, head: Node) -> bool:
    """*The plan CALLS for cuts*: a noun has no subject that it agrees with, nor an object."""
    is_singular = node.tag in ("NN", "NNP") or node.word in ("he", "she", "it")
    agrees = head.tag == "NNS" and is_singular and not head.first(*_NOUN_OPENERS)
    if head.is_verb or node.index > head.index:
        return False
    if not agrees and not head.first(Rel.OBJECT, Rel.OPEN_CLAUSE):
        return False
    head.retag("VBD" if head.word.endswith("ed") else "VBZ" if head.is_plural else "VBP")
    head.repaired = True
    return True


def subject_taken_for_compound(node: Node, verb: Node) -> bool:
    """*The RIVER floods the valley*: a verb with a tense has a subject, not a modifier."""
    if not verb.is_finite or node.index != verb.index - 1 or verb.first(Rel.SUBJECT):
        return False
    if verb.head and verb.relation not in (Rel.CLAUSE, Rel.ADVERBIAL_CLAUSE, Rel.CONJUNCT):
        return False
    for opener in verb.all(*_NOUN_OPENERS):
        if opener.index < node.index:
            opener.attach(node)
    node.relation = Rel.SUBJECT
    return True


def perfect_taken_for_passive(node: Node, verb: Node) -> bool:
    """*He'S got a car*: this *'s* is *has*."""
    if node.word != "'s" or not (verb.first(Rel.OBJECT, Rel.CLAUSE) or verb.word == "got"):
        return False
    node.relation = Rel.AUXILIARY
    return True


def passive_taken_for_adjective(node: Node, verb: Node) -> bool:
    """*The town is SURROUNDED by hills.*"""
    has_agent = any(p.words(Rel.PREPOSITION) == "by" for p in node.all(Rel.PREPOSITIONAL))
    if verb.lemma != "be" or node.tag != "VBN" or not has_agent:
        return False
    node.take_place_of(verb, Rel.PASSIVE_AUXILIARY, verb.children)
    return True


def participle_taken_for_past(node: Node, noun: Node) -> bool:
    """*the money RAISED at the fair*: with no subject or object it has no tense."""
    if node.tag != "VBD" or node.first(Rel.SUBJECT, Rel.OBJECT, Rel.CLAUSE, Rel.MARKER):
        return False
    node.retag("VBN")
    return True


def passive_question(node: Node, noun: Node) -> bool:
    """*Was the letter SIGNED?*, *Who was it WRITTEN by?*: the *be* is its auxiliary."""
    verb = noun.head
    if node.tag != "VBN" or noun.relation is not Rel.SUBJECT or not verb or verb.lemma != "be":
        return False
    complement = verb.first(Rel.COMPLEMENT)
    stranded = node.first(Rel.STRANDED)
    if verb.head or verb.index > noun.index or verb.sentence[-1].word != "?":
        return False
    if verb.first(Rel.EXPLETIVE, Rel.PREPOSITIONAL) or (complement and not stranded):
        return False
    node.take_place_of(verb, Rel.PASSIVE_AUXILIARY, verb.children)
    if complement:
        complement.relation = Rel.OBJECT
    return True


def preposition_of_question_word(node: Node, verb: Node) -> bool:
    """*WHO did she talk TO?*: the stranded preposition belongs to the word at the front."""
    fronted = next((n for n in verb.all(Rel.OBJECT) if n.index < verb.index), None)
    if not fronted or not fronted.start.tag.startswith("W") or verb.relation is Rel.RELATIVE:
        return False
    if any(n.relation is Rel.RELATIVE for n in verb.ancestors()):
        return False
    fronted.relation = Rel.PREPOSITIONAL
    node.attach(fronted, Rel.PREPOSITION)
    return True


def lone_indirect_object(node: Node, verb: Node) -> bool:
    """*told HIM to go*: with no other noun, the indirect object is the object."""
    if verb.first(Rel.OBJECT):
        return False
    node.relation = Rel.OBJECT
    return True


def time_taken_for_object(node: Node, verb: Node) -> bool:
    """*resigned last WEEK*."""
    is_dated = node.word in WORDS.deictic_times or node.start.word in ("last", "next", "every")
    if not is_dated or node.lemma.lower() not in WORDS.time_nouns or node.first(Rel.PREPOSITIONAL):
        return False
    node.relation = Rel.ADVERBIAL_NOUN
    return True


def inverted_subject(node: Node, verb: Node) -> bool:
    """*On the hill stands A CASTLE*, *"Yes," said ANNA*: a finite verb needs a subject."""
    if (
        verb.relation is not Rel.ROOT
        or not verb.is_finite
        or verb.first(Rel.SUBJECT, Rel.EXPLETIVE)
    ):
        return False
    openers = verb.all(Rel.PREPOSITIONAL, Rel.CLAUSE, Rel.COMPLEMENT, Rel.ADVERBIAL_CLAUSE)
    if not node.is_noun or not any(opener.index < verb.index < node.index for opener in openers):
        return False
    if verb.lemma not in WORDS.inverting_verbs | WORDS.quoting_verbs:
        return False
    node.relation = Rel.SUBJECT
    return True


def going_to_future(node: Node, going: Node) -> bool:
    """*is GOING TO build*: like *will*, it is an auxiliary."""
    if going.word not in ("going", "gon") or going.word_at(1) not in ("to", "na"):
        return False
    auxiliary = going.first_conjunct.first(*_AUXILIARIES)
    if not auxiliary or auxiliary.tag not in ("VBZ", "VBP") or auxiliary.lemma != "be":
        return False
    if not node.is_verb or node.start.index != going.index + 1:
        return False
    marker = node.start
    node.take_place_of(going, Rel.AUXILIARY, going.children)
    marker.relation = Rel.AUXILIARY
    going.lemma = "will"
    going.retag("MD")
    return True


def adjective_taken_for_passive(node: Node, participle: Node) -> bool:
    """*The city is COMMITTED to reducing waste*: nobody commits it."""
    if participle.word not in WORDS.adjectival_participles or node.tag != "VBG":
        return False
    if participle.word_at(1) != "to":
        return False
    if copula := participle.first(Rel.PASSIVE_AUXILIARY):
        outer = [n for n in participle.children if n.index < copula.index or n.tag in ("RB", ".")]
        copula.take_place_of(participle, Rel.COMPLEMENT, outer + participle.all(Rel.CONJUNCT))
    elif participle.relation is not Rel.COMPLEMENT:
        return False
    participle.retag("JJ")
    return True
