"""Taking out of a parse the nodes that stand for no word."""

from collections.abc import Container, Sequence

from paxflow.typesystem.trees import Edge


def without_empty_nodes(edges: Sequence[Edge], words: Container[int], heir: str) -> list[Edge]:
    """Each empty node gives way to its first child with the label `heir`, or else its first."""
    heirs: dict[int, int] = {}
    for edge in sorted(edges, key=lambda edge: (edge.label != heir, edge.dependent not in words)):
        if edge.head not in words and edge.head != edge.dependent:
            heirs.setdefault(edge.head, edge.dependent)
    places: dict[int, int] = {}
    for start in list(heirs):
        chain, node = [], start
        while node in heirs:
            chain.append(node)
            node = heirs.pop(node)
        places |= dict.fromkeys(chain, places.get(node, node))
    moved = (
        Edge(places.get(head, head), places.get(dependent, dependent), label)
        for head, dependent, label in edges
    )
    return [e for e in moved if e.head != e.dependent and e.head in words and e.dependent in words]
