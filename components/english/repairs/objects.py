"""Repairs to a verb that was given more objects than it can take."""

from paxflow.components.english.classes import is_nominal, is_time
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.repairs.lost_verb import verb_stem
from paxflow.components.english.wordlists import WORDS


def second_object(node: Node, verb: Node) -> bool:
    """*sells bread, cheese and CHEAP WINE*: a verb has one direct object."""
    first = verb.first(Rel.OBJECT)
    if not first or first is node or not is_nominal(node):
        return False
    if first.index < verb.index:
        return False
    before = node.start.neighbour(-1)
    if before and before.head is first and _is_second_verb(before, verb):
        before.lemma = verb_stem(before) or before.lemma
        before.retag(verb.tag)
        before.attach(verb.first_conjunct)
        node.attach(before)
    elif node.start.tag == "CC" or (before and before.tag == "CC") or _opens_list(node):
        for member in node.conjuncts:
            member.attach(first, Rel.CONJUNCT)
    elif _is_recipient(first, node, verb):
        first.relation = Rel.INDIRECT
    elif verb.lemma in WORDS.naming_verbs and not node.is_set_off:
        node.relation = Rel.COMPLEMENT
    elif before is first and first.tag == "CD":
        node.take_place_of(first, Rel.NUMBER)
    else:
        node.relation = Rel.ADVERBIAL_NOUN if is_time(node) else Rel.OTHER
    return True


def _is_recipient(first: Node, second: Node, verb: Node) -> bool:
    """*gave THE PUPIL a book*, *landed HERSELF a job*."""
    is_pronoun = first.tag == "PRP" and second.first(Rel.DETERMINER) and not is_time(second)
    takes_two = is_pronoun and verb.lemma not in WORDS.naming_verbs
    return bool(takes_two or verb.lemma in WORDS.ditransitive_verbs) and not second.is_set_off


def _is_second_verb(word: Node, verb: Node) -> bool:
    """*store carbon and SHELTER wildlife*."""
    is_bare = word.relation is Rel.CONJUNCT and word.word_at(-1) in ("and", "or")
    return is_bare and verb.tag in ("VB", "VBP", "VBZ") and word.is_plural == (verb.tag == "VBZ")


def _opens_list(node: Node) -> bool:
    return node.is_set_off and bool(node.conjuncts[-1].first(Rel.COORDINATOR))


def clause_beside_object(node: Node, verb: Node) -> bool:
    """*offers a thrill many viewers ENJOY*: few verbs take both an object and a clause."""
    object_ = verb.first(Rel.OBJECT, Rel.COMPLEMENT)
    if not object_ or not verb.index < object_.index < node.index or not node.is_finite:
        return False
    if verb.lemma in WORDS.telling_verbs or "it" in (object_.word, verb.words(Rel.SUBJECT)):
        return False
    if verb.words(Rel.EXPLETIVE) == "it" or (object_.is_adjective and not node.is_set_off):
        return False
    noun, opener = node.start.neighbour(-1), node.start
    if not noun or not noun.is_noun or node.dominates(noun):
        node.relation = Rel.PARATAXIS if node.is_set_off else Rel.ADVERBIAL_CLAUSE
    elif opener.relation is Rel.MARKER:
        node.attach(noun, Rel.NOUN_CLAUSE)
    elif opener.tag.startswith("W") or not node.first(Rel.OBJECT, Rel.COMPLEMENT, Rel.CLAUSE):
        node.attach(noun, Rel.RELATIVE)
    else:
        node.relation = Rel.PARATAXIS
    return True


def particle_taken_for_adverb(node: Node, verb: Node) -> bool:
    """*threw AWAY the receipts*, *set the money ASIDE*; not *lives two miles away*."""
    if node.word not in WORDS.particles or verb.first(Rel.PARTICLE):
        return False
    if any(child.relation is not Rel.PREPOSITIONAL for child in node.children):
        return False
    if f"{node.word} {node.word_at(1)}" in WORDS.complex_prepositions:
        return False
    if not verb.is_verb or verb.lemma == "be" or node.index < verb.index:
        return False
    before = node.neighbour(-1)
    follows_object = before and any(n.dominates(before) for n in verb.all(Rel.OBJECT))
    if before is not verb and not follows_object:
        return False
    node.relation = Rel.PARTICLE
    for phrase in list(node.children):
        phrase.attach(verb)
    return True
