"""The `np-chunker` component."""

from collections.abc import Sequence

from cassis import Cas

from paxflow.components.english.graph import Node, Rel, without_punctuation
from paxflow.components.english.parses import ParseConsumer
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.layer import Layer

_NOMINAL_TAGS = ("NN", "PRP", "CD", "WP", "WDT", "EX", "$", "#")
_NOMINAL_RELATIONS = (Rel.SUBJECT, Rel.OBJECT, Rel.PREPOSITIONAL, Rel.INDIRECT)
_BEFORE_HEAD = (Rel.DETERMINER, Rel.POSSESSOR, Rel.ADJECTIVE, Rel.COMPOUND, Rel.NUMBER)


class NounPhraseChunker(ParseConsumer):
    """Marks base noun phrases, with the determiner, modifiers and head of each."""

    writes = {"noun_phrases": Port("NounPhrase")}

    def process(self, cas: Cas) -> None:
        phrases = self.layer(cas, "noun_phrases")
        with phrases.in_bulk():
            for parse in self.parses(cas, phrases):
                for head, words in base_phrases(parse.nodes):
                    _annotate(phrases, head, words)


def _annotate(phrases: Layer, head: Node, words: Sequence[Node]) -> None:
    others = [node for node in words if node is not head]
    determiner = _determiner(head, others)
    phrases.add(
        words[0].token.begin,
        words[-1].token.end,
        head=head.token,
        determiner=determiner and determiner.token,
        modifiers=[node.token for node in without_punctuation(others) if node is not determiner],
    )


def base_phrases(sentence: Sequence[Node]) -> list[tuple[Node, Sequence[Node]]]:
    """Each phrase's head and words. They are found from the right, as a head ends its phrase."""
    phrases: list[tuple[Node, Sequence[Node]]] = []
    free = len(sentence)
    for word in reversed(sentence):
        if word.index < free and _is_nominal(word):
            head = word.head if _follows_its_head(word) and word.head else word
            start = _start(head)
            phrases.append((head, sentence[start : word.index + 1]))
            free = start
    return phrases[::-1]


def _follows_its_head(word: Node) -> bool:
    """*$ 20 MILLION*, *August 5*, *Henry VIII*."""
    head = word.head
    if word.relation not in (Rel.NUMBER, Rel.COMPOUND) or not head or head.index > word.index:
        return False
    if head.is_name and word.is_name:
        return True
    return all(node.tag == "CD" for node in word.sentence[head.index + 1 : word.index + 1])


def _is_nominal(node: Node) -> bool:
    if node.tag.startswith(_NOMINAL_TAGS):
        return True
    is_adjectival = node.tag.startswith(("DT", "JJ", "RB"))
    return is_adjectival and node.first_conjunct.relation in _NOMINAL_RELATIONS


def _start(head: Node) -> int:
    """The index of the first word among the head and its premodifiers."""
    start = head.index
    for child in head.children:
        if child.index < head.index and child.relation in _BEFORE_HEAD:
            start = min(start, child.start.index)
    return start


def _determiner(head: Node, words: Sequence[Node]) -> Node | None:
    for node in reversed(words):
        if node.head is head and (node.relation is Rel.DETERMINER or node.tag in ("PRP$", "WP$")):
            return node
    return None
