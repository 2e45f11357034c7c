"""Rewrites that attach the words which a parser leaves out of its tree."""

from collections.abc import Iterator

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes.common import WORDS, fill_gap
from paxflow.components.english.wordlists import WORDS as ENGLISH

_REACH = 6  # how far a function word may stand from its phrase


def is_loose(node: Node) -> bool:
    return not node.children and (not node.head or node.relation is Rel.PUNCTUATION)


def loose_before(node: Node) -> Iterator[Node]:
    """The loose words in and just before a word's phrase, nearest first."""
    start = max(node.start.index - _REACH, 0)
    return filter(is_loose, reversed(node.sentence[start : node.index]))


def attach_named(node: Node, name: str, relation: Rel) -> None:
    """Attach the words that a label names, such as `because_of`."""
    after_head = node.sentence[node.head.index + 1 :][:_REACH] if node.head else []
    for word in name.split("_"):
        candidates = (*loose_before(node), *filter(is_loose, after_head))
        if found := next((each for each in candidates if each.word == word), None):
            found.attach(node, relation)


def coordinator(node: Node) -> None:
    """*Anna AND Ben*, *Anna BUT NOT Ben*."""
    if node.relation is not Rel.CONJUNCT or not node.head:
        return
    word = node.start.neighbour(-1)
    while word and word.index > node.head.index and is_loose(word):
        if word.word == "not":
            word.attach(node, Rel.ADVERB)
        elif word.word in WORDS.coordinators | {"as", "well", "rather", "than"}:
            word.attach(node, Rel.COORDINATOR)
        elif word.tag in ("IN", "TO"):
            word.attach(node, Rel.PREPOSITION)
        word = word.neighbour(-1)


def possessive_marker(node: Node) -> None:
    """*Anna'S song*."""
    marker = node.neighbour(1)
    if node.relation is not Rel.POSSESSOR or not marker or marker.word not in ("'s", "'"):
        return
    if is_loose(marker) or marker.head is node.head:
        marker.attach(node, Rel.POSSESSIVE_MARKER)


def relative_pronoun(node: Node) -> None:
    """*the man WHO left*, *the house IN WHICH she lives*, where the parser links only the noun."""
    noun = node.head
    if node.relation is not Rel.RELATIVE or not noun:
        return
    between = node.sentence[noun.index + 1 : node.index]
    pronouns = (each for each in between if each.word in ENGLISH.relative_words)
    pronoun = next((each for each in pronouns if is_loose(each) or each.label == "ref"), None)
    if not pronoun:
        return
    before = pronoun.neighbour(-1)
    if before and before.tag in ("IN", "TO") and is_loose(before):
        pronoun.attach(node, Rel.PREPOSITIONAL)
        before.attach(pronoun, Rel.PREPOSITION)
    elif pronoun.word in ("where", "when", "why"):
        pronoun.attach(node, Rel.ADVERB)
    else:
        fill_gap(pronoun, node)


def stranded_preposition(node: Node) -> None:
    """*the house she lives IN*."""
    if node.relation is Rel.RELATIVE and node.head:
        for word in (node.neighbour(1), node.head.neighbour(1)):
            if word and word.tag in ("IN", "TO", "RP") and word.word != "that" and is_loose(word):
                word.attach(node, Rel.STRANDED)


def punctuation(node: Node) -> None:
    """A comma belongs to the smallest phrase that holds the words on both sides of it."""
    if node.head or node.children or any(map(str.isalnum, node.word)):
        return
    sides = (
        reversed(node.sentence[max(node.index - _REACH, 0) : node.index]),
        node.sentence[node.index + 1 : node.index + _REACH],
    )
    words = [next((each for each in side if not is_loose(each)), None) for side in sides]
    if paths := [[word, *word.ancestors()] for word in words if word]:
        shared = set(paths[1]) if len(paths) == 2 else set()
        node.attach(next((n for n in paths[0] if n in shared), paths[0][-1]), Rel.PUNCTUATION)
