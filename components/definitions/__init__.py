"""The `definitions` component, after Fahmi and Bouma (2006)."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.definitions.candidates import Candidate, candidates_in
from paxflow.components.definitions.features import Context, features_of
from paxflow.components.definitions.glosses import hypernym_words
from paxflow.components.definitions.model import FORMAT, SHIPPED, accepted
from paxflow.components.english.graph import Node
from paxflow.components.english.parses import PARSE_PORTS, ParseConsumer
from paxflow.components.linear import LinearModel
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.layer import Annotation, Layer, group

Found = tuple[Annotation, list[Candidate], Context]
"""A sentence, its candidates, and what else is known of it."""


class DefinitionFinder(ParseConsumer):
    """Marks the sentences that define a term, with the term, its hypernym and the gloss."""

    reads = {**PARSE_PORTS, "entities": Port("NamedEntity", optional=True)}
    writes = {"definitions": Port("Definition")}

    model: Path | None = None
    """A file from `paxflow train definitions`, to use instead of the shipped model."""
    threshold: float = Field(default=0.5, ge=0, le=1)
    """The least confidence that is kept. Lower it to find more definitions, and more mistakes."""

    _classifier: LinearModel = PrivateAttr()

    def check(self) -> None:
        self._classifier = FORMAT.read(self.model or SHIPPED)

    def provenance(self) -> Mapping[str, str]:
        return {"model": (self.model or SHIPPED).name}

    def process(self, cas: Cas) -> None:
        output, probability = self.layer(cas, "definitions"), self._classifier.probability
        phrases = Layer(cas, output.type.get_feature("term").rangeType)
        for sentence, found, context in self.candidates(cas, output):
            rated = [(each, probability(features_of(each, context))) for each in found]
            for candidate, confidence in accepted(rated, self.threshold):
                hypernym = candidate.hypernym
                output.add(
                    sentence.begin,
                    sentence.end,
                    term=_add(phrases, candidate.term, candidate.term_words),
                    hypernym=hypernym and _add(phrases, hypernym, hypernym_words(hypernym)),
                    gloss=_add(phrases, candidate.gloss, candidate.gloss_words),
                    rule=candidate.rule,
                    confidence=round(confidence, 3),
                )

    def candidates(self, cas: Cas, output: Layer | None = None) -> Iterator[Found]:
        """The sentences that have candidates, and nothing in the output layer if one is given."""
        parses = [parse for parse in self.parses(cas, output) if parse.scheme]
        names = [name for layer in self.layers(cas, "entities") for name in layer]
        by_sentence = group(names, [parse.sentence for parse in parses])
        first = next(iter(self.layer(cas, "sentences")), None)
        for parse, entities in zip(parses, by_sentence, strict=True):
            if found := candidates_in(parse.nodes):
                is_later = first is not None and parse.sentence.begin >= first.end
                yield parse.sentence, found, Context(is_later, entities)


def _add(layer: Layer, head: Node, words: Sequence[Node]) -> Annotation:
    return layer.add(words[0].token.begin, words[-1].token.end, head=head.token, lemma=head.lemma)
