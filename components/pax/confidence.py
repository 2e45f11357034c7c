"""How likely a structure is to be right: a logistic model over its rule and its parse.

`make confidence` fits the weights in `confidence.json`.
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


@dataclass(frozen=True)
class ConfidenceModel:
    bias: float
    weights: Mapping[str, float]

    def __call__(self, structure: Structure) -> float:
        return self.probability(features(structure))

    def probability(self, present: Iterable[str]) -> float:
        odds = self.bias + sum(filter(None, map(self.weights.get, present)))
        return round(1 / (1 + math.exp(-odds)), 3)


@cache
def shipped_model() -> ConfidenceModel:
    data = json.loads((files(__package__) / MODEL_FILE).read_text(encoding="utf-8"))
    return ConfidenceModel(data["bias"], data["weights"])
