"""A linkage as a dependency tree, labelled with the links' own types."""

import re
from collections.abc import Iterable, Sequence
from functools import cache

from paxflow.components.english.wordlists import entries, read_data
from paxflow.components.link_grammar.library import WALL, Link
from paxflow.typesystem.trees import Edge

_TABLES = read_data(__package__, "links.toml")
_RIGHT_HEADS, _TO_CLAUSE, _SPARE, _IGNORED = (
    entries(_TABLES[name]) for name in ("right_heads", "to_clause", "spare", "ignored")
)
_LABEL = re.compile(r"([A-Z]+)([a-z]?)")
_FREE_RELATIVE = re.compile(r"S.\*d")  # *WHAT BEGAN there has grown*


@cache
def relation(label: str) -> str:
    """A link's type and first subscript: `MVpn` is `MV:p`. The links inside an idiom are `ID`."""
    if _FREE_RELATIVE.match(label):
        return "B:d"
    parts = _LABEL.match(label)
    return ":".join(filter(None, parts.groups())) if parts else "ID"


def tree_of(links: Iterable[Link]) -> list[Edge]:
    heads: dict[int, Edge] = {}
    for edge in sorted(map(_directed, links), key=_rank):
        if _is_in(edge.label, _IGNORED):
            continue
        dependent = edge.dependent
        if _is_in(edge.label, _TO_CLAUSE) or _is_in(edge.label, _SPARE):
            dependent = _path_up(dependent, heads)[-1]
        if dependent not in (*heads, WALL, *_path_up(edge.head, heads)):
            heads[dependent] = edge._replace(dependent=dependent)
    return _without_wall(list(heads.values()))


def _is_in(label: str, table: frozenset[str]) -> bool:
    return label in table or label.partition(":")[0] in table


def _directed(link: Link) -> Edge:
    label = relation(link.label)
    if _is_in(label, _RIGHT_HEADS) and link.left != WALL:
        return Edge(link.right, link.left, label)
    return Edge(link.left, link.right, label)


def _rank(edge: Edge) -> tuple[bool, bool, bool, int]:
    """Of a word's several heads the first in this order wins. A verb's claim beats a noun's."""
    distance = abs(edge.head - edge.dependent)
    late = (
        _is_in(edge.label, _SPARE),
        _is_in(edge.label, _TO_CLAUSE),
        edge.label in ("M:p", "E:n"),
    )
    return (*late, distance)


def _path_up(word: int, heads: dict[int, Edge]) -> list[int]:
    path = [word]
    while path[-1] in heads:
        path.append(heads[path[-1]].head)
    return path


def _without_wall(edges: Sequence[Edge]) -> list[Edge]:
    """The main clause becomes the root, and heads whatever else hung from the wall."""
    on_wall = [edge for edge in edges if edge.head == WALL]
    main = min(on_wall, key=lambda edge: edge.label[0] not in "WQ", default=None)
    tree = [
        edge._replace(head=main.dependent) if main and edge.head == WALL else edge
        for edge in edges
        if edge is not main
    ]
    tops = {edge.head for edge in tree} | ({main.dependent} if main else set())
    tops -= {edge.dependent for edge in tree}
    return [*tree, *(Edge(top, top, "root") for top in sorted(tops))]
