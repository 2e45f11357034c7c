"""How likely a structure is to be right: a logistic model over its rule and its parse.

`make confidence` fits the weights in `confidence.json`, and those in `confidence-arcs.json` for a
parser that gives the probability of each arc.
"""

import json
import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from paxflow.components.pax.features import features
from paxflow.components.pax.structure import Structure

MODEL_FILE = "confidence.json"
ARC_MODEL_FILE = "confidence-arcs.json"


@dataclass(frozen=True)
class ConfidenceModel:
    bias: float
    weights: Mapping[str, float]

    def __call__(self, structure: Structure) -> float:
        return self.probability(features(structure))

    def probability(self, present: Iterable[str]) -> float:
        odds = self.bias + sum(filter(None, map(self.weights.get, present)))
        return round(1 / (1 + math.exp(-odds)), 3)


def shipped_confidence(structure: Structure) -> float:
    """By the shipped model that suits the structure's parser."""
    return _shipped_model(ARC_MODEL_FILE if structure.arc_probabilities else MODEL_FILE)(structure)


@cache
def _shipped_model(name: str) -> ConfidenceModel:
    data = json.loads((files(__package__) / name).read_text(encoding="utf-8"))
    return ConfidenceModel(data["bias"], data["weights"])
