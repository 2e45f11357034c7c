"""Rewrites for SUPPLE, whose roles are logical already. The clause graph has surface ones."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes import common, loose
from paxflow.components.english.tags import verb_tag


def event(node: Node) -> None:
    """*The dog BARKS*: what has a logical subject or object is a verb, whatever its tag."""
    if not node.is_verb and node.first(Rel.SUBJECT, Rel.OBJECT):
        node.retag(verb_tag(node.word))


def passive(verb: Node) -> None:
    """*THE TREATY was signed BY THE QUEEN*."""
    if verb.first(Rel.PASSIVE_AUXILIARY) or (verb.tag == "VBN" and _has_agent(verb)):
        verb.retag("VBN")
        for child in verb.children:
            if child.label in ("lsubj", "lobj"):
                child.relation = Rel.SUBJECT if child.label == "lobj" else Rel.PREPOSITIONAL


def _has_agent(verb: Node) -> bool:
    return any(subject.first(Rel.PREPOSITION) for subject in verb.all(Rel.SUBJECT))


def event_as_object(node: Node) -> None:
    """*wants to SING*, *says that she SINGS*."""
    if node.relation is Rel.OBJECT and node.is_verb:
        node.relation = Rel.CLAUSE if node.first(Rel.SUBJECT) else Rel.OPEN_CLAUSE
        if node.relation is Rel.OPEN_CLAUSE and node.tag in ("VBP", "VBD"):
            node.retag("VB")
        loose.attach_named(node, "to" if node.relation is Rel.OPEN_CLAUSE else "that", Rel.MARKER)


def own_modal(node: Node) -> None:
    """*will buy it and LIVES here*: SUPPLE gives each event its own modal, so none is shared."""
    if node.relation is Rel.CONJUNCT and node.tag == "VBP":
        node.retag("VBD")


def adjective_of_event(node: Node) -> None:
    """*is RICH*."""
    if node.relation is Rel.ADJECTIVE and node.head and node.head.is_verb:
        node.relation = Rel.COMPLEMENT


REWRITES = (
    event,
    passive,
    event_as_object,
    own_modal,
    adjective_of_event,
    common.two_objects,
    common.linked_noun,
    loose.possessive_marker,
    loose.relative_pronoun,
    loose.punctuation,
)
