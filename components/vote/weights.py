"""The vote's logistic model, and its file."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Self

from paxflow.components.vote.ballot import Ballot, Proposal
from paxflow.components.vote.features import Features, features
from paxflow.pipeline.errors import ConfigError

SHIPPED = Path(__file__).with_name("weights.json")
_FORMAT_VERSION = 1
_REMEDY = "Give a file that `paxflow train vote` wrote."


@dataclass(frozen=True)
class Weights:
    bias: float
    weights: Mapping[str, float]

    @classmethod
    def read(cls, path: Path) -> Self:
        try:
            stored = json.loads(path.read_bytes())
            version = stored["formatVersion"]
            if version == _FORMAT_VERSION:
                weights = {name: _number(value) for name, value in stored["weights"].items()}
                return cls(_number(stored["bias"]), weights)
        except OSError as error:
            raise ConfigError(f"cannot read {path}: {error.strerror}. {_REMEDY}") from None
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise ConfigError(f"{path} holds no weights for a vote. {_REMEDY}") from None
        raise ConfigError(f"{path} has the format version {version}. Upgrade paxflow to read it.")

    def write(self, path: Path) -> None:
        weights = {name: round(weight, 3) for name, weight in sorted(self.weights.items())}
        stored = {"formatVersion": _FORMAT_VERSION, "bias": round(self.bias, 3), "weights": weights}
        path.write_text(json.dumps(stored, indent=1) + "\n", encoding="utf-8")

    def confidences(self, ballot: Ballot) -> dict[Proposal, float]:
        """The chance that each proposal is right. A voter goes by its id, or else its component."""
        names = {v: v.step if v.step in self._known else v.component for v in ballot.voters}
        return {each: self.chance(features(each, ballot, names)) for each in ballot.proposals}

    def chance(self, present: Features) -> float:
        odds = self.bias + sum(self.weights.get(name, 0) * value for name, value in present.items())
        return (1 + math.tanh(odds / 2)) / 2

    @cached_property
    def _known(self) -> set[str]:
        return {name.partition("@")[2] for name in self.weights}


def _number(value: float) -> float:
    if not math.isfinite(value):
        raise ValueError(value)
    return value
