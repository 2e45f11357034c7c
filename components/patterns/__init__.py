"""The `patterns` component."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.english.graph import Node
from paxflow.components.english.parses import ParseConsumer
from paxflow.components.patterns.candidates import Candidate, candidates_in
from paxflow.components.patterns.model import PART_WHOLE_ROLES, SHIPPED, PatternModel, Verdict
from paxflow.components.patterns.terms import first_word, term_of
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.model.binding import Direction
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.layer import Annotation, Layer


class PatternMatcher(ParseConsumer):
    """Finds a relation between nouns by its dependency paths: part-whole, or one of your own."""

    writes = {"arguments": Port("RelationArgument"), "relations": Port("PartWhole")}

    model: Path | None = None
    """A file from `paxflow train patterns`. Without one, it finds parts and wholes."""
    min_confidence: float = Field(default=0.3, ge=0, le=1)
    """Leave out what is less sure."""

    _model: PatternModel | None = PrivateAttr(default=None)

    def check(self) -> None:
        if self.model:
            self._read_model()

    def load(self) -> None:
        self._read_model()

    def provenance(self) -> Mapping[str, str]:
        return {"model": (self.model or SHIPPED).name}

    def process(self, cas: Cas) -> None:
        relations, arguments = self.layer(cas, "relations"), self.layer(cas, "arguments")
        model = self._read_model()
        known = {(each.begin, each.end): each for each in arguments}
        for parse in self.parses(cas, relations):
            for found, verdict in _relations(model, parse.nodes, self.min_confidence):
                x = _argument(found.x, found.y, arguments, known)
                y = _argument(found.y, found.x, arguments, known)
                relations.add(
                    min(x.begin, y.begin),
                    max(x.end, y.end),
                    **dict(zip(model.roles, (x, y), strict=True)),
                    subtype=verdict.subtype or None,
                    pattern=found.pattern,
                    confidence=round(verdict.confidence, 3),
                )

    def _ports(self, direction: Direction) -> Mapping[str, Port]:
        """A model of another relation has its own type, with its roles as features."""
        if direction == "writes" and self.model:
            with suppress(ConfigError):  # `check` reports it
                if (model := self._read_model()).roles != PART_WHOLE_ROLES:
                    roles = dict.fromkeys(model.roles, "uima.tcas.Annotation")
                    features = {**roles, "subtype": str, "pattern": str, "confidence": float}
                    return {**self.writes, "relations": Port(model.layer, features=features)}
        return super()._ports(direction)

    def _read_model(self) -> PatternModel:
        if self._model is None:
            self._model = PatternModel.read(self.model or SHIPPED)
        return self._model


def _relations(
    model: PatternModel, sentence: Sequence[Node], min_confidence: float
) -> Iterator[tuple[Candidate, Verdict]]:
    """Two nouns are related one way round at most."""
    for both_ways in candidates_in(sentence):
        judged = [(c, verdict) for c in both_ways if (verdict := model.judge(c, min_confidence))]
        if judged:
            yield max(judged, key=lambda each: each[1].confidence)


def _argument(
    noun: Node, other: Node, layer: Layer, known: dict[tuple[int, int], Annotation]
) -> Annotation:
    """Relations share an argument that has the same span."""
    span = first_word(noun, other).token.begin, noun.token.end
    if span not in known:
        known[span] = layer.add(*span, head=noun.token, term=term_of(noun))
    return known[span]
