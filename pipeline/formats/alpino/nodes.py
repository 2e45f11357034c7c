"""A tree in Alpino's shape, while it is being built."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from lxml import etree

from paxflow.pipeline.formats.alpino.files import Element
from paxflow.pipeline.formats.xml_tree import legal

HEAD, UNATTACHED = "hd", "--"


@dataclass(eq=False, slots=True)
class Node:
    """A word, a phrase, or a second place of its `antecedent`. Positions count words."""

    begin: int
    end: int
    attributes: dict[str, str]
    children: list["Node"] = field(default_factory=list)
    rel: str = UNATTACHED
    antecedent: "Node | None" = None

    def __getitem__(self, attribute: str) -> str:
        return self.attributes.get(attribute, "")

    def as_(self, rel: str) -> "Node":
        self.rel = rel
        return self

    def walk(self) -> Iterator["Node"]:
        """This node and all below it, in document order."""
        pending = [self]
        while pending:
            yield (node := pending.pop())
            pending += reversed(node.children)


def phrase(cat: str, children: Sequence[Node], **attributes: str) -> Node:
    ordered = sorted(children, key=lambda child: child.begin)
    end = max(child.end for child in ordered)
    return Node(ordered[0].begin, end, {"cat": cat, **attributes}, ordered)


def multi_word_unit(words: Sequence[Node]) -> Node:
    return phrase("mwu", [word.as_("mwp") for word in words], neclass=words[0]["neclass"])


def add_tree(parent: Element, top: Node) -> None:
    """Write a tree as XML, with its nodes numbered, and an `index` on those that share one."""
    nodes = list(top.as_("top").walk())
    antecedents = dict.fromkeys(node.antecedent for node in nodes if node.antecedent)
    indexes = {node: str(number) for number, node in enumerate(antecedents, 1)}
    parents = {top: parent}
    for number, node in enumerate(nodes):
        words = node.antecedent or node
        place = {
            "id": str(number),
            "rel": node.rel,
            "begin": str(words.begin),
            "end": str(words.end),
        }
        attributes = place | node.attributes | {"index": indexes.get(words)}
        element = add_element(parents[node], "node", attributes)
        parents.update(dict.fromkeys(node.children, element))


def add_element(parent: Element, tag: str, attributes: dict[str, str | None]) -> Element:
    """Attributes that have no value are left out."""
    filled = {name: value for name, value in attributes.items() if value}
    try:
        return etree.SubElement(parent, tag, filled)
    except ValueError:
        return etree.SubElement(parent, tag, {name: legal(value) for name, value in filled.items()})
