"""Rewrites for Universal Dependencies, in which a predicate noun or adjective heads its copula."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes.common import infinitive_with_gap
from paxflow.components.english.wordlists import WORDS

# What a predicate noun or adjective holds for the clause, not for its own phrase.
_CLAUSE_LEVEL = (
    *(Rel.SUBJECT, Rel.EXPLETIVE, Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY, Rel.MARKER),
    *(Rel.ADVERBIAL_CLAUSE, Rel.PARATAXIS),
)


def fixed_expression(node: Node) -> None:
    """*because OF*: every word has the relation of the first. *sort OF* stays one adverb."""
    first = node.head
    if node.label in ("fixed", "mwe") and first and first.head and first.relation is not Rel.ADVERB:
        node.attach(first.head, first.relation)


def possessive_marker(node: Node) -> None:
    """*Anna'S song* has no preposition."""
    if node.relation is Rel.PREPOSITION and node.head and node.head.relation is Rel.POSSESSOR:
        node.relation = Rel.POSSESSIVE_MARKER


def last_word_heads_name(node: Node) -> None:
    """*President Barack OBAMA*."""
    parts = [child for child in node.children if child.label.startswith(("flat", "name"))]
    parts = [part for part in parts if part.index > node.index and part.tag != "CD"]
    if parts:
        parts[-1].take_place_of(node, Rel.COMPOUND, node.children)


def copula_heads_clause(node: Node) -> None:
    """*The soup IS cold*, *She IS in Paris*, *The plan IS to leave*."""
    predicate = node.head
    if node.label != "cop" or not predicate:
        return
    if _is_clause_itself(predicate, node):
        has_own_subject = any(s.index > node.index for s in predicate.all(Rel.SUBJECT))
        relation = Rel.CLAUSE if has_own_subject else Rel.OPEN_CLAUSE
        moving = [child for child in predicate.children if child.index < node.index]
    else:
        relation = Rel.PREPOSITIONAL if predicate.first(Rel.PREPOSITION) else Rel.COMPLEMENT
        moving = [child for child in predicate.children if _is_of_clause(child, node, predicate)]
    node.take_place_of(predicate, relation, moving)


def _is_clause_itself(predicate: Node, copula: Node) -> bool:
    """*The plan is TO LEAVE*, *The point is THAT IT IS LATE*."""
    if copula.index > predicate.index:
        return False
    if predicate.is_verb:
        return bool(predicate.first(Rel.SUBJECT, Rel.MARKER))
    return any(each.label == "cop" and each.index > copula.index for each in predicate.children)


def _is_of_clause(child: Node, copula: Node, predicate: Node) -> bool:
    if child.relation is Rel.CONJUNCT:
        return child.is_verb or any(part.label in ("cop", "orphan") for part in child.children)
    if child.relation is Rel.PREPOSITIONAL and child.index > predicate.index:
        return child.label.startswith("obl") and not _completes(predicate, child)
    if child.relation is Rel.ADVERB and child.index > copula.index:
        return not predicate.is_adjective or child.word in WORDS.clause_adverbs
    if child.relation is Rel.ADVERBIAL_NOUN and child.index == predicate.index - 1 > copula.index:
        return False  # *is two YEARS old*
    fronted = child.index < copula.index < predicate.index
    return fronted or child.relation in _CLAUSE_LEVEL or child.label.startswith("obl")


def _completes(predicate: Node, phrase: Node) -> bool:
    """*proud OF HER*, as against *cold in winter*."""
    return predicate.is_adjective and phrase.words(Rel.PREPOSITION) not in WORDS.place_prepositions


def verbless_complement(node: Node) -> None:
    """*became a VISITOR* has no open clause."""
    if node.relation is Rel.OPEN_CLAUSE and not node.is_verb:
        node.relation = Rel.COMPLEMENT


def extraposed_clause(node: Node) -> None:
    """*IT is hard to read*, *makes IT hard to read*: the pronoun fills the slot."""
    verb = node.head
    if node.relation is not Rel.EXPLETIVE or node.word != "it" or not verb:
        return
    subject = verb.first(Rel.SUBJECT)
    if subject and subject.index < verb.index < node.index:
        node.relation = Rel.OBJECT
        return
    node.relation = Rel.SUBJECT
    if subject and subject.is_verb:
        subject.relation = Rel.CLAUSE if subject.is_finite else Rel.OPEN_CLAUSE


def gerund_after_preposition(node: Node) -> None:
    """*after READING it* is a prepositional phrase."""
    markers = node.all(Rel.MARKER)
    if not markers or (node.first(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY) or node).tag != "VBG":
        return
    if markers[0].word in WORDS.gerund_prepositions and node.relation is not Rel.ROOT:
        for marker in markers:
            marker.relation = Rel.PREPOSITION
        if node.relation is not Rel.CONJUNCT:
            node.relation = Rel.PREPOSITIONAL


def bare_oblique(node: Node) -> None:
    """*the house she lives IN* strands a preposition; *left last NIGHT* never had one."""
    if node.relation is Rel.PREPOSITIONAL and not node.first(Rel.PREPOSITION):
        node.relation = Rel.STRANDED if node.tag in ("IN", "TO") else Rel.ADVERBIAL_NOUN


def label_against_form(node: Node) -> None:
    """*actors, including ANN* is no apposition, and *Omaha, which IS on a river* is a clause."""
    if node.relation is Rel.APPOSITION and node.first(Rel.PREPOSITION):
        node.relation = Rel.PREPOSITIONAL
    elif node.relation is Rel.PREPOSITIONAL and node.words(Rel.SUBJECT) in ("which", "who"):
        node.relation = Rel.RELATIVE


REWRITES = (
    fixed_expression,
    possessive_marker,
    last_word_heads_name,
    copula_heads_clause,
    verbless_complement,
    extraposed_clause,
    gerund_after_preposition,
    label_against_form,
    bare_oblique,
    infinitive_with_gap,
)
