"""Repairs that give a verb a subject that fits it."""

from collections.abc import Iterator

from paxflow.components.english.classes import is_person, is_thing, is_time
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WORDS

_AUXILIARIES = (Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY)
_TENSES = {"VBZ": "present", "VBP": "present", "VBD": "past"}


def tense(verb: Node) -> str:
    first = verb.first(*_AUXILIARIES) or verb
    return _TENSES.get(first.tag, first.tag)


def number_of_verb(verb: Node) -> str | None:
    first = verb.first(*_AUXILIARIES) or verb
    if first.tag == "VBZ" or first.word == "was":
        return "singular"
    return "plural" if first.tag == "VBP" or first.word == "were" else None


def who_needs_a_person(node: Node, noun: Node) -> bool:
    """*a woman with a history of asthma who TAKES steroids*."""
    opener = node.start.neighbour(1) if node.start.relation is Rel.PREPOSITION else node.start
    if not opener or opener.word not in ("who", "whom") or not noun.is_noun or is_person(noun):
        return False
    if noun.is_name and noun.words(Rel.PREPOSITION) not in ("in", "at", "from", "near"):
        return False
    for candidate in _nouns_above(noun):
        is_named = candidate.is_name and is_thing(noun)
        if candidate.index < node.index and (is_person(candidate) or is_named):
            node.attach(candidate)
            return True
    return False


def _nouns_above(noun: Node) -> Iterator[Node]:
    """Those that the noun describes, and the object before it if a verb was given the phrase."""
    while noun.head and noun.relation in (Rel.PREPOSITIONAL, Rel.OBJECT, Rel.CONJUNCT):
        phrase, noun = noun, noun.head
        if not noun.is_verb:
            yield noun
        elif noun.relation is Rel.NOUN_CLAUSE and noun.head:  # *a man wearing a hat who*
            yield (noun := noun.head)
        else:
            objects = noun.all(Rel.OBJECT, Rel.COMPLEMENT)
            yield from (n for n in objects if noun.index < n.index < phrase.index)
            return


def verb_after_that_clause(node: Node, inner: Node) -> bool:
    """*The guide noticed that the bridge had cracks and CALLED the police*: no bridge calls."""
    if inner.relation is not Rel.CLAUSE or not node.is_verb or node.first(Rel.SUBJECT):
        return False
    outer = next((verb for verb in inner.ancestors() if verb.is_finite), None)
    if not outer or not inner.head or outer.index > inner.index:
        return False
    agent, subject = outer.first_conjunct.first(Rel.SUBJECT), inner.first(Rel.SUBJECT)
    if not agent or not subject or is_thing(agent) or not is_thing(subject):
        return False
    is_past = node.tag == "VBN" and node.first(Rel.OBJECT) and not node.first(*_AUXILIARIES)
    if tense(outer) != ("past" if is_past else tense(node)):
        return False
    if node.first(Rel.PASSIVE_AUXILIARY) or node.lemma in WORDS.verbs_of_things:
        return False
    has_comma = node.is_set_off and len(inner.conjuncts) == 2
    is_reaction = inner.head.lemma in WORDS.noticing_verbs
    if not (has_comma or is_reaction or node.lemma in WORDS.verbs_of_people):
        return False
    node.retag("VBD" if is_past else node.tag)
    for later in [each for each in inner.conjuncts if each.index >= node.index]:
        later.attach(outer.first_conjunct)
    return True


def opening_phrase_under_subject(node: Node, noun: Node) -> bool:
    """*IN THESE COUNTRIES, the name is common*: it sets the scene for the verb."""
    if noun.relation is not Rel.SUBJECT or node.index > noun.index or not noun.head:
        return False
    if "," not in (node.subtree()[-1].word, node.subtree()[-1].word_at(1)):
        return False
    node.attach(noun.head)
    return True


def floating_adverb(node: Node, noun: Node) -> bool:
    """*Lithium NATURALLY occurs*, *the locals ALL speak it*: it is no part of the subject."""
    if noun.relation is not Rel.SUBJECT or node.index < noun.index or not noun.head:
        return False
    if not (node.word.endswith("ly") or node.word in ("all", "both", "each", "also")):
        return False
    if noun.is_verb or node.children or node.index > noun.head.index:
        return False
    node.attach(noun.head, Rel.ADVERB)
    return True


def subject_after_year(node: Node, verb: Node) -> bool:
    """*In 1903 CURIE won the prize*: the year was read as part of the name."""
    if node.index > verb.index or not verb.is_finite or not node.is_noun or is_time(node):
        return False
    link = node.first(Rel.PREPOSITION)
    year = link.neighbour(1) if link else None
    if not link or not year or year.tag != "CD" or not is_time(year) or year.dominates(node):
        return False
    if verb.first(Rel.SUBJECT, Rel.EXPLETIVE) not in (None, node):
        return False
    year.attach(verb, Rel.PREPOSITIONAL)
    link.attach(year)
    node.relation = Rel.SUBJECT
    return True
