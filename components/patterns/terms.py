"""The nouns that a relation can join, and the terms by which they are counted."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WordLists

WORDS = WordLists(__package__)


def is_term(node: Node) -> bool:
    """*the ENGINE*, *New YORK*; not *NEW York*, *something* or *km/h*."""
    if not node.is_noun or _is_inside_name(node) or node.lemma in WORDS.empty_nouns:
        return False
    return len(node.word) > 1 and node.word[0].isalpha() and "/" not in node.word


def term_of(node: Node) -> str:
    """In lower case: a common noun's lemma, or all the words of a name."""
    if not node.is_name:
        return node.lemma.lower()
    start = node
    while (before := start.neighbour(-1)) and _is_inside_name(before):
        start = before
    return " ".join([each.word for each in node.sentence[start.index : node.index + 1]])


def first_word(noun: Node, other: Node) -> Node:
    """*the STEERING wheel of a car*, but *the car WHEEL*: the other noun is left out."""
    start = noun
    while (before := start.neighbour(-1)) and before is not other and noun.dominates(before):
        is_hyphen = before.word == "-" and before.token.end == start.token.begin
        if is_hyphen and before.index and before.neighbour(-1) is not other:
            start = noun.sentence[before.index - 1]
        elif before.relation is Rel.COMPOUND and before.word[0].isalnum():
            start = before
        else:
            break
    return start


def _is_inside_name(node: Node) -> bool:
    head = node.head
    if node.relation is not Rel.COMPOUND or not head or head.index < node.index:
        return False
    return node.is_name and head.is_name
