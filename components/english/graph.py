"""The clause graph: one sentence's syntax, in the same shape whichever parser analysed it.

It is a tree in which a verb heads every clause (the copula included), a noun heads its
prepositional phrase, the last word heads a name, and the first conjunct heads the others.
"""

from bisect import insort
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from enum import StrEnum, auto
from functools import lru_cache
from operator import attrgetter
from typing import Final

from paxflow.components.english.constants import quick_members
from paxflow.typesystem.layer import Annotation

position = attrgetter("index")
is_verb = attrgetter("is_verb")
word_of = attrgetter("word")
relation_of = attrgetter("relation")

_FINITE_TAGS = ("VBD", "VBP", "VBZ", "MD")


@quick_members
class Rel(StrEnum):
    """What a word is to its head."""

    ROOT = auto()
    SUBJECT = auto()  # SHE sings; IT was sung
    EXPLETIVE = auto()  # THERE are songs
    OBJECT = auto()  # sings a SONG
    INDIRECT = auto()  # sings HIM a song
    COMPLEMENT = auto()  # is a SINGER; makes him HAPPY
    CLAUSE = auto()  # says that she SINGS
    OPEN_CLAUSE = auto()  # wants to SING
    PREPOSITIONAL = auto()  # sings in PARIS; a song of LOVE; left after SINGING
    ADVERBIAL_CLAUSE = auto()  # sings when she COOKS
    ADVERBIAL_NOUN = auto()  # sang last NIGHT
    ADVERB = auto()  # sings WELL; does NOT sing
    PARATAXIS = auto()  # she sings, he SAYS
    TAG = auto()  # she sings, DOES n't she?
    AUXILIARY = auto()  # WILL sing
    PASSIVE_AUXILIARY = auto()  # WAS sung
    PARTICLE = auto()  # sings ALONG
    MARKER = auto()  # TO sing; THAT she sings
    PREPOSITION = auto()  # IN Paris
    STRANDED = auto()  # the city that she sang IN
    RELATIVE = auto()  # the song that she SANG
    NOUN_CLAUSE = auto()  # the song SUNG there; the wish to SING
    APPOSITION = auto()  # Anna, a SINGER
    DETERMINER = auto()  # THE song
    POSSESSOR = auto()  # ANNA's song
    POSSESSIVE_MARKER = auto()  # Anna'S song
    ADJECTIVE = auto()  # a SAD song
    COMPOUND = auto()  # a LOVE song
    NUMBER = auto()  # TWO songs
    CONJUNCT = auto()  # sings and DANCES
    ORPHAN = auto()  # she sings a hymn and he A BALLAD: a child of *he*, which is a conjunct
    COORDINATOR = auto()  # sings AND dances: a child of the conjunct after it
    CORRELATIVE = auto()  # BOTH sings and dances
    PUNCTUATION = auto()
    OTHER = auto()


