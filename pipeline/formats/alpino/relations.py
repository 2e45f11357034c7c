"""The dependencies between words that an Alpino tree stands for."""

from collections.abc import Collection

from paxflow.pipeline.formats.alpino.files import Element, span_of
from paxflow.pipeline.formats.alpino.nodes import UNATTACHED
from paxflow.pipeline.formats.parses.sentences import ParsedSentence
from paxflow.typesystem.trees import Edge

# A phrase that has no `hd` is headed by a complementiser, a conjunction, a relative pronoun and
# so on, and else by its first child.
_HEADS = ("hd", "cmp", "crd", "rhd", "whd", "dlink", "nucl")


def edges_of(tree: Element, positions: Collection[int]) -> ParsedSentence:
    """A co-indexed node gives an edge beyond the tree. A tree of loose words gives none."""
    parse = ParsedSentence(tree.sourceline)
    nodes = list(tree.iter("node"))
    heads: dict[Element, int] = {}
    for node in reversed(nodes):
        if node.get("word"):
            if words := [position for position in span_of(node) if position in positions]:
                heads[node] = words[0]
                parse.edges += (Edge(words[0], word, "mwp") for word in words[1:])
        elif children := [child for child in node.iterchildren("node") if child in heads]:
            head = heads[node] = heads[min(children, key=_rank)]
            others = (child for child in children if heads[child] != head)
            parse.edges += (_edge(head, heads[child], child, positions) for child in others)
    if not tree.xpath("node/node[node or @rel != $loose] or count(.//@word) = 1", loose=UNATTACHED):
        return ParsedSentence(tree.sourceline)
    parse.edges += (Edge(heads[top], heads[top], "root") for top in tree if top in heads)
    antecedents = {node.get("index"): head for node, head in heads.items() if node.get("index")}
    for node in nodes:
        governor, dependent = heads.get(node.getparent()), antecedents.get(node.get("index"))
        if node not in heads and governor is not None and dependent not in (None, governor):
            parse.implied.append(
                Edge(governor, antecedents[node.get("index")], node.get("rel", "dep"))
            )
    return parse


def _rank(child: Element) -> tuple[int, bool, bool]:
    rel = child.get("rel")
    is_minor = child.get("pos") == "punct" or "governor" in child.attrib
    is_loose = rel == UNATTACHED and not len(child)
    return _HEADS.index(rel) if rel in _HEADS else len(_HEADS), is_minor, is_loose


def _edge(head: int, dependent: int, node: Element, positions: Collection[int]) -> Edge:
    """A word in one of our multi-word units says what it depends on."""
    governor, rel = node.get("governor", ""), node.get("rel", "dep")
    if governor.isdecimal() and int(governor) in positions:
        return Edge(int(governor), dependent, node.get("dep", rel))
    if rel != UNATTACHED:
        return Edge(head, dependent, rel)
    is_punctuation = node.get("pos") == "punct"
    return Edge(head, dependent, "punct") if is_punctuation else Edge(dependent, dependent, "root")
