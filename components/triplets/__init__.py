"""The `triplets` component: *Triplet Extraction from Sentences* (Rusu and others, 2007)."""

from collections.abc import Mapping
from typing import Literal

from cassis import Cas

from paxflow.components.english.asides import ASIDES
from paxflow.components.english.syntax import Syntax, graphs_of
from paxflow.components.triplets import linkage, minipar, treebank
from paxflow.components.triplets.annotation import write
from paxflow.pipeline.model.binding import Direction
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.provenance import writers_of

_WORD_PORTS = {
    "sentences": Port("Sentence"),
    "tokens": Port("Token"),
    "pos": Port("POS", optional=True),
    "lemmas": Port("Lemma", optional=True),
}
# Each algorithm, and the port at which it reads its parse.
_ALGORITHMS = {
    "treebank": (treebank.triplets, "constituents"),
    "link": (linkage.triplets, "links"),
    "minipar": (minipar.triplets, "dependencies"),
}


class Triplets(Component):
    """Finds subject, predicate and object by one of Rusu and others' three algorithms."""

    reads = {
        **_WORD_PORTS,
        **ASIDES,
        "constituents": Port("Constituent"),
        "links": Port("Link"),
        "dependencies": Port("Dependency"),
    }
    writes = {"pas": Port("Pas")}

    algorithm: Literal["treebank", "link", "minipar"] = "treebank"
    """It reads only the constituents, only the links, or only MiniPar's dependencies."""

    def process(self, cas: Cas) -> None:
        extract, port = _ALGORITHMS[self.algorithm]
        parse, output = self.layer(cas, port), self.layer(cas, "pas")
        words = (next(iter(self.layers(cas, name)), None) for name in _WORD_PORTS)
        syntax = Syntax(*words, arcs=None, trees=None)  # type: ignore[misc]
        flat = graphs_of(cas, "auto", syntax, self.layers(cas, "asides"))
        source = [step.id for step in writers_of(parse)] or ["input"]
        columns = zip(parse.split(flat.sentences), output.split(flat.sentences), strict=True)
        for number, (parsed, done) in enumerate(columns):
            if parsed and not done and flat.parse(number):
                for triplet in extract(flat.unrepaired(number).nodes, parsed):
                    write(output, triplet, f"rusu-{self.algorithm}", source)

    def _ports(self, direction: Direction) -> Mapping[str, Port]:
        if direction == "writes":
            return self.writes
        _, port = _ALGORITHMS[self.algorithm]
        return {**_WORD_PORTS, **ASIDES, port: self.reads[port]}
