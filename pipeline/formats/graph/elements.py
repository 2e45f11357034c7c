"""The nodes and edges of a graph."""

from dataclasses import dataclass, field
from typing import Any, Self

ENTITY, VALUE, PHRASE, PRONOUN = "entity", "value", "phrase", "pronoun"


@dataclass(eq=False)
class Node:
    """A named entity; or else a date or an amount, a phrase, or a pronoun that has no referent."""

    label: str
    kind: str
    type: str | None = None
    aliases: list[str] = field(default_factory=list)
    mentions: int = 1
    gender: str | None = None
    """As its pronouns show it. It only keeps namesakes apart, and is not written."""


@dataclass(frozen=True)
class Edge:
    """What one structure says of two nodes, which are given by their places in the document's."""

    source: int
    target: int
    label: str
    """The predicate's lemma with the target's preposition."""
    properties: dict[str, Any]
    """By the names in `EDGE_PROPERTIES`. One that has no value is left out."""

    @property
    def is_fact(self) -> bool:
        return self.properties.get("status") == "asserted" and not self.properties["negated"]


@dataclass(frozen=True)
class DocumentGraph:
    """One document's part of the graph. Its nodes include the named entities that have no edge."""

    document: str
    nodes: list[Node]
    edges: list[Edge]

    def used(self) -> set[int]:
        """The places of the nodes that have an edge."""
        return {end for edge in self.edges for end in (edge.source, edge.target)}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> Self:
        nodes = [Node(**node) for node in data["nodes"]]
        return cls(data["document"], nodes, [Edge(**edge) for edge in data["edges"]])


EDGE_PROPERTIES: dict[str, type] = {
    "document": str,
    "page": int,
    "sentence": int,
    "sentence_text": str,
    "structure": int,
    "kind": str,
    "role": str,
    "voice": str,
    "negated": bool,
    "modality": str,
    "status": str,
    "confidence": float,
    "arguments": list,
}
