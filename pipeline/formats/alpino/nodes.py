"""A tree in Alpino's shape, while it is being built."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from operator import attrgetter

from paxflow.pipeline.formats.alpino.markup import Markup

HEAD, UNATTACHED = "hd", "--"
_BEGIN, _END = attrgetter("begin"), attrgetter("end")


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
    ordered = sorted(children, key=_BEGIN)
    return Node(ordered[0].begin, max(map(_END, ordered)), {"cat": cat, **attributes}, ordered)


def multi_word_unit(words: Sequence[Node]) -> Node:
    return phrase("mwu", [word.as_("mwp") for word in words], neclass=words[0]["neclass"])


def add_tree(markup: Markup, top: Node) -> dict[int, str]:
    """Write a tree, with an `index` on the nodes that share one. Gives each word's node's `id`."""
    written: dict[Node, dict[str, str]] = {}
    _add_node(markup, top.as_("top"), written)
    indexes: dict[Node, str] = {}
    for node in written:
        if antecedent := node.antecedent:
            index = indexes.setdefault(antecedent, str(len(indexes) + 1))
            written[node]["index"] = written[antecedent]["index"] = index
    return {node.begin: each["id"] for node, each in written.items() if each.get("word")}


def _add_node(markup: Markup, node: Node, written: dict[Node, dict[str, str]]) -> None:
    words = node.antecedent or node
    written[node] = attributes = {
        "id": str(len(written)),
        "rel": node.rel,
        "begin": str(words.begin),
        "end": str(words.end),
        **node.attributes,
    }
    if not node.children:
        markup.add("node", attributes)
        return
    markup.open("node", attributes)
    for child in node.children:
        _add_node(markup, child, written)
    markup.close("node")
