"""The links between a sentence's content words, with what the syntax leaves understood.

A passive, a relative clause, a participle and a list all give the links of the plain clause. So
their paths are counted together, which matters in a corpus of a few million words.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from paxflow.components.english.graph import Node, Rel
from paxflow.components.patterns.terms import WORDS

_LABELS = {
    Rel.OBJECT: "object",
    Rel.INDIRECT: "to",
    Rel.COMPLEMENT: "complement",
    Rel.APPOSITION: "apposition",
    Rel.POSSESSOR: "possessor",
    Rel.COMPOUND: "compound",
    Rel.ADJECTIVE: "modifier",
    Rel.OPEN_CLAUSE: "clause",
}
_NOUN_CLAUSES = (Rel.RELATIVE, Rel.NOUN_CLAUSE)
_CONTROLLED_CLAUSES = (Rel.OPEN_CLAUSE, Rel.ADVERBIAL_CLAUSE, Rel.PREPOSITIONAL)
_NEAREST_CONJUNCTS = 3


class Link(NamedTuple):
    governor: Node
    label: str
    """A logical role or a preposition."""
    dependent: Node


def links_in(sentence: Sequence[Node]) -> Iterator[Link]:
    for node in sentence:
        if node.is_verb:
            role = "object" if _is_passive(node) else "subject"
            if subject := _subject(node):
                yield from (Link(node, role, each) for each in _referents(subject))
        if not (head := node.head):
            continue
        if node.relation is Rel.PREPOSITIONAL:
            yield from _prepositional_links(head, node)
        elif node.relation is Rel.CONJUNCT and node.is_noun:
            yield from (Link(each, "and", node) for each in _earlier_conjuncts(node))
        elif node.tag == "PRP$":
            yield from (Link(head, "possessor", each) for each in _owners(node))
        elif label := _LABELS.get(node.relation):
            yield from (Link(head, label, each) for each in _referents(node))


def is_negated(node: Node) -> bool:
    """*does not HAVE*, *no WINGS*."""
    return any(
        child.word in WORDS.negating_words and child.word_at(1) not in WORDS.after_idle_not
        for child in node.children
    )


def _prepositional_links(head: Node, phrase: Node) -> Iterator[Link]:
    """*sold in PARIS and at FAIRS*. The agent of a passive is its subject."""
    for conjunct in phrase.conjuncts:
        label = conjunct.words(Rel.PREPOSITION) or phrase.words(Rel.PREPOSITION)
        if label == "by" and _is_passive(head):
            label = "subject"
        for governor in _sharing_of_phrase(head) if label == "of" else [head]:
            yield from (Link(governor, label, each) for each in _meant_by(conjunct) if label)


def _sharing_of_phrase(head: Node) -> list[Node]:
    """*the ROOF and WALLS of the house*."""
    if head.relation is not Rel.CONJUNCT or not head.is_noun or head.first(Rel.DETERMINER):
        return [head]
    return [head, *(each for each in _earlier_conjuncts(head) if not each.first(Rel.PREPOSITIONAL))]


def _earlier_conjuncts(node: Node) -> list[Node]:
    """Only the nearest, or the links in a long list would grow with its square."""
    return [each for each in node.conjuncts if each.index < node.index][-_NEAREST_CONJUNCTS:]


def _is_passive(verb: Node) -> bool:
    """*is MADE of*, *a box MADE of*, *was cut and DRIED*."""
    if verb.tag != "VBN":
        return False
    helped = verb if verb.first(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY) else verb.first_conjunct
    if helped.first(Rel.PASSIVE_AUXILIARY):
        return True
    return not helped.first(Rel.AUXILIARY) and not verb.first(Rel.OBJECT)


def _subject(verb: Node) -> Node | None:
    """Its own, or the understood one: *a BOX holding tea*, *the BOX was made to hold tea*."""
    first = verb.first_conjunct
    if subject := verb.first(Rel.SUBJECT) or first.first(Rel.SUBJECT):
        return subject
    if not (head := first.head):
        return None
    if first.relation in _NOUN_CLAUSES:
        return head
    if first.relation in _CONTROLLED_CLAUSES and head.is_verb:
        controller = head.first(Rel.OBJECT) if first.relation is Rel.OPEN_CLAUSE else None
        return controller or _subject(head)
    return None


def _referents(phrase: Node) -> list[Node]:
    return [each for conjunct in phrase.conjuncts for each in _meant_by(conjunct)]


def _meant_by(node: Node) -> list[Node]:
    """*the BOX that*, *a number of DOORS*, *some of the DOORS*."""
    if node.word in WORDS.relative_pronouns:
        clause = next((each for each in node.ancestors() if each.relation is Rel.RELATIVE), None)
        return [clause.head] if clause and clause.head else []
    if node.lemma in WORDS.quantifying_nouns or node.tag in ("CD", "DT", "JJS"):
        for child in node.all(Rel.PREPOSITIONAL):
            if child.words(Rel.PREPOSITION) == "of":
                return child.conjuncts
    return [node]


def _owners(pronoun: Node) -> list[Node]:
    """*A BIRD folds its wings*: the nearest subject, if it agrees in number."""
    if pronoun.word not in ("its", "their"):
        return []
    subjects = (_subject(each) for each in pronoun.ancestors() if each.is_verb)
    subject = next(filter(None, subjects), None)
    if not subject or subject is pronoun.head:
        return []
    return [each for each in _meant_by(subject) if each.is_plural == (pronoun.word == "their")]
