"""The base of the components that work on the clause graph."""

from collections.abc import Iterator

from cassis import Cas

from paxflow.components.english.asides import ASIDES
from paxflow.components.english.schemes import SchemeName
from paxflow.components.english.syntax import Parse, Syntax, graphs_of
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port
from paxflow.typesystem import names
from paxflow.typesystem.layer import Layer

__all__ = ["PARSE_PORTS", "Parse", "ParseConsumer"]

PARSE_PORTS = {
    "tokens": Port("Token"),
    "sentences": Port("Sentence"),
    "pos": Port("POS", optional=True),
    "lemmas": Port("Lemma", optional=True),
    "dependencies": Port("Dependency", alternative="constituents"),
    "constituents": Port("Constituent", optional=True),
    **ASIDES,
}
_WORD_PORTS = ("sentences", "tokens", "pos", "lemmas")


class ParseConsumer(Component):
    """A component that works on the clause graph, and so with any parser."""

    reads = PARSE_PORTS

    scheme: SchemeName = "auto"
    """The parse's scheme. `auto` goes by the parser's record, then by the labels."""

    def parses(self, cas: Cas, output: Layer | None = None) -> Iterator[Parse]:
        """The sentences that have nothing in the output layer yet, or all if none is given."""
        dependencies, constituents = self.parse_layers(cas)
        layers = (*(self.layers(cas, port) for port in _WORD_PORTS), dependencies, constituents)
        syntax = Syntax(*(each[0] if each else None for each in layers))
        graphs = graphs_of(cas, self.scheme, syntax, self.layers(cas, "asides"))
        written = [()] * len(graphs.sentences) if output is None else output.split(graphs.sentences)
        for number, done in enumerate(written):
            if not done and (parse := graphs.parse(number)):
                yield parse

    def parse_layers(self, cas: Cas) -> tuple[list[Layer], list[Layer]]:
        """The dependencies and the constituents. Binding one port alone chooses that parse."""
        dependencies, constituents = (self.layers(cas, p) for p in ("dependencies", "constituents"))
        own_arcs = any(layer.type.name != names.DEPENDENCY for layer in dependencies)
        own_trees = any(layer.type.name != names.CONSTITUENT for layer in constituents)
        if self.scheme == "penn" or (own_trees and not own_arcs):
            return [], constituents
        return dependencies, [] if own_arcs and not own_trees else constituents
