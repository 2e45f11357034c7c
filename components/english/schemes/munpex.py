"""Rewrites for MuNPEx, which finds noun phrases and no clauses."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes import common


def modifier(node: Node) -> None:
    """*the RICH king*, but *the SPORTS car*, *last YEAR's president*, *HIS trip*."""
    if node.relation is Rel.DETERMINER and node.tag == "PRP$":
        node.relation = Rel.POSSESSOR
    if node.relation is not Rel.ADJECTIVE:
        return
    if "-" in node.word[1:-1] and not node.is_name:
        node.retag("JJ")
    elif not any(map(str.isalnum, node.word)):
        node.relation = Rel.PUNCTUATION
    elif node.word_at(1) in ("'s", "'"):
        node.relation = Rel.POSSESSOR
    elif node.index < (node.head or node).index:
        node.relation = common.modifier_by_tag(node)


def one_modifier(node: Node) -> None:
    """*a FIVE-DAY trip*, *a VERY RICH king*, *LAST YEAR'S president*: each is one modifier."""
    following = node.neighbour(1)
    if not following or not node.head or following.head is not node.head:
        return
    if "-" in (node.word, following.word):
        end = following if node.word == "-" else following.neighbour(1)
        if end and end.head is node.head:
            node.attach(end, Rel.COMPOUND)
            end.relation = Rel.ADJECTIVE
            end.retag("JJ")
    elif following.word in ("'s", "'"):
        following.attach(node, Rel.POSSESSIVE_MARKER)
    elif node.relation is Rel.ADVERB or following.relation is Rel.POSSESSOR:
        node.attach(following)


def head_is_noun(node: Node) -> None:
    """*the rich KING*: the chunker outranks the tagger."""
    if node.label == "root" and not node.tag.startswith(("NN", "PRP", "CD", "W", "DT", "EX")):
        node.retag("NN")


REWRITES = (head_is_noun, modifier, one_modifier)
