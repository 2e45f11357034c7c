"""Rewrites for spaCy's English labels, in which a preposition heads its phrase."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes.scheme import applies_to
from paxflow.components.english.wordlists import WORDS

_PREPOSITION_TAGS = ("IN", "TO")


@applies_to(Rel.AUXILIARY)
def infinitive_marker(node: Node) -> None:
    """*TO sing* is no auxiliary."""
    if node.tag == "TO" or node.word == "to":
        node.relation = Rel.MARKER


@applies_to(Rel.PREPOSITIONAL)
def complex_preposition(node: Node) -> None:
    """*OUT OF the house*, *ACCORDING TO her*: the second word's object is the object of both."""
    inner = node.neighbour(1)
    if not inner or inner.head is not node or inner.label not in ("prep", "pcomp") or inner.is_verb:
        return
    if not any(child.label == "pobj" for child in node.children):
        for child in list(inner.children):
            child.attach(node)


@applies_to(Rel.OTHER)
def preposition_under_noun(node: Node) -> None:
    """*in PARIS*: the object takes the preposition's place."""
    preposition = node.head
    if not preposition or node.label not in ("pobj", "pcomp"):
        return
    if node.tag in _PREPOSITION_TAGS and not node.children:
        return
    if preposition.relation is Rel.PREPOSITION:  # a second object of the same preposition
        node.attach(preposition.head, Rel.APPOSITION)
        return
    if preposition.tag not in _PREPOSITION_TAGS and preposition.relation not in _PHRASE_RELATIONS:
        node.relation = Rel.OBJECT
        return
    parts = [child for child in preposition.children if _is_part_of(preposition, child)]
    node.take_place_of(preposition, Rel.PREPOSITION, preposition.children)
    for part in parts:
        part.relation = Rel.PREPOSITION
    if node.relation in (Rel.INDIRECT, Rel.ADVERB, Rel.PARTICLE):
        node.relation = Rel.PREPOSITIONAL


@applies_to(Rel.PREPOSITIONAL)
def phrase_of_a_phrase(node: Node) -> None:
    """*from 1990 TO 1995*: what hung from the first preposition belongs to its head."""
    if node.tag == "CD" and node.words(Rel.PREPOSITION) == "to":
        start = node.head
        if start and start.head and start.words(Rel.PREPOSITION) == "from":
            node.attach(start.head)


@applies_to(Rel.PREPOSITIONAL, Rel.INDIRECT)
def stranded_preposition(node: Node) -> None:
    """*the house she lives IN*: a preposition with no object stays with its verb."""
    if not node.first(Rel.PREPOSITION):
        if node.tag in _PREPOSITION_TAGS and not node.children:
            node.relation = Rel.STRANDED
        elif node.relation is Rel.PREPOSITIONAL:
            node.relation = Rel.ADVERB


@applies_to(Rel.CLAUSE)
def raised_object(node: Node) -> None:
    """*wants HIM to go*, *made HIM happy*: a small clause's subject is the verb's object."""
    if not node.head or not node.head.is_verb:
        return
    subject = node.first(Rel.SUBJECT)
    if not subject or node.is_finite or node.index < node.head.index or node.head.lemma == "be":
        return
    if node.words(Rel.MARKER) not in ("", "to") or node.head.first(Rel.OBJECT):
        return
    if node.is_infinitive or not node.is_verb or node.head.lemma in WORDS.bare_infinitive_verbs:
        subject.attach(node.head, Rel.OBJECT)
        node.relation = Rel.OPEN_CLAUSE if node.is_verb else Rel.COMPLEMENT


def _is_part_of(preposition: Node, child: Node) -> bool:
    """*BECAUSE of*, *SUCH as*, *out OF*."""
    if abs(child.index - preposition.index) != 1 or child.children or child.label == "pobj":
        return False
    if child.index > preposition.index:
        return child.tag in _PREPOSITION_TAGS
    return f"{child.word} {preposition.word}" in WORDS.complex_prepositions


_PHRASE_RELATIONS = (Rel.PREPOSITIONAL, Rel.CONJUNCT, Rel.INDIRECT, Rel.ADVERB, Rel.ADJECTIVE)

REWRITES = (
    infinitive_marker,
    complex_preposition,
    preposition_under_noun,
    phrase_of_a_phrase,
    stranded_preposition,
    raised_object,
)
