"""Rewrites that several adapters need, where a parser's labels say less than the clause graph."""

from collections.abc import Sequence

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WORDS as ENGLISH
from paxflow.components.english.wordlists import WordLists

WORDS = WordLists(__package__)

_AUXILIARIES = (Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY)


def passive_auxiliary(node: Node) -> None:
    """*WAS signed*, *GOT caught*; not *was signing*."""
    verb = node.head
    if node.relation is not Rel.AUXILIARY or not verb or node.lemma not in ("be", "get"):
        return
    if verb.tag in ("VBN", "VBD") and verb.all(*_AUXILIARIES)[-1] is node:
        node.relation = Rel.PASSIVE_AUXILIARY
        verb.retag("VBN")


def passive_without_auxiliary(node: Node) -> None:
    """*KENNEDY killed*: only the subject's label shows the passive, so it becomes the object."""
    verb = node.head
    if verb and node.label in ("nsubjpass", "ncsubj:obj") and not verb.first(*_AUXILIARIES):
        node.relation = Rel.OBJECT
        verb.retag("VBN")


def expletive(node: Node) -> None:
    """*THERE are three rooms* has another subject."""
    if node.relation is Rel.SUBJECT and node.word == "there":
        node.relation = Rel.EXPLETIVE


def linked_noun(node: Node) -> None:
    """*is A SINGER*, *became A SINGER*: these verbs take no object."""
    if node.relation is Rel.OBJECT and node.head and node.head.lemma in WORDS.linking_verbs:
        node.relation = Rel.COMPLEMENT


def two_objects(verb: Node) -> None:
    """*gave HIM a book*, *elected her PRESIDENT*, *saw him last WEEK*."""
    if len(objects := verb.all(Rel.OBJECT)) < 2:
        return
    first, second = objects[:2]
    if second.lemma.lower() in ENGLISH.time_nouns and not second.first(Rel.NUMBER):
        second.relation = Rel.ADVERBIAL_NOUN
    elif second.is_set_off:
        second.attach(first, Rel.APPOSITION)
    elif verb.lemma in ENGLISH.naming_verbs:
        second.relation = Rel.COMPLEMENT
    else:
        first.relation = Rel.INDIRECT


def modifier_by_tag(node: Node) -> Rel:
    """What a word is that the parser only calls a modifier: *RED car*, *SPORTS car*, *ran FAST*."""
    head = node.head
    if node.tag in ("IN", "TO"):
        return Rel.PREPOSITIONAL
    if node.tag.startswith(("RB", "WRB")) or not head:
        return Rel.ADVERB
    if head.is_verb or head.tag.startswith(("JJ", "RB", "IN")):
        return Rel.ADVERBIAL_NOUN if node.is_noun else Rel.ADVERB
    if node.is_verb and node.index > head.index:
        return Rel.NOUN_CLAUSE
    if node.is_adjective or node.is_verb:
        return Rel.ADJECTIVE
    by_tag = {"CD": Rel.NUMBER, "DT": Rel.DETERMINER, "PDT": Rel.DETERMINER, "PRP$": Rel.POSSESSOR}
    return by_tag.get(node.tag, Rel.COMPOUND if node.index < head.index else Rel.APPOSITION)


def function_word_gives_way(word: Node, labels: Sequence[str]) -> None:
    """*in PARIS*, *because it RAINED*: a child with one of these labels takes its place."""
    if word.tag not in ("IN", "TO") and word.word not in WORDS.verbal_prepositions:
        return
    parts = [word]
    while inner := next((c for c in word.children if c.label.partition(":")[0] in labels), None):
        is_clause = inner.is_verb and (inner.first(Rel.SUBJECT) or inner.tag != "VBG")
        parts += (child for child in word.children if child.label == "lex-mod")
        inner.take_place_of(word, Rel.PREPOSITION, word.children)
        for part in parts:
            part.relation = Rel.MARKER if is_clause else Rel.PREPOSITION
        if inner.relation not in (Rel.ROOT, Rel.CONJUNCT, Rel.RELATIVE):
            completes = word.word in WORDS.complementisers or inner.relation is Rel.CLAUSE
            kind = Rel.CLAUSE if completes else Rel.ADVERBIAL_CLAUSE
            inner.relation = kind if is_clause else Rel.PREPOSITIONAL
        if inner.tag not in ("IN", "TO"):
            return
        parts.append(word := inner)  # *from UNDER the bed*


def stranded_preposition(node: Node) -> None:
    """*the house she lives IN*."""
    is_bare = node.relation is Rel.PREPOSITIONAL and not node.first(Rel.PREPOSITION)
    if is_bare and node.tag in ("IN", "TO", "RP"):
        node.relation = Rel.STRANDED


def fill_gap(phrase: Node, clause: Node) -> None:
    """*WHO sang*, *WHAT she wants to sing*: a fronted phrase takes the first slot that is free."""
    verb = clause
    while verb.first(Rel.SUBJECT, Rel.EXPLETIVE) or not verb.is_finite:
        inner = verb.first(Rel.OPEN_CLAUSE, Rel.CLAUSE)
        if not inner or inner.index < verb.index or verb.first(Rel.STRANDED):
            break
        verb = inner
    if verb.is_finite and not verb.first(Rel.SUBJECT, Rel.EXPLETIVE):
        phrase.attach(verb, Rel.SUBJECT)
    elif verb.first(Rel.OBJECT, Rel.COMPLEMENT) and not verb.first(Rel.STRANDED):
        phrase.attach(clause, Rel.OTHER)
    else:
        is_predicate = verb.lemma == "be" and not verb.first(Rel.STRANDED)
        phrase.attach(verb, Rel.COMPLEMENT if is_predicate else Rel.OBJECT)


def infinitive_with_gap(node: Node) -> None:
    """*a present TO GIVE* lacks its object, as a relative clause does."""
    is_complete = node.first(Rel.OBJECT, Rel.COMPLEMENT, Rel.CLAUSE, Rel.OPEN_CLAUSE, Rel.SUBJECT)
    if node.relation is Rel.NOUN_CLAUSE and node.is_infinitive and not is_complete:
        node.relation = Rel.RELATIVE


def finite_base_form(node: Node) -> None:
    """*They SING* is finite and *will SING* is not, although the parser has one tag for both."""
    if node.tag != "VB":
        return
    verb = node.head if node.relation in _AUXILIARIES and node.head else node
    is_first = (verb.first(*_AUXILIARIES) or verb) is node and not verb.is_infinitive
    first = verb.first_conjunct
    has_subject = first.first(Rel.SUBJECT, Rel.EXPLETIVE) or first.relation is Rel.RELATIVE
    if is_first and has_subject and (first is verb or first.tag == "VBP"):
        node.retag("VBP")


def open_clause(node: Node) -> None:
    """*wants TO SING* has no subject of its own, and *says SHE SINGS* has."""
    if node.relation in (Rel.CLAUSE, Rel.OPEN_CLAUSE) and node.is_verb:
        is_closed = node.first(Rel.SUBJECT, Rel.EXPLETIVE) or node.is_finite
        node.relation = Rel.CLAUSE if is_closed else Rel.OPEN_CLAUSE
