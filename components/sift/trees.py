"""Augmented parse trees, and the mentions and relations that they stand for."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

INSERTED = "NP-ins"
"""The category of a node that brackets a mention which the syntax does not."""
LINK = "-lnk"
"""The end of the category of a node that ties a modifier to the mention that it modifies."""


class Kind(NamedTuple):
    """A name or a descriptor of some type of entity."""

    type: str
    is_descriptor: bool = False

    def __str__(self) -> str:
        return f"{self.type}-desc" if self.is_descriptor else self.type


class Mention(NamedTuple):
    """A name or a descriptor over the words from `start` up to `stop`."""

    start: int
    stop: int
    kind: Kind

    def crosses(self, start: int, stop: int) -> bool:
        return self.start < start < self.stop < stop or start < self.start < stop < self.stop


class Relation(NamedTuple):
    """A typed relation between two mentions."""

    type: str
    first: Mention
    second: Mention


class Annotated(NamedTuple):
    """A sentence with its semantics, and no syntax."""

    words: Sequence[str]
    mentions: frozenset[Mention]
    relations: frozenset[Relation]


class Pointer(NamedTuple):
    """One of the mentions within a node's reach: the first of its kind, unless some are skipped."""

    kind: Kind
    skipped: int = 0

    def __str__(self) -> str:
        return f"{self.kind}{self.skipped + 1 if self.skipped else ''}"


class Tie(NamedTuple):
    """A relation in a label. On a link, the argument without a pointer is what is modified."""

    type: str
    first: Pointer | None
    second: Pointer | None


Role = Literal["", "part", "mention", "modified"]


class Label(NamedTuple):
    """A category or a tag, with its semantics. It prints in the notation of Miller et al."""

    category: str
    kind: Kind | None = None
    role: Role = ""
    """Whether the node is a part of a mention, the mention, or the mention with modifiers."""
    pointers: tuple[Pointer, ...] = ()
    ties: tuple[Tie, ...] = ()

    def __str__(self) -> str:
        own = [f"{self.kind}{'-r' if self.role == 'mention' else ''}"] if self.kind else []
        semantics = [*own, *(tie.type for tie in self.ties), *(f"{p}-ptr" for p in self.pointers)]
        return f"{'+'.join(semantics)}/{self.category}" if semantics else self.category

    @property
    def is_syntactic(self) -> bool:
        return self.category != INSERTED and not self.category.endswith(LINK)

    @property
    def penn(self) -> tuple[str, str | None]:
        """A phrase's category and function tag, without the marks that only the model needs."""
        category, _, function = self.category.partition("^")[0].partition("-")
        return category, function or None


@dataclass(eq=False, slots=True)
class Tree:
    """A phrase over the words from `start` up to `stop`. Without children it is a tagged word."""

    label: Label
    start: int
    stop: int
    children: list["Tree"] = field(default_factory=list)
    head: int = 0
    """The place of the head among the children."""

    @classmethod
    def over(cls, label: Label, children: list["Tree"], head: int = 0) -> "Tree":
        return cls(label, children[0].start, children[-1].stop, children, head)

    def nodes(self) -> Iterator["Tree"]:
        """Every node, before those in it, from left to right."""
        pending = [self]
        while pending:
            yield (node := pending.pop())
            pending += reversed(node.children)

    def leaves(self) -> list["Tree"]:
        return [node for node in self.nodes() if not node.children]

    def spine(self) -> list["Tree"]:
        """This node, its head, and so on down to the head word."""
        nodes = [self]
        while nodes[-1].children:
            nodes.append(nodes[-1].children[nodes[-1].head])
        return nodes

    @property
    def head_word(self) -> int:
        return self.spine()[-1].start

    def path_to(self, start: int, stop: int) -> list["Tree"]:
        """This node and those in it that cover a span, from the top."""
        path = [self]
        for node in path:
            path += (each for each in node.children if each.start <= start and stop <= each.stop)
        return path

    def syntax(self) -> list["Tree"]:
        """A copy without semantics. It is several trees if the top itself was inserted."""
        parts = [child.syntax() for child in self.children]
        children = [child for part in parts for child in part]
        if self.children and not self.label.is_syntactic:
            return children
        word = self.head_word
        head = sum(child.stop <= word for child in children)
        return [Tree(Label(self.label.category), self.start, self.stop, children, head)]

    def bracketed(self, words: Sequence[str]) -> str:
        inside = [child.bracketed(words) for child in self.children] or [words[self.start]]
        return f"({self.label} {' '.join(inside)})"


class Parsed(NamedTuple):
    """A sentence's words with their tree."""

    words: Sequence[str]
    tree: Tree

    @property
    def tags(self) -> list[str]:
        return [leaf.label.category for leaf in self.tree.leaves()]
