"""Constituents in Alpino's shape: each phrase has a head, and its other children relations."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby

from paxflow.pipeline.formats.alpino.labels import tables
from paxflow.pipeline.formats.alpino.nodes import HEAD, Node, multi_word_unit, phrase
from paxflow.pipeline.formats.alpino.words import Words
from paxflow.typesystem.head_rules import Label, find_head, find_relation
from paxflow.typesystem.layer import Annotation, elements

_TOP_CATEGORIES = ("root", "top")


def constituent_tree(words: Words, constituents: Sequence[Annotation]) -> Node:
    parents = _linked(words, constituents) or _nested(words, constituents)
    children: dict[int | None, list[Annotation]] = defaultdict(list)
    for each in (*constituents, *words.tokens):
        children[parents.get(id(each))].append(each)
    names = {position: name for name in words.names for position in name}

    def nodes_under(parent: int | None) -> list[Node]:
        nodes = []
        for child in children[parent]:
            if id(child) in words.positions:
                nodes.append(words.nodes[words.positions[id(child)]])
            elif below := nodes_under(id(child)):
                cat, *functions = _label(child).split("-")
                is_top = parent is None and cat in _TOP_CATEGORIES
                nodes += below if is_top else [_headed(cat, functions, below)]
        return _with_names_joined(sorted(nodes, key=lambda node: node.begin), names)

    return phrase("top", nodes_under(None))


def _label(constituent: Annotation) -> str:
    """DKPro names the category in a feature, or only by the subtype."""
    parts = (
        constituent.constituentType or constituent.type.short_name,
        constituent.syntacticFunction,
    )
    return "-".join(filter(None, parts)).replace("=", "-").strip("-").lower() or "x"


def _linked(words: Words, constituents: Sequence[Annotation]) -> dict[int, int] | None:
    """Each child's parent, if the links make a tree of the sentence. It may be discontinuous."""
    known = set(map(id, constituents))
    parents = {id(each): id(each.parent) for each in constituents if id(each.parent) in known}
    parents |= {id(child): id(each) for each in constituents for child in elements(each.children)}
    reached = set()
    for token in words.tokens:
        path = [id(token)]
        while path[-1] in parents and path[-1] not in reached:
            if parents[path[-1]] in path:
                return None
            path.append(parents[path[-1]])
        reached.update(path)
    return parents if known <= reached else None


def _nested(words: Words, constituents: Sequence[Annotation]) -> dict[int, int]:
    """Each child's parent, by the spans alone."""
    parents: dict[int, int] = {}
    open_: list[Annotation] = []
    for each in sorted((*constituents, *words.tokens), key=lambda each: (each.begin, -each.end)):
        while open_ and open_[-1].end < each.end:
            open_.pop()
        if open_:
            parents[id(each)] = id(open_[-1])
        if id(each) not in words.positions:
            open_.append(each)
    return parents


def _with_names_joined(nodes: list[Node], names: dict[int, range]) -> list[Node]:
    """Siblings that together are just a name become one multi-word unit."""
    joined = []
    for name, members in groupby(nodes, key=lambda node: names.get(node.begin)):
        run = list(members)
        parts = [each for node in run for each in node.walk() if each["word"]] if name else []
        is_name = name and len(run) > 1 and [part.begin for part in parts] == list(name)
        joined += [multi_word_unit(parts)] if is_name else run
    return joined


def _headed(cat: str, functions: list[str], children: list[Node]) -> Node:
    content = [child for child in children if child["pos"] != "punct"] or children
    head = _head(cat.upper(), content)
    for child in children:
        side = "before" if child.begin < head.begin else "after"
        child.rel = _relation(cat.upper(), _tags(child), side) if child in content else "punct"
    if any(child.rel == "crd" and child.begin > head.begin for child in content):
        for child in content:
            if child.begin > head.begin and _tags(child)[0] == _tags(head)[0]:
                child.rel = "cnj"
    head.rel = HEAD
    return phrase(cat, children, function=" ".join(filter(str.isalpha, functions)))


def _head(category: str, children: list[Node]) -> Node:
    """Of conjuncts, the first is the head, as in English dependencies."""
    conjunctions = (n for n, child in enumerate(children) if n and child["pos"] == "vg")
    first = next(conjunctions, 0)
    if first and _tags(children[first - 1])[0] == _tags(children[-1])[0]:
        children = children[:first]
    return find_head(tables()["heads"], category, children, _tags) or children[0]


def _tags(node: Node) -> Label:
    functions = frozenset(f"-{function}" for function in node["function"].upper().split())
    return node["cat"].upper() or node["postag"], functions


@lru_cache(maxsize=10_000)
def _relation(category: str, child: Label, side: str) -> str:
    return find_relation(tables()["relations"], category, child, side)
