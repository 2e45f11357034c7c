"""Adding mentions and relations to a parse tree, by the five steps of Miller et al., section 6."""

from collections import defaultdict
from collections.abc import Iterable

from paxflow.components.sift.semantics import in_reach, mention_at, modified_by
from paxflow.components.sift.treebank import head_place
from paxflow.components.sift.trees import (
    INSERTED,
    LINK,
    Label,
    Mention,
    Pointer,
    Relation,
    Role,
    Tie,
    Tree,
)


def augment(syntax: Tree, mentions: Iterable[Mention], relations: Iterable[Relation]) -> Tree:
    """A new tree. A mention that crosses a bracket is left out, and so are its relations."""
    top = Tree.over(Label(""), syntax.syntax())
    nodes: dict[Mention, Tree] = {}
    for mention in sorted(mentions, key=lambda each: (each.start - each.stop, each)):
        if node := _bracket(top, mention):
            nodes[mention] = node
            node.label = Label(node.label.category, mention.kind, "mention")
    for mention, node in nodes.items():
        _label_parts(node, mention)
    sites: dict[Tree, list[tuple[Relation, Mention | None]]] = defaultdict(list)
    for relation in sorted(relations):
        if relation.first in nodes and relation.second in nodes:
            site, modified = _site(top, nodes[relation.first], nodes[relation.second])
            sites[site].append((relation, modified))
    _label_relations(top, sites, nodes)
    return top.children[0]


def _bracket(top: Tree, mention: Mention) -> Tree | None:
    """Steps 1 and 2: the mention's node, which is inserted if the parse has none to spare."""
    start, stop, _ = mention
    parent = [node for node in top.path_to(start, stop) if node.children][-1]
    if (parent.start, parent.stop) == (start, stop) and not parent.label.kind:
        return parent
    places = [n for n, child in enumerate(parent.children) if start <= child.start < stop]
    children = [parent.children[place] for place in places]
    if not children or (children[0].start, children[-1].stop) != (start, stop):
        return None
    head = parent.head - places[0] if parent.head in places else head_place("NP", children)
    node = Tree.over(Label(INSERTED), children, head)
    parent.children[places[0] : places[-1] + 1] = [node]
    if parent.head > places[0]:
        parent.head = max(places[0], parent.head - len(places) + 1)
    return node


def _label_parts(node: Tree, mention: Mention) -> None:
    """All of a name has its kind, but of a descriptor only the head."""
    for part in node.spine() if mention.kind.is_descriptor else node.nodes():
        _give_role(part, mention, "part")


def _give_role(node: Tree, mention: Mention, role: Role) -> None:
    if node.label.role != "mention":
        node.label = node.label._replace(kind=mention.kind, role=role)


def _site(top: Tree, first: Tree, second: Tree) -> tuple[Tree, Mention | None]:
    """Steps 3 and 4: the node that stands for a relation, and the mention that it modifies."""
    for head, other in ((first, second), (second, first)):
        mention, path = mention_at(head), _path(top, other)
        spine = [node for node in path if node.head_word == head.head_word]
        if mention and spine and other not in spine and modified_by(spine[0]) == mention:
            host, above = spine[-1], _path(top, head)
            for node in above[above.index(host) :] if host in above else ():
                _give_role(node, mention, "modified")
            return _link(host, path[path.index(host) + 1]), mention
    shared = set(_path(top, first))
    return [node for node in _path(top, second) if node in shared][-1], None


def _link(parent: Tree, modifier: Tree) -> Tree:
    if modifier.label.category.endswith(LINK):
        return modifier
    link = Tree.over(Label(modifier.label.penn[0] + LINK), [modifier])
    parent.children[parent.children.index(modifier)] = link
    return link


def _label_relations(
    top: Tree, sites: dict[Tree, list[tuple[Relation, Mention | None]]], nodes: dict[Mention, Tree]
) -> None:
    """Step 5: a chain of pointers leads from each relation down to its arguments."""
    passing: dict[Tree, set[Mention]] = defaultdict(set)
    for site, relations in sites.items():
        for (_, *arguments), modified in relations:
            for argument in set(arguments) - {modified}:
                for node in _path(site, nodes[argument])[1:-1]:
                    passing[node].add(argument)
    offers: dict[Tree, list[Mention]] = {}
    for node in reversed(list(top.nodes())):
        reach = in_reach(node, offers)
        passed = sorted(passing[node])
        ties = (
            Tie(type_, *(None if each == modified else _pointer(each, reach) for each in arguments))
            for (type_, *arguments), modified in sites.get(node, ())
        )
        pointers = tuple(_pointer(each, reach) for each in passed)
        node.label = node.label._replace(pointers=pointers, ties=tuple(ties))
        offers[node] = [*filter(None, [mention_at(node)]), *passed]


def _pointer(mention: Mention, reach: list[Mention]) -> Pointer:
    alike = [each for each in reach if each.kind == mention.kind]
    return Pointer(mention.kind, alike.index(mention))


def _path(top: Tree, node: Tree) -> list[Tree]:
    path = top.path_to(node.start, node.stop)
    return path[: path.index(node) + 1]
