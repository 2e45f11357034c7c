"""A sentence as the rules see it: a tree of chunks over words, and dependencies between words.

A node's features are a set of *atoms*: `plural`, `lemma:deal`, and `=noun` for its own category.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, field
from typing import Any

Atoms = frozenset[str]

_FIRST, _LAST = "first", "last"


class TooMuchWorkError(Exception):
    """A rule has more ways to match a sentence than anybody can have meant."""


@dataclass(eq=False, slots=True)
class Node:
    """A word, a chunk, or the words of an annotation. `first` and `last` number its words."""

    name: str
    atoms: Atoms
    first: int
    last: int
    head: int
    children: Sequence["Node"] = ()
    parent: "Node | None" = None
    place: int = -1
    """Its bit in the row that holds it."""

    def values(self, feature: str) -> set[str]:
        prefix = f"{feature}:"
        return {atom.removeprefix(prefix) for atom in self.atoms if atom.startswith(prefix)}


@dataclass(eq=False, slots=True)
class Link:
    """A dependency between two words, by their numbers."""

    name: str
    atoms: Atoms
    governor: int
    dependent: int


class Row:
    """Runs of sibling nodes, with a gap after each run. A set of places in it is an integer."""

    def __init__(self, wanted: Set[str]) -> None:
        self._wanted = wanted
        self.nodes: list[Node | None] = []
        self.having: defaultdict[str, int] = defaultdict(int)
        self.filled = 0
        self.gaps = 0

    def add_run(self, nodes: Sequence[Node]) -> None:
        having, wanted, start = self.having, self._wanted, len(self.nodes)
        for place, node in enumerate(nodes, start):
            node.place, bit = place, 1 << place
            for atom in node.atoms & wanted:
                having[atom] |= bit
        gap = 1 << start + len(nodes)
        having[_FIRST] |= 1 << start
        having[_LAST] |= gap >> 1
        self.filled |= gap - (1 << start)
        self.gaps |= gap
        self.nodes += [*nodes, None]

    def change(self, node: Node, atoms: Atoms) -> None:
        for atom in node.atoms ^ atoms:
            self.having[atom] ^= 1 << node.place
        node.atoms = atoms

    def at(self, places: int) -> Iterator[Node]:
        while places:
            lowest = places & -places
            places ^= lowest
            if node := self.nodes[lowest.bit_length() - 1]:
                yield node


@dataclass
class PendingAnnotation:
    """An annotation that a rule asks for."""

    type: str
    first: int
    last: int
    features: dict[str, Any]


@dataclass(eq=False)
class Sentence:
    """A sentence's words, chunks and dependencies while the rules work on it."""

    words: list[Node]
    wanted: Set[str]
    """The atoms that some pattern tests."""
    annotations: dict[str, list[Node]] = field(default_factory=dict)
    trace: list[str] | None = None

    def __post_init__(self) -> None:
        self.chunks: list[Node] = []
        self.found: list[PendingAnnotation] = []
        self.links: dict[Link, None] = {}
        self.named: dict[str, list[Link]] = {}
        self.down: list[list[Link]] = [[] for _ in self.words]
        self.up: list[list[Link]] = [[] for _ in self.words]
        self.allowance = 0
        self.inner = Row(self.wanted)
        self.set_top(self.words)
        self.seen = set(self.top.having)
        """The tested atoms that some node has had, and the names of its dependencies."""

    def set_top(self, nodes: Sequence[Node]) -> None:
        self.top = Row(self.wanted)
        self.top.add_run(nodes)

    def add_chunk(self, chunk: Node) -> None:
        for child in chunk.children:
            child.parent = chunk
        self.inner.add_run(chunk.children)
        self.chunks.append(chunk)
        self.seen |= chunk.atoms

    def headed_by(self, word: int) -> Iterator[Node]:
        """A word, and the chunks that it heads."""
        node: Node | None = self.words[word]
        while node and node.head == word:
            yield node
            node = node.parent

    def change(self, node: Node, atoms: Atoms) -> None:
        (self.inner if node.parent else self.top).change(node, atoms)
        self.seen |= atoms

    def link(self, name: str, atoms: Atoms, governor: int, dependent: int) -> Link | None:
        """Add a dependency, unless there is one of that name between the two words."""
        for link in self.up[dependent]:
            if link.governor == governor and link.name == name:
                return None
        link = Link(name, atoms, governor, dependent)
        self.links[link] = None
        self.seen.add(name)
        for listed in self._lists_of(link):
            listed.append(link)
        return link

    def unlink(self, link: Link) -> None:
        del self.links[link]
        for listed in self._lists_of(link):
            listed.remove(link)

    def spend(self, work: int) -> None:
        self.allowance -= work
        if self.allowance < 0:
            raise TooMuchWorkError

    def show(self, item: Node | Link) -> str:
        if isinstance(item, Link):
            ends = (self.words[word].name for word in (item.governor, item.dependent))
            features = f"[{','.join(most_specific(item.atoms))}]" if item.atoms else ""
            return f"{item.name.upper()}{features}({','.join(ends)})"
        inner = " ".join(map(self.show, item.children))
        return f"{item.name}{{{inner}}}" if inner else item.name

    def _lists_of(self, link: Link) -> Iterable[list[Link]]:
        named = self.named.setdefault(link.name, [])
        return named, self.down[link.governor], self.up[link.dependent]


def most_specific(atoms: Atoms) -> list[str]:
    """`case:in` implies `case`, which then need not be shown."""
    return sorted(atoms - {atom.partition(":")[0] for atom in atoms if ":" in atom})
