"""Writing what the model found into a document's layers."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from paxflow.components.english.wordlists import read_data
from paxflow.components.sift.merging import merge
from paxflow.components.sift.trees import Label, Mention, Tree
from paxflow.typesystem.entities import mentions_of
from paxflow.typesystem.layer import Annotation, Layer
from paxflow.typesystem.tokens import add_constituent, add_tags, attach

if TYPE_CHECKING:
    from paxflow.components.sift.model import Analysis

_COARSE = {
    tag: coarse
    for coarse, tags in read_data(__package__, "treebank.toml")["universal"].items()
    for tag in tags.split()
}


def write_tags(layer: Layer, tokens: Sequence[Annotation], tree: Tree) -> None:
    tags = [leaf.label.category for leaf in tree.leaves()]
    add_tags(layer, tokens, tags, [_COARSE.get(tag, "X") for tag in tags])


def write_tree(layer: Layer, tokens: Sequence[Annotation], tree: Tree) -> None:
    """The syntax alone, under a ROOT as DKPro's parsers give it."""
    pending: list[tuple[Tree, Annotation]] = [(Tree.over(Label("ROOT"), tree.syntax()), None)]
    while pending:
        node, parent = pending.pop()
        added = tokens[node.start]
        if node.children:
            added = add_constituent(layer, tokens[node.start : node.stop], *node.label.penn)
            pending += ((child, added) for child in reversed(node.children))
        if parent is not None:
            attach(parent, added)


def write_semantics(
    layers: Mapping[str, Layer],
    tokens: Sequence[Annotation],
    analysis: "Analysis",
    present: Mapping[str, Sequence[Annotation]],
) -> None:
    """Where a sentence has mentions already, they stay, and relations are drawn only to them."""
    written: dict[Mention, Annotation] = {}
    for mention in sorted(analysis.mentions):
        port = "descriptors" if mention.kind.is_descriptor else "entities"
        span = tokens[mention.start].begin, tokens[mention.stop - 1].end
        if not present[port]:
            written[mention] = layers[port].add(*span, value=mention.kind.type)
        for each in present[port]:
            if (each.begin, each.end) == span:
                written[mention] = each
    for type_, *arguments in () if present["relations"] else sorted(analysis.relations):
        if all(each in written for each in arguments):
            first, second = (written[each] for each in arguments)
            span = second.begin, second.end
            layers["relations"].add(*span, value=type_, Governor=first, Dependent=second)


def write_referents(layers: Mapping[str, Layer]) -> None:
    """Merge the mentions that belong to no entity yet."""
    output = layers["referents"]
    taken = {id(mention) for entity in output for mention in mentions_of(entity)}
    names, descriptors = (
        [mention for mention in layers[port] if id(mention) not in taken]
        for port in ("entities", "descriptors")
    )
    for entity in merge(names, descriptors, list(layers["relations"])):
        output.add(
            entity.first_mention.begin,
            entity.first_mention.end,
            value=entity.type,
            category=entity.category,
            names=entity.names,
            descriptors=entity.descriptors,
        )
