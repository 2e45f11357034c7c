"""Reading the mentions and relations off an augmented tree."""

from collections.abc import Mapping

from paxflow.components.sift.trees import Mention, Pointer, Relation, Tree


def semantics_of(tree: Tree) -> tuple[set[Mention], set[Relation]]:
    """The model may break a chain of pointers. Such a relation is skipped."""
    nodes = list(tree.nodes())
    tops = {tree: tree}  # of each node's spine
    modifies = {}
    for node in nodes:
        for place, child in enumerate(node.children):
            tops[child] = tops[node] if place == node.head else child
            modifies[child] = tops[node]
    offers: dict[Tree, list[Mention]] = {}
    relations = set()
    for node in reversed(nodes):
        reach = in_reach(node, offers)
        for type_, *pointers in node.label.ties:
            modified = modified_by(modifies.get(node, tree))
            first, second = (_follow(each, reach) if each else modified for each in pointers)
            if first and second and first != second:
                relations.add(Relation(type_, first, second))
        passed = (_follow(pointer, reach) for pointer in node.label.pointers)
        offers[node] = list(filter(None, [mention_at(node), *passed]))
    return set(filter(None, map(mention_at, nodes))), relations


def mention_at(node: Tree) -> Mention | None:
    kind = node.label.kind
    return Mention(node.start, node.stop, kind) if kind and node.label.role == "mention" else None


def modified_by(top: Tree) -> Mention | None:
    """The mention that the modifiers along a spine apply to."""
    return next(filter(None, map(mention_at, top.spine())), None)


def in_reach(node: Tree, offers: Mapping[Tree, list[Mention]]) -> list[Mention]:
    """The node's own mention, and those that its children are or point to."""
    below = (mention for child in node.children for mention in offers[child])
    return [*filter(None, [mention_at(node)]), *below]


def _follow(pointer: Pointer, reach: list[Mention]) -> Mention | None:
    alike = [mention for mention in reach if mention.kind == pointer.kind]
    return alike[pointer.skipped] if pointer.skipped < len(alike) else None
