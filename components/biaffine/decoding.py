"""Finding the best tree: the maximum spanning arborescence of Chu, Liu and Edmonds."""

import numpy as np
from numpy.typing import NDArray

Scores = NDArray[np.floating]
Heads = NDArray[np.intp]


def best_tree(scores: Scores) -> Heads:
    """Each node's head, from finite scores by dependent and head. Node 0 has just one dependent."""
    scores = scores.astype(np.float64)
    cost_of_second_root = len(scores) * np.ptp(scores) + 1
    np.fill_diagonal(scores, -np.inf)
    heads = _greedy(scores)
    if np.count_nonzero(heads[1:] == 0) == 1 and not _cycle(heads):
        return heads
    scores[:, 0] -= cost_of_second_root
    return _arborescence(scores)


def _greedy(scores: Scores) -> Heads:
    heads: Heads = scores.argmax(1)
    heads[0] = 0
    return heads


def _cycle(heads: Heads) -> list[int]:
    """The nodes of one cycle, or none."""
    head_of: list[int] = heads.tolist()
    seen = {0}
    for node in range(1, len(head_of)):
        path = []
        while node not in seen:
            seen.add(node)
            path.append(node)
            node = head_of[node]
        if node in path:
            return path[path.index(node) :]
    return []


def _arborescence(scores: Scores) -> Heads:
    """Contracts a cycle into one node, solves that smaller graph, and opens the cycle again."""
    heads = _greedy(scores)
    cycle = np.array(_cycle(heads))
    if not cycle.size:
        return heads
    rest = np.delete(np.arange(len(scores)), cycle)
    as_head = scores[np.ix_(rest, cycle)]
    as_dependent = scores[np.ix_(cycle, rest)] - scores[cycle, heads[cycle]][:, None]
    merged = len(rest)
    smaller = np.full((merged + 1, merged + 1), -np.inf)
    smaller[:merged, :merged] = scores[np.ix_(rest, rest)]
    smaller[:merged, merged], smaller[merged, :merged] = as_head.max(1), as_dependent.max(0)
    solved = _arborescence(smaller)
    outer, entry = solved[:merged], solved[merged]
    heads[rest] = np.where(outer == merged, cycle[as_head.argmax(1)], rest[outer % merged])
    heads[cycle[as_dependent[:, entry].argmax()]] = rest[entry]
    return heads
