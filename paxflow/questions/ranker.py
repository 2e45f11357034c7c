"""The trained ranker, and its file of plain arrays."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from itertools import count, takewhile
from pathlib import Path
from typing import Any, NamedTuple, Self

import numpy as np

from paxflow.pipeline.errors import ConfigError
from paxflow.questions.network import Layer, Network, Rows
from paxflow.questions.vectors import MODELS, Floats

SHIPPED = MODELS / "ranker.npz"
FORMAT_VERSION = 1
"""A change to the features needs a new version."""

_STEP = 2**-8
"""Weights are rounded to this, so that they compress well."""


class Ensemble(NamedTuple):
    """Networks that were fitted alike from different seeds."""

    networks: Sequence[Network]

    def scores(self, levels: Sequence[Rows]) -> Floats:
        return np.asarray(np.mean([each.scores(levels) for each in self.networks], axis=0))


@dataclass(frozen=True)
class Ranker:
    """Three stages, each of which looks closer at fewer sentences."""

    retrieval: Ensemble
    sentences: Ensemble
    spans: Ensemble

    @classmethod
    def read(cls, path: Path = SHIPPED) -> Self:
        try:
            with np.load(path, allow_pickle=False) as stored:
                arrays = {name: _widened(array) for name, array in stored.items()}
            if arrays["formatVersion"] == FORMAT_VERSION:
                return cls(*(_ensemble(arrays, stage.name) for stage in fields(cls)))
        except Exception:  # a damaged archive raises errors of many kinds
            pass
        raise ConfigError(f"{path} is damaged, or of another version. Install paxflow again.")

    def write(self, path: Path) -> None:
        arrays: dict[str, Any] = {"formatVersion": np.array(FORMAT_VERSION)}
        for stage in fields(self):
            for member, network in enumerate(getattr(self, stage.name).networks):
                arrays[f"{stage.name} {member} output"] = network.output
                for level, layer in enumerate(network.layers):
                    place = f"{stage.name} {member} {level}"
                    arrays |= {f"{place} {name}": array for name, array in vars(layer).items()}
        np.savez_compressed(path, **{name: _narrowed(array) for name, array in arrays.items()})


def _ensemble(arrays: dict[str, Any], stage: str) -> Ensemble:
    def network(member: str) -> Network:
        levels = takewhile(
            lambda place: f"{place} bias" in arrays, (f"{member} {n}" for n in count())
        )
        layers = [Layer(*(arrays[f"{at} {each.name}"] for each in fields(Layer))) for at in levels]
        return Network(layers, arrays[f"{member} output"])

    members = takewhile(lambda name: f"{name} output" in arrays, (f"{stage} {n}" for n in count()))
    return Ensemble(list(map(network, members)))


def _narrowed(array: Any) -> Any:
    if array.dtype.kind != "f":
        return array.astype(np.int32)
    return (np.round(array / _STEP) * _STEP + 0.0).astype(np.float16)


def _widened(array: Any) -> Any:
    return array.astype(np.float32 if array.dtype.kind == "f" else np.int64)
