"""The `np-chunker` component."""

from collections.abc import Iterator, Sequence

from cassis import Cas

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.parses import ParseConsumer
from paxflow.pipeline.model.port import Port

_NOMINAL_TAGS = ("NN", "PRP", "CD", "WP", "WDT", "EX", "$", "#")
_NOMINAL_RELATIONS = (Rel.SUBJECT, Rel.OBJECT, Rel.PREPOSITIONAL, Rel.INDIRECT)
_BEFORE_HEAD = (Rel.DETERMINER, Rel.POSSESSOR, Rel.ADJECTIVE, Rel.COMPOUND, Rel.NUMBER)


class NounPhraseChunker(ParseConsumer):
    """Marks base noun phrases, with the determiner, modifiers and head of each."""

    writes = {"noun_phrases": Port("NounPhrase")}

    def process(self, cas: Cas) -> None:
        phrases = self.layer(cas, "noun_phrases")
        for parse in self.parses(cas, phrases):
            for head, words in base_phrases(parse.nodes):
                determiner = _determiner(head, words)
                modifiers = [
                    n for n in words if n not in (head, determiner) and not n.is_punctuation
                ]
                phrases.add(
                    words[0].token.begin,
                    words[-1].token.end,
                    head=head.token,
                    determiner=determiner and determiner.token,
                    modifiers=[node.token for node in modifiers],
                )


def base_phrases(sentence: Sequence[Node]) -> list[tuple[Node, Sequence[Node]]]:
    """Each phrase's head and words. They are found from the right, as a head ends its phrase."""
    phrases: list[tuple[Node, Sequence[Node]]] = []
    free = len(sentence)
    for word in reversed(sentence):
        if word.index < free and _is_nominal(word):
            head = word.head if _follows_its_head(word) and word.head else word
            start = min(node.index for node in _premodifiers(head))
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
    stands_alone = node.first_conjunct.relation in _NOMINAL_RELATIONS
    return stands_alone and node.tag.startswith(("DT", "JJ", "RB"))


def _premodifiers(head: Node) -> Iterator[Node]:
    yield head
    for child in head.children:
        if child.index < head.index and child.relation in _BEFORE_HEAD:
            yield from (node for node in child.subtree() if not node.is_punctuation)


def _determiner(head: Node, words: Sequence[Node]) -> Node | None:
    candidates = (
        n for n in reversed(words) if n.relation is Rel.DETERMINER or n.tag in ("PRP$", "WP$")
    )
    return next((node for node in candidates if node.head is head), None)
