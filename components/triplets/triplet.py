"""What Rusu, Dali, Fortuna, Grobelnik and Mladenić's three algorithms find."""

from collections.abc import Sequence
from dataclasses import dataclass

from paxflow.components.english.graph import Node


@dataclass(frozen=True)
class Element:
    """A subject, a predicate or an object, with its attributes."""

    head: Node
    joined: Sequence[Node] = ()
    """Words that count as part of the head: the rest of a name, a verb's particle."""
    attributes: Sequence[Node] = ()
    phrases: Sequence["Element"] = ()
    """The attributes that have a preposition, and attributes of their own."""
    preposition: Node | None = None

    def words(self) -> set[Node]:
        """All but its own preposition."""
        inner = (word for each in self.phrases for word in (each.preposition, *each.words()))
        return {self.head, *self.joined, *self.attributes, *filter(None, inner)}


@dataclass(frozen=True)
class Triplet:
    """A subject and a predicate, with their objects."""

    subject: Element
    predicate: Element
    objects: Sequence[Element]
