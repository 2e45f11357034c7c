"""Repairs to arcs whose label the words themselves rule out."""

from paxflow.components.english.classes import is_person, is_time
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.repairs.ill_formed import title_taken_for_head
from paxflow.components.english.repairs.lost_verb import verb_stem
from paxflow.components.english.repairs.subjects import number_of_verb
from paxflow.components.english.wordlists import WORDS

_AUXILIARIES = (Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY)
_COMPLEMENTS = (Rel.OBJECT, Rel.COMPLEMENT, Rel.CLAUSE, Rel.OPEN_CLAUSE)


def object_of_copula(node: Node, verb: Node) -> bool:
    """*is a think TANK*: *be* takes no object."""
    if verb.lemma != "be" or node.index < verb.index or verb.first(Rel.COMPLEMENT):
        return False
    node.relation = Rel.COMPLEMENT
    return True


def auxiliary_of_adjective(node: Node, adjective: Node) -> bool:
    """*IS offended by it*, *IS present*: either the one is a participle, or the other a copula."""
    if not adjective.is_adjective or node.lemma != "be":
        return False
    if adjective.word.endswith(("ed", "ing")):
        adjective.retag("VBN" if adjective.word.endswith("ed") else "VBG")
        adjective.lemma = verb_stem(adjective) or adjective.lemma
        return True
    outer = [
        child
        for child in adjective.children
        if child.index < node.index or child.is_finite or child.word in WORDS.clause_adverbs
    ]
    node.take_place_of(adjective, Rel.COMPLEMENT, outer)
    return True


def subject_taken_for_adverbial(node: Node, head: Node) -> bool:
    """*DAN never lies*, *since THE SUN first printed it*: the verb after it lacks a subject."""
    if not node.is_name or is_time(node):
        return False
    following = node.subtree()[-1].neighbour(1)
    while following and following.tag == "RB":
        following = following.neighbour(1)
    verb = following.head if following and following.relation in _AUXILIARIES else following
    if not verb or number_of_verb(verb) == "plural" or not verb.is_finite:
        return False
    if verb.first(Rel.SUBJECT, Rel.EXPLETIVE):
        return False
    if node.dominates(verb) or (verb is not head and verb.start.index > node.index):
        return False
    node.attach(verb, Rel.SUBJECT)
    return True


def phrase_taken_for_subject(node: Node, verb: Node) -> bool:
    """*fell down and WITH raised hands begged*, *and AS such was honoured*."""
    noun = verb.first(Rel.SUBJECT)
    if not noun or noun.start.index != node.index + 1 or verb.relation is not Rel.CONJUNCT:
        return False
    is_participle = verb.tag in ("VBG", "VBN") and not verb.is_finite
    if (node.word, noun.word) != ("as", "such") and (node.word != "with" or is_participle):
        return False
    noun.relation = Rel.PREPOSITIONAL
    node.attach(noun, Rel.PREPOSITION)
    return True


def question_after_preposition(node: Node, verb: Node) -> bool:
    """*commented ON what he meant*: the clause is the object of a preposition."""
    following = node.neighbour(1)
    if verb.relation is not Rel.ADVERBIAL_CLAUSE or node.word not in WORDS.topic_prepositions:
        return False
    if not following or not (following.tag.startswith("W") or following.word == "whether"):
        return False
    node.relation, verb.relation = Rel.PREPOSITION, Rel.PREPOSITIONAL
    return True


def complement_taken_for_purpose(node: Node, verb: Node) -> bool:
    """*wants TO REACH me*: the verb says nothing without an infinitive."""
    if verb.lemma not in WORDS.infinitive_verbs or node.index < verb.index:
        return False
    if not node.is_infinitive or verb.first(*_COMPLEMENTS, Rel.PASSIVE_AUXILIARY):
        return False
    node.relation = Rel.OPEN_CLAUSE
    return True


def participle_of_adjacent_noun(node: Node, verb: Node) -> bool:
    """*ran a race FOLLOWED by a swim*: with no comma, it describes the noun before it."""
    noun = node.neighbour(-1)
    if node.tag != "VBN" or node.start is not node or node.index < verb.index:
        return False
    if not noun or not noun.is_noun or is_time(noun) or node.word_at(1) != "by":
        return False
    if node.dominates(noun) or node.first(Rel.SUBJECT):
        return False
    node.attach(noun, Rel.NOUN_CLAUSE)
    return True


def conjunction_taken_for_pronoun(node: Node, verb: Node) -> bool:
    """*a note THAT you would hire him*: the clause has its object already."""
    if node.word != "that" or node.index > verb.index or verb.lemma in WORDS.ditransitive_verbs:
        return False
    if verb.first(Rel.OPEN_CLAUSE):  # *a pet that she lets me have*
        return False
    clause = verb
    while clause.relation is Rel.OPEN_CLAUSE and clause.head:
        clause = clause.head
    if clause.relation is not Rel.RELATIVE or len(verb.all(Rel.OBJECT)) < 2:
        return False
    node.attach(clause, Rel.MARKER)
    clause.relation = Rel.NOUN_CLAUSE
    return True


def name_taken_for_adverbial(node: Node, verb: Node) -> bool:
    """*written by adviser KAREN LEE*: it names the noun before it."""
    noun = node.start.neighbour(-1)
    if not node.is_name or is_time(node) or not noun or noun.tag != "NN" or node.dominates(noun):
        return False
    if not is_person(noun):
        return False
    node.attach(noun, Rel.APPOSITION)
    title_taken_for_head(node, noun)
    return True
