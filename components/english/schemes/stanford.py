"""Rewrites for Stanford typed dependencies: spaCy's prepositions and UD's copula, or collapsed."""

from itertools import pairwise

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes import common, loose, spacy, ud
from paxflow.components.english.tags import verb_tag


def verb_by_its_arguments(node: Node) -> None:
    """*The dog BARKS*: the tags may be another tool's, and the parse knows better."""
    labels = {child.label for child in node.children}
    if not node.is_verb and "cop" not in labels and not labels.isdisjoint(("nsubjpass", "dobj")):
        node.retag("VBN" if "nsubjpass" in labels else verb_tag(node.word))
    elif node.is_noun and "cop" not in labels and "nsubj" in labels and node.label != "xcomp":
        node.retag(verb_tag(node.word))


def collapsed_preposition(node: Node) -> None:
    """*went TO the market*, where only the label `prep_to` holds the preposition."""
    kind, _, name = node.label.partition(":")
    if kind in ("prep*", "prepc*", "agent") and node.tag not in ("IN", "TO"):
        loose.attach_named(node, name or "by", Rel.PREPOSITION)


def copied_verb(verb: Node) -> None:
    """*flew to Paris AND from Rome*: the parser copies the verb, and we join the phrases."""
    for first, second in pairwise(verb.all(Rel.PREPOSITIONAL)):
        before = second.start.neighbour(-1)
        if before and before.word in common.WORDS.coordinators and loose.is_loose(before):
            second.attach(first, Rel.CONJUNCT)


def participle_of_verb(node: Node) -> None:
    """*She left, SMILING* has the label of *the woman SMILING*."""
    if node.relation is Rel.NOUN_CLAUSE and node.head and node.head.is_verb:
        node.relation = Rel.ADVERBIAL_CLAUSE


def relative_word(node: Node) -> None:
    """*the man WHOM she loves*, which old versions label `rel`."""
    if node.label == "rel" and node.head:
        if node.first(Rel.PREPOSITION):
            node.relation = Rel.PREPOSITIONAL
        else:
            common.fill_gap(node, node.head)


def small_clause(node: Node) -> None:
    """*made HIM happy*, *wants HIM to go*: an open clause's subject is the verb's object."""
    subject, verb = node.first(Rel.SUBJECT), node.head
    if node.relation is Rel.OPEN_CLAUSE and subject and verb and not verb.first(Rel.OBJECT):
        subject.attach(verb, Rel.OBJECT)


def multi_word_preposition(node: Node) -> None:
    """*BECAUSE of the rain*."""
    if node.label == "mwe" and node.head and node.head.first(Rel.PREPOSITION):
        node.relation = Rel.PREPOSITION


REWRITES = (
    verb_by_its_arguments,
    spacy.infinitive_marker,
    spacy.complex_preposition,
    spacy.preposition_under_noun,
    multi_word_preposition,
    collapsed_preposition,
    loose.possessive_marker,
    copied_verb,
    loose.coordinator,
    participle_of_verb,
    common.passive_without_auxiliary,
    ud.copula_heads_clause,
    small_clause,
    ud.verbless_complement,
    ud.bare_oblique,
    common.infinitive_with_gap,
    relative_word,
    loose.relative_pronoun,
    loose.stranded_preposition,
    spacy.raised_object,
    loose.punctuation,
)