@dataclass(eq=False, slots=True, repr=False)
class Node:
    """A word. `tag` is a Penn tag; `label` is the parser's own name for the relation."""

    index: int
    token: Annotation
    text: str
    word: str
    lemma: str
    tag: Final[str]
    """Only `retag` may change it, as the word classes below follow from it."""
    sentence: list["Node"]
    label: str = ""
    relation: Rel = Rel.ROOT
    head: "Node | None" = None
    children: list["Node"] = field(default_factory=list)
    repaired: bool = False
    is_verb: bool = field(init=False)
    is_adjective: bool = field(init=False)
    is_noun: bool = field(init=False)
    is_name: bool = field(init=False)
    is_plural: bool = field(init=False)
    _subtree: "tuple[Node, ...] | None" = None

    def __post_init__(self) -> None:
        self.retag(self.tag)

    def __repr__(self) -> str:
        return f"{self.text}/{self.relation}"

    def retag(self, tag: str) -> None:
        self.tag = tag  # type: ignore[misc]
        self.is_verb, self.is_adjective, self.is_noun, self.is_name, self.is_plural = _classes(tag)

    def all(self, *relations: Rel) -> list["Node"]:
        found = []
        for child in self.children:  # before Python 3.12, a comprehension costs a call
            if child.relation in relations:
                found.append(child)
        return found

    def first(self, *relations: Rel) -> "Node | None":
        for child in self.children:
            if child.relation in relations:
                return child
        return None

    def words(self, *relations: Rel) -> str:
        """The children in these relations, as lower-case text."""
        words = []
        for child in self.children:
            if child.relation in relations:
                words.append(child.word)
        return " ".join(words)

    def subtree(self) -> tuple["Node", ...]:
        """This word and all below it, in text order."""
        if self._subtree is None:
            nodes = [self]
            for node in nodes:
                nodes += node.children
            nodes.sort(key=position)
            self._subtree = tuple(nodes)
        return self._subtree

    def ancestors(self) -> Iterator["Node"]:
        node = self.head
        while node:
            yield node
            node = node.head

    def dominates(self, other: "Node") -> bool:
        node: Node | None = other
        while node and node is not self:
            node = node.head
        return node is self

    def neighbour(self, offset: int) -> "Node | None":
        index = self.index + offset
        return self.sentence[index] if 0 <= index < len(self.sentence) else None

    def word_at(self, offset: int) -> str:
        index = self.index + offset
        return self.sentence[index].word if 0 <= index < len(self.sentence) else ""

    def attach(self, head: "Node | None", relation: Rel | None = None) -> None:
        """Move this word, with all below it, under another head.

        The graph stays a tree: a move under the word's own descendant is not made.
        """
        if head and self.dominates(head):
            return
        if self.head:
            self.head.children.remove(self)
        for above in (self.head, head):
            while above:
                above._subtree, above = None, above.head
        self.head = head
        self.relation = relation or self.relation
        if head:
            insort(head.children, self, key=position)

    def take_place_of(self, old: "Node", demoted: Rel, moving: Iterable["Node"] = ()) -> None:
        """Become the head of `old`'s phrase, taking over the given children of it."""
        moving = [child for child in moving if child is not self]
        self.attach(old.head, old.relation)
        self.label, old.label = old.label, ""
        old.attach(self, demoted)
        for child in moving:
            child.attach(self)

    def take_as_modifier(self, old: "Node", *openers: Rel) -> None:
        """Make `old` a compound of this word, which takes over its openers and what follows."""
        moving = [n for n in old.children if n.relation in openers or n.index > self.index]
        self.take_place_of(old, Rel.COMPOUND, moving)

    @property
    def is_punctuation(self) -> bool:
        return self.relation is Rel.PUNCTUATION and not self.word[:1].isalnum()

    @property
    def is_infinitive(self) -> bool:
        for child in self.children:
            if child.relation is Rel.MARKER and child.word in ("to", "na"):
                return True
        return False

    @property
    def is_finite(self) -> bool:
        first = self.first(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY) or self
        return first.tag in _FINITE_TAGS and not self.is_infinitive

    @property
    def conjuncts(self) -> list["Node"]:
        """All the members of this word's coordination, or else this word alone."""
        first = self.first_conjunct
        return [first, *first.all(Rel.CONJUNCT)]

    @property
    def is_coordinated(self) -> bool:
        return self.relation is Rel.CONJUNCT or self.first(Rel.CONJUNCT) is not None

    @property
    def first_conjunct(self) -> "Node":
        return self.head if self.relation is Rel.CONJUNCT and self.head else self

    @property
    def start(self) -> "Node":
        """The first word of this word's phrase that is not punctuation."""
        for node in self.subtree() if self.children else ():
            if node.relation is not Rel.PUNCTUATION or not node.is_punctuation:
                return node
        return self

    @property
    def is_set_off(self) -> bool:
        """Whether a comma, dash or bracket parts this phrase from the words before it."""
        start = self.start
        if (before := start.word_at(-1)) == '"':
            before = start.word_at(-2)
        return before in (",", "(", "[", ":", ";", "--", "–", "—")


def without_punctuation(nodes: Iterable[Node]) -> list[Node]:
    return [n for n in nodes if n.relation is not Rel.PUNCTUATION or not n.is_punctuation]


@lru_cache(maxsize=500)
def _classes(tag: str) -> tuple[bool, bool, bool, bool, bool]:
    """Whether it is the tag of a verb, an adjective, a noun, a name, a plural."""
    is_noun, is_name = tag.startswith("NN"), tag.startswith("NNP")
    is_plural = tag in ("NNS", "NNPS")
    return tag.startswith(("VB", "MD")), tag.startswith("JJ"), is_noun, is_name, is_plural
