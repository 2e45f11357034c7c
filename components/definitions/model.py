"""The classifier's file, and its choice among a sentence's candidates."""

from collections.abc import Iterable
from pathlib import Path

from paxflow.components.definitions.candidates import Candidate
from paxflow.components.linear import LinearModel, ModelFormat

SHIPPED = Path(__file__).with_name("english.json")
# A model's weights go by the features' names, so a change to those needs a new version.
FORMAT = ModelFormat("definitions", 1, LinearModel.from_json)

Rated = tuple[Candidate, float]


def accepted(rated: Iterable[Rated], threshold: float) -> list[Rated]:
    """The likely candidates, in text order. A verb defines one term, and a term is defined once."""
    kept: list[Rated] = []
    for candidate, confidence in sorted(rated, key=lambda pair: -pair[1]):
        rivals = (candidate.verb is other.verb or candidate.term is other.term for other, _ in kept)
        if confidence >= threshold and not any(rivals):
            kept.append((candidate, confidence))
    return sorted(kept, key=lambda pair: pair[0].term.index)
