"""Headlines, which have no articles and no full stop, and are often parsed as one noun phrase."""

from collections.abc import Sequence
from itertools import pairwise

from paxflow.components.english.classes import VERBS, is_person, is_seldom_noun
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.repairs.lost_verb import make_main_verb, verb_stem

_LONGEST = 12


def recover_headline_verb(sentence: Sequence[Node]) -> None:
    if not 2 < len(sentence) <= _LONGEST or not sentence[0].text[:1].isupper():
        return
    if any(node.is_verb or not node.word[:1].isalnum() for node in sentence):
        return
    root = next(node for node in sentence if not node.head)
    if not root.is_noun or sentence[0].word == "no":
        return
    for before, node in pairwise(sentence[:-1]):
        is_candidate = before.is_noun and before.head and node.tag in ("NN", "NNS")
        if is_candidate and (tag := singular_verb(node, before) or plural_verb(node, before)):
            make_main_verb(node, tag, root)
            return


def singular_verb(node: Node, subject: Node) -> str | None:
    """*Bridge REOPENS after storm*, *Bank CUTS rates*; not *Test results after treatment*."""
    stem = verb_stem(node)
    if not stem or stem == node.word or not node.is_plural or subject.is_plural:
        return None
    # Few plural nouns modify another.
    has_object = node.relation is Rel.COMPOUND
    return "VBZ" if has_object or (is_seldom_noun(stem) and node.word_at(1) != "of") else None


def plural_verb(node: Node, subject: Node) -> str | None:
    """*Police ARREST man*, *Nurses DEMAND pay rise*."""
    are_people = subject.word == "police" or (subject.is_plural and is_person(subject))
    return "VBP" if are_people and node.word in VERBS and node.relation is Rel.COMPOUND else None


def infinitive_for_future(node: Node, noun: Node) -> bool:
    """*Firm TO CUT 200 jobs*."""
    if noun.head or not noun.is_noun or node.start.index != noun.index + 1:
        return False
    if node.is_infinitive:
        node.relation = Rel.NOUN_CLAUSE
    return node.is_infinitive
