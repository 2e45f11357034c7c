"""The `pax` component."""

from collections.abc import Callable
from itertools import chain
from operator import attrgetter

from cassis import Cas
from pydantic import PrivateAttr

from paxflow.components.english.cues import Kind, default_lexicon
from paxflow.components.english.graph import Node
from paxflow.components.english.parses import PARSE_PORTS, Parse, ParseConsumer
from paxflow.components.pax.annotation import Annotator
from paxflow.components.pax.confidence import shipped_confidence
from paxflow.components.pax.extractor import extract
from paxflow.components.pax.structure import Structure
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.layer import elements
from paxflow.typesystem.provenance import is_present, writers_of


class Pax(ParseConsumer):
    """Turns any parser's dependencies or trees into predicate-argument structures."""

    reads = {
        **PARSE_PORTS,
        "negations": Port("Negation", optional=True),
        "probabilities": Port("ArcProbability", optional=True),
    }
    writes = {"pas": Port("Pas")}

    noun_phrases: bool = True
    """Also give what noun phrases say: appositions, titles and modifiers."""

    _confidence: Callable[[Structure], float] = PrivateAttr(
        default_factory=lambda: shipped_confidence
    )

    def use_confidence(self, model: Callable[[Structure], float]) -> None:
        """Replace the shipped confidence model, as cross-validation must."""
        self._confidence = model

    def process(self, cas: Cas) -> None:
        output = self.layer(cas, "pas")
        annotator = Annotator(output, self._confidence)
        parsers = [step for layer in chain(*self.parse_layers(cas)) for step in writers_of(layer)]
        cue_tokens, probabilities = self._cue_tokens(cas), self._arc_probabilities(cas)
        with output.in_bulk(), annotator.arguments.in_bulk():
            for parse in filter(attrgetter("scheme"), self.parses(cas, output)):
                structures = extract(
                    parse.nodes, _cues(parse, cue_tokens), _of_words(parse, probabilities)
                )
                wanted = [each for each in structures if self.noun_phrases or each.kind == "clause"]
                sources = [step.id for step in parsers if step.scheme in (parse.scheme, None)]
                annotator.add(wanted, sources or ["input"])

    def _cue_tokens(self, cas: Cas) -> set[int] | None:
        """The ids of the tokens that are whole-word cues, or None if nothing looked for any."""
        for layer in self.layers(cas, "negations"):
            if is_present(layer):
                return {
                    id(token)
                    for negation in layer
                    for token in elements(negation.cue)
                    if negation.end - negation.begin >= token.end - token.begin
                }
        return None

    def _arc_probabilities(self, cas: Cas) -> dict[int, float]:
        """By the id of the dependent token, for the parse that this step reads."""
        rated = [each for layer in self.layers(cas, "probabilities") for each in layer]
        layers = self.parse_layers(cas)[0] if rated else []
        arcs = {id(arc) for layer in layers for arc in layer}
        return {id(each.arc.Dependent): each.value for each in rated if id(each.arc) in arcs}


def _of_words(parse: Parse, probabilities: dict[int, float]) -> list[float]:
    """Empty for a sentence that some other parser analysed."""
    tokens = [id(node.token) for node in parse.nodes] if probabilities else []
    is_rated = any(token in probabilities for token in tokens)
    return [probabilities.get(token, 1.0) for token in tokens] if is_rated else []


def _cues(parse: Parse, cue_tokens: set[int] | None) -> set[Node]:
    """The words that may deny a structure. *cannot rule out X* is no negation of X, but is one."""
    cues = {node for node in parse.nodes if id(node.token) in cue_tokens} if cue_tokens else set()
    for cue in default_lexicon().find(parse.nodes):
        if cue.kind is Kind.CANCELLING:
            cues.update(node for node in cue.nodes if not node.is_verb)
        elif cue_tokens is None and cue.kind is not Kind.AFFIXAL:
            cues.update(cue.nodes)
    return cues
