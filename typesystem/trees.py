"""Choosing a tree among dependencies that give some words several heads."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from operator import itemgetter
from typing import NamedTuple


class Edge(NamedTuple):
    """A dependency between two words, by their numbers. A root is its own head."""

    head: int
    dependent: int
    label: str


def is_forest(edges: Sequence[tuple[int, int, str]], words: int) -> bool:
    """Whether there is one edge for each word, in their order, and all lead up to a root."""
    if list(map(itemgetter(1), edges)) != list(range(words)):
        return False
    tops = list(map(itemgetter(0), edges))
    for _ in range(words.bit_length()):  # each round doubles the distance climbed
        tops = list(map(tops.__getitem__, tops))
    return all(edges[top][0] == top for top in set(tops))


def spanning_tree(edges: Iterable[Edge]) -> list[Edge]:
    """One edge for each word that has any, heads before their dependents.

    A conjunct hangs from its coordination, and any other word from the head nearest the root:
    the further edges only repeat what coordination, control and relative clauses imply.
    """
    edges = sorted(edges, key=itemgetter(0))
    conjuncts = {edge.dependent for edge in edges if _joins(edge)}
    roots = {edge.head: edge for edge in edges if edge.head == edge.dependent}
    below = defaultdict(list)
    for edge in edges:
        if edge.dependent not in roots and (edge.dependent not in conjuncts or _joins(edge)):
            below[edge.head].append(edge)
    governed = {edge.dependent for each in below.values() for edge in each}
    tree, reached = list(roots.values()), set[int]()
    free = (head for head in below if head not in governed)
    for top in chain(roots, free, _in_cycles(below, reached)):
        queue = [] if top in reached else [top]
        reached.add(top)
        for head in queue:
            for edge in below.get(head, ()):
                if edge.dependent not in reached:
                    reached.add(edge.dependent)
                    queue.append(edge.dependent)
                    tree.append(edge)
    return tree


def _in_cycles(below: dict[int, list[Edge]], reached: set[int]) -> Iterator[int]:
    """In a cycle with no root, as in *the man who left*, the noun is a better top than the verb."""
    left = (head for head in below if head not in reached)
    yield from sorted(left, key=lambda head: any("subj" in edge.label for edge in below[head]))


def _joins(edge: Edge) -> bool:
    return edge.label.startswith("conj")
