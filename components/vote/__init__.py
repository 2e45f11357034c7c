"""The `vote` component."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.vote.annotation import Annotator
from paxflow.components.vote.ballot import Ballot, ballots
from paxflow.components.vote.election import Strategy, elect, outbid
from paxflow.components.vote.weights import SHIPPED, Rater, Weights
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port


class Vote(Component):
    """Makes one PAS layer of several, with a confidence that reflects how far they agree."""

    reads = {"sentences": Port("Sentence"), "candidates": Port("Pas", many=True)}
    writes = {"pas": Port("Pas")}

    strategy: Strategy = "learned"
    """Keep what the weights find likely, or what most, all or any of the voters propose."""
    threshold: float = Field(default=0.4, ge=0, le=1)
    """The least confidence that `learned` keeps."""
    weights: Path | None = None
    """A file from `paxflow train vote`, to use instead of the shipped weights."""

    _weights: Weights = PrivateAttr()

    def check(self) -> None:
        self._weights = Weights.read(self.weights or SHIPPED)

    def provenance(self) -> Mapping[str, str]:
        return {"model": f"{self.strategy}, {(self.weights or SHIPPED).name}"}

    def process(self, cas: Cas) -> None:
        self.decide(cas, self._weights.ratings)

    def decide(self, cas: Cas, rate: Rater) -> None:
        """Vote on the sentences that have no result yet."""
        output = self.layer(cas, "pas")
        annotator, done = Annotator(output), output.split(list(self.layer(cas, "sentences")))
        for ballot, result in zip(self.ballots(cas), done, strict=True):
            if not result:
                ratings = rate(ballot)
                elected = elect(ballot, ratings, self.strategy, self.threshold)
                annotator.add(elected, outbid(elected, ratings))

    def ballots(self, cas: Cas) -> Iterator[Ballot]:
        return ballots(self.layers(cas, "candidates"), list(self.layer(cas, "sentences")))
