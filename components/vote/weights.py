"""The vote's two linear models, and their file."""

import json
import math
from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from statistics import fmean
from typing import NamedTuple, Self

from paxflow.components.vote.ballot import Ballot, Proposal
from paxflow.components.vote.features import Agreement, Features
from paxflow.components.vote.voters import Voter
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.decoding import decode
from paxflow.typesystem.alignment import Predicate

SHIPPED = Path(__file__).with_name("weights.json")
_FORMAT_VERSION = 1
_MODELS = ("preference", "confidence")
_REMEDY = "Give a file that `paxflow train vote` wrote."


class Rating(NamedTuple):
    """The scores that the weights give one proposal."""

    preference: float
    """Of the proposals for one predicate, the one with the most is the best."""
    confidence: float
    """The chance that it is right."""


Rater = Callable[[Ballot], Mapping[Proposal, Rating]]


@dataclass(frozen=True)
class Weights:
    """Two linear models: one prefers a proposal to its rivals, the other gives its confidence."""

    preference: Mapping[str, float] = field(default_factory=dict)
    confidence: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def read(cls, path: Path) -> Self:
        try:
            stored = json.loads(decode(path.read_bytes(), str(path)))
            version = stored["formatVersion"]
            if version == _FORMAT_VERSION:
                return cls(*(_numbers(stored[model]) for model in _MODELS))
        except OSError as error:
            raise ConfigError(f"cannot read {path}: {error.strerror}. {_REMEDY}") from None
        except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
            raise ConfigError(f"{path} holds no weights for a vote. {_REMEDY}") from None
        raise ConfigError(f"{path} has the format version {version}. Upgrade paxflow to read it.")

    def write(self, path: Path) -> None:
        models = {model: _rounded(getattr(self, model)) for model in _MODELS}
        stored = json.dumps({"formatVersion": _FORMAT_VERSION, **models}, indent=1)
        path.write_text(stored + "\n", encoding="utf-8")

    def ratings(self, ballot: Ballot) -> dict[Proposal, Rating]:
        """A voter goes by its step's id if the weights know that, and else by its component."""
        names = {v: v.step if v.step in self._known else v.component for v in ballot.voters}
        alone = {p: self._rate(Agreement(p, ballot).features(names)) for p in ballot.proposals}
        standing = _standing(alone)
        return {
            proposal: Rating(preference + standing[proposal.voter], confidence)
            for proposal, (preference, confidence) in alone.items()
        }

    def _rate(self, features: Features) -> Rating:
        preference, odds = (
            sum(model.get(name, 0) * value for name, value in features.items())
            for model in (self.preference, self.confidence)
        )
        return Rating(preference, (1 + math.tanh(odds / 2)) / 2)

    @cached_property
    def _known(self) -> set[str]:
        return {name.partition("@")[2] for name in self.confidence}


def _standing(ratings: Mapping[Proposal, Rating]) -> dict[Voter, float]:
    """How far each voter leads on the sentence. One who got the rest right is the better bet."""
    best: dict[Predicate, dict[Voter, float]] = defaultdict(dict)
    for proposal in sorted(ratings, key=ratings.__getitem__):
        best[proposal.claim.predicate][proposal.voter] = ratings[proposal].preference
    leads = defaultdict(list)
    for preferences in best.values():
        for voter, preference in preferences.items():
            leads[voter].append(preference - fmean(preferences.values()))
    return {voter: fmean(own) for voter, own in leads.items()}


def _numbers(weights: Mapping[str, float]) -> Mapping[str, float]:
    if not all(map(math.isfinite, weights.values())):
        raise ValueError(weights)
    return weights


def _rounded(weights: Mapping[str, float]) -> dict[str, float]:
    return {name: short for name, weight in sorted(weights.items()) if (short := round(weight, 3))}
