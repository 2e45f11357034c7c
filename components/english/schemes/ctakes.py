"""Rewrites for cTAKES's labels: those for spaCy's, and what its own labels leave open."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes import common, spacy


def adverb_before_hyphen(node: Node) -> None:
    """*WELL-nourished*: an adverb stays one, although it is part of a hyphenated word."""
    if node.label == "hmod" and node.tag.startswith("RB"):
        node.relation = Rel.ADVERB


REWRITES = (adverb_before_hyphen, *spacy.REWRITES, common.infinitive_with_gap)
