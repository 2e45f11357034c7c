"""The algorithm for the Link Parser: figure 5 of the paper.

Today's dictionary links conjuncts to their conjunction where the paper's made a sublinkage for
each, and has split `Ou` from `Os` and `Mf` from `Mp`.
"""

from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase

from paxflow.components.english.graph import Node
from paxflow.components.triplets.triplet import Element, Triplet
from paxflow.typesystem.layer import Annotation

_SUBJECT = "S S[a-z*]* SX SX[a-z*]*"
_TO_NEXT_VERB = "Pv* Pg* PP* I* TO* MVi*"
_TO_NOUN = "O Os* Op* Ou* MVpn*"
_TO_ADJECTIVE = "Pa* MVa*"
_TO_PREPOSITION = "MVp* Pp* OF*"
_FROM_PREPOSITION = "J* TI* I* ON*"


class _Linkage:
    def __init__(self, words: Sequence[Node], links: Sequence[Annotation]) -> None:
        by_token = {id(word.token): word for word in words}
        self._links = [
            (by_token[id(link.left)], by_token[id(link.right)], link.label or "")
            for link in links
            if id(link.left) in by_token and id(link.right) in by_token
            if link.left.begin < link.right.begin
        ]

    def pairs(self, patterns: str) -> list[tuple[Node, Node]]:
        return [
            (left, right)
            for left, right, label in self._links
            if any(fnmatchcase(label, pattern) for pattern in patterns.split())
        ]

    def left(self, word: Node, patterns: str) -> list[Node]:
        return [left for left, right in self.pairs(patterns) if right is word]

    def right(self, word: Node, patterns: str) -> list[Node]:
        found = (right for left, right in self.pairs(patterns) if left is word)
        return sorted(found, key=lambda each: each.index)

    def conjuncts(self, *words: Node) -> list[Node]:
        """The words, with the members of a coordination in place of its conjunction."""
        found, pending, seen = [], list(reversed(words)), set()
        while pending:
            seen.add(word := pending.pop())
            members = [*self.left(word, "[SVAM]Jl*"), *self.right(word, "[SVAM]Jr*")]
            pending += (member for member in reversed(members) if member not in seen)
            found += [] if members else [word]
        return found


def triplets(words: Sequence[Node], links: Sequence[Annotation]) -> Iterator[Triplet]:
    linkage = _Linkage(words, links)
    for subjects, verb in linkage.pairs(_SUBJECT):
        for visited in _verb_chains(linkage, [], verb):
            predicate = _predicate(linkage, visited)
            for subject in linkage.conjuncts(subjects):
                for objects in _objects(linkage, predicate.head):
                    yield Triplet(_noun(linkage, subject), predicate, objects)


def _verb_chains(linkage: _Linkage, before: list[Node], word: Node) -> Iterator[list[Node]]:
    """The words from the right end of the S link to each predicate."""
    for verb in linkage.conjuncts(word):
        if following := [w for w in linkage.right(verb, _TO_NEXT_VERB) if w not in before]:
            yield from _verb_chains(linkage, [*before, verb], following[0])
        else:
            yield [*before, verb]


def _predicate(linkage: _Linkage, visited: list[Node]) -> Element:
    adverbs = [
        adverb
        for word in visited
        for adverb in (*linkage.left(word, "E E[a-z*]*"), *linkage.right(word, "EBm* N"))
    ]
    return Element(visited[-1], linkage.right(visited[-1], "K"), [*visited[:-1], *adverbs])


def _objects(linkage: _Linkage, verb: Node) -> Iterator[list[Element]]:
    """The verb's objects, once for each conjunct of the first."""
    direct = linkage.right(verb, _TO_NOUN) or linkage.right(verb, _TO_ADJECTIVE)
    slots = [[_noun(linkage, word) for word in linkage.conjuncts(each)] for each in direct]
    for conjunction in linkage.right(verb, "VJd*") if slots else ():  # *buys a car AND a house*
        slots[0] += (_noun(linkage, word) for word in linkage.right(conjunction, _TO_NOUN))
    for preposition in linkage.right(verb, _TO_PREPOSITION):
        taken = {word for slot in slots for each in slot for word in each.words()}
        if preposition not in taken and (nouns := _after(linkage, preposition)):
            slots.append(nouns)
    for first in slots[0] if slots else ():
        yield [first, *(each for slot in slots[1:] for each in slot)]


def _after(linkage: _Linkage, preposition: Node) -> list[Element]:
    nouns = linkage.conjuncts(*linkage.right(preposition, _FROM_PREPOSITION))
    return [_noun(linkage, noun, preposition) for noun in nouns if noun.index > preposition.index]


def _noun(linkage: _Linkage, noun: Node, preposition: Node | None = None) -> Element:
    name = [noun]
    for word in name:
        name += linkage.left(word, "G NN*")
    attributes = [*linkage.left(noun, "D* A A[a-z*]* AN*"), *linkage.right(noun, "NI* TM* TY*")]
    phrases = [each for word in linkage.right(noun, "Mp* Mf*") for each in _after(linkage, word)]
    return Element(noun, name[1:], attributes, phrases, preposition)
