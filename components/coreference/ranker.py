"""The pronoun ranker: small networks over named features, whose scores are averaged."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from paxflow.components.linear import ModelFormat

Array = NDArray[np.float32]

SHIPPED = Path(__file__).with_name("ranker.json")
_SCALE = 200  # weights are stored as whole multiples of its inverse


class Choice(NamedTuple):
    """The features of a pronoun, and those of each alternative. The last is to have no referent."""

    shared: list[str]
    alternatives: list[list[str]]


@dataclass(frozen=True)
class Network:
    """One rectified hidden layer. `hidden` has a row for each feature."""

    hidden: Array
    output: Array


@dataclass(frozen=True)
class Ranker:
    """Gives each alternative of a choice its probability."""

    features: Sequence[str]
    networks: Sequence[Network]

    def probabilities(self, choice: Choice) -> list[float]:
        hidden, output = self._joined
        rows = [self._rows(features) for features in (choice.shared, *choice.alternatives)]
        starts = [0, *accumulate(map(len, rows[:-1]))]
        sums = np.add.reduceat(hidden[[row for each in rows for row in each]], starts)
        scores = np.maximum(sums[1:] + sums[0], 0) @ output
        odds = np.exp(scores - scores.max())
        return list(map(float, odds / odds.sum()))

    def write(self, path: Path) -> None:
        hidden = np.hstack([network.hidden for network in self.networks])
        outputs = [_as_text(network.output) for network in self.networks]
        weights = dict(zip(self.features, map(_as_text, hidden), strict=True))
        FORMAT.write(path, {"outputs": outputs, "features": weights})

    def _rows(self, features: list[str]) -> list[int]:
        """Row 0 is all zeros, and keeps the list from being empty."""
        return [0, *filter(None, map(self._numbers.get, features))]

    @cached_property
    def _numbers(self) -> dict[str, int]:
        return {feature: number for number, feature in enumerate(self.features, 1)}

    @cached_property
    def _joined(self) -> tuple[Array, Array]:
        """The mean of several networks is one wider network."""
        hidden = np.hstack([network.hidden for network in self.networks])
        output = np.concatenate([network.output for network in self.networks])
        return np.pad(hidden, ((1, 0), (0, 0))), output / np.float32(len(self.networks))


def _as_text(weights: Array) -> str:
    return " ".join(map(str, np.rint(weights * _SCALE).astype(int).tolist()))


def _from_text(text: str) -> Array:
    return np.array(text.split(), dtype=np.int32).astype(np.float32) / np.float32(_SCALE)


def _build(stored: Any) -> Ranker:
    outputs = np.stack(list(map(_from_text, stored["outputs"])))
    hidden = np.stack(list(map(_from_text, stored["features"].values())))
    parts = hidden.reshape(len(hidden), *outputs.shape).swapaxes(0, 1)
    return Ranker(list(stored["features"]), list(map(Network, parts, outputs)))


FORMAT = ModelFormat("coreference", 1, _build)
