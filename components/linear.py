"""Linear models over named features, and their JSON files. This is a library, not a component.

`paxflow.training.regression` fits them. Applying one needs only the standard library.
"""

import json
import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, Self, TypeVar

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.decoding import decode

Model = TypeVar("Model")
Features = Iterable[str] | Mapping[str, float]
"""The names of the features that are present, or a value for each name."""

_MALFORMED = (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError)


def feature_values(features: Features) -> Mapping[str, float]:
    """A name that is listed twice counts once."""
    return features if isinstance(features, Mapping) else dict.fromkeys(features, 1.0)


@dataclass(frozen=True)
class LinearModel:
    """A bias, and a weight for each feature. Unknown features weigh nothing."""

    bias: float
    weights: Mapping[str, float]

    def score(self, features: Features) -> float:
        weights, values = self.weights, feature_values(features)
        return self.bias + sum(weights[name] * values[name] for name in values if name in weights)

    def probability(self, features: Features) -> float:
        return (1 + math.tanh(self.score(features) / 2)) / 2

    def to_json(self) -> dict[str, Any]:
        return {"bias": self.bias, "weights": dict(sorted(self.weights.items()))}

    @classmethod
    def from_json(cls, stored: Any) -> Self:
        bias, weights = stored["bias"], stored["weights"]
        if not all(map(math.isfinite, (bias, *weights.values()))):
            raise ValueError("a weight is not finite")
        return cls(bias, weights)


def class_probabilities(models: Mapping[str, LinearModel], features: Features) -> dict[str, float]:
    """The softmax of one model for each class."""
    values = feature_values(features)
    scores = {label: model.score(values) for label, model in models.items()}
    highest = max(scores.values())
    odds = {label: math.exp(score - highest) for label, score in scores.items()}
    total = sum(odds.values())
    return {label: each / total for label, each in odds.items()}


@dataclass(frozen=True)
class ModelFormat(Generic[Model]):
    """The JSON file that `paxflow train TRAINER` writes. `build` makes a model of its content."""

    trainer: str
    version: int
    build: Callable[[Any], Model]

    def read(self, path: Path) -> Model:
        """Whatever `build` raises over missing or mistyped content becomes a ConfigError."""
        remedy = f"Give a file that `paxflow train {self.trainer}` wrote."
        try:
            stored = json.loads(decode(path.read_bytes(), str(path)))
            is_ours = stored["model"] == self.trainer
            if is_ours and stored["formatVersion"] == self.version:
                return self.build(stored)
            is_newer = is_ours and stored["formatVersion"] > self.version
        except OSError as error:
            raise ConfigError(f"cannot read {path}: {error.strerror}. {remedy}") from None
        except _MALFORMED:
            is_newer = False
        if is_newer:
            version = stored["formatVersion"]
            raise ConfigError(
                f"{path} has the format version {version}. Upgrade paxflow to read it."
            )
        raise ConfigError(f"{path} is not a {self.trainer} model. {remedy}")

    def write(self, path: Path, content: Mapping[str, Any]) -> None:
        stored = {"model": self.trainer, "formatVersion": self.version, **content}
        path.write_text(json.dumps(stored, indent=1, ensure_ascii=False) + "\n", encoding="utf-8")
