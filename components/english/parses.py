"""From a document's layers to one clause graph for each sentence."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cassis import Cas

from paxflow.components.english.graph import Node
from paxflow.components.english.heads import link_words
from paxflow.components.english.phrases import phrases_of
from paxflow.components.english.recognition import label_of, schemes_of
from paxflow.components.english.repairs import repair
from paxflow.components.english.schemes import PENN, SCHEMES, SchemeName
from paxflow.components.english.spelling import plain
from paxflow.components.english.tags import guessed_lemma, penn_tag, penn_tag_from_syntax
from paxflow.pipeline.component import Component
from paxflow.pipeline.port import Port
from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, Layer
from paxflow.typesystem.tokens import aligned, form_of
from paxflow.typesystem.trees import Edge, spanning_tree

PARSE_PORTS = {
    "tokens": Port("Token"),
    "sentences": Port("Sentence"),
    "pos": Port("POS", optional=True),
    "lemmas": Port("Lemma", optional=True),
    "dependencies": Port("Dependency", alternative="constituents"),
    "constituents": Port("Constituent", optional=True),
}


@dataclass(frozen=True)
class Parse:
    """A sentence's clause graph. Where no parser analysed it, `scheme` is None and it is flat."""

    sentence: Annotation
    nodes: list[Node]
    scheme: str | None


class ParseReader(Component):
    """A component that works on the clause graph, and so with any parser."""

    reads = PARSE_PORTS

    scheme: SchemeName = "auto"
    """The parse's scheme. `auto` goes by the parser's record, then by the labels."""

    def parses(self, cas: Cas, output: Layer) -> Iterator[Parse]:
        """The sentences that have nothing in the output layer yet."""
        sentences = list(self.layer(cas, "sentences"))
        tokens = self.layer(cas, "tokens").split(sentences)
        tags, lemmas = (_split(self.layers(cas, port), sentences) for port in ("pos", "lemmas"))
        dependencies, constituents = self.parse_layers(cas)
        arcs, trees = _split(dependencies, sentences), _split(constituents, sentences)
        arcs = [[arc for arc in each if arc.get("flavor") != "enhanced"] for each in arcs]
        schemes = self._schemes(dependencies, [set(map(label_of, each)) for each in arcs])
        for number, done in enumerate(output.split(sentences)):
            if tokens[number] and not done:
                nodes = _nodes(cas.sofa_string, tokens[number], tags[number], lemmas[number])
                if scheme := schemes[number]:
                    _link(nodes, arcs[number])
                    SCHEMES[scheme].adapt(nodes)
                elif trees[number]:
                    scheme = "penn"
                    link_words(phrases_of(nodes, trees[number]))
                    PENN.adapt(nodes)
                if scheme:
                    repair(nodes)
                yield Parse(sentences[number], nodes, scheme)

    def parse_layers(self, cas: Cas) -> tuple[list[Layer], list[Layer]]:
        """The dependencies and the constituents. Binding one port alone chooses that parse."""
        dependencies, constituents = (self.layers(cas, p) for p in ("dependencies", "constituents"))
        own_arcs = any(layer.type.name != names.DEPENDENCY for layer in dependencies)
        own_trees = any(layer.type.name != names.CONSTITUENT for layer in constituents)
        if self.scheme == "penn" or (own_trees and not own_arcs):
            return [], constituents
        return dependencies, [] if own_arcs and not own_trees else constituents

    def _schemes(self, layers: list[Layer], labels: Sequence[set[str]]) -> list[str | None]:
        if self.scheme == "auto" and layers:
            return schemes_of(layers[0], labels)
        return [self.scheme if each else None for each in labels]


def _split(layers: list[Layer], sentences: list[Annotation]) -> list[list[Annotation]]:
    return layers[0].split(sentences) if layers else [[] for _ in sentences]


def _nodes(
    text: str, tokens: list[Annotation], tags: list[Annotation], lemmas: list[Annotation]
) -> list[Node]:
    nodes: list[Node] = []
    columns = zip(tokens, aligned(tokens, tags), aligned(tokens, lemmas), strict=True)
    for index, (token, tag, lemma) in enumerate(columns):
        written = plain(form_of(token, text))
        word = written.lower()
        penn = penn_tag(word, tag.PosValue, getattr(tag, "coarseValue", None)) if tag else ""
        base = (lemma and lemma.value) or guessed_lemma(word)
        nodes.append(Node(index, token, written, word, base, penn, nodes))
    return nodes


def _link(nodes: list[Node], arcs: list[Annotation]) -> None:
    """Build the tree, passing over arcs that leave the sentence or would close a cycle."""
    places = {id(node.token): node.index for node in nodes}
    edges = [
        Edge(places.get(id(arc.Governor), place), place, label_of(arc))
        for arc in arcs
        if (place := places.get(id(arc.Dependent))) is not None
    ]
    for head, dependent, label in spanning_tree(edges):
        nodes[dependent].label = label
        if head != dependent:
            nodes[dependent].attach(nodes[head])
    for node in nodes:
        if not node.tag:
            node.tag = penn_tag_from_syntax(node)
