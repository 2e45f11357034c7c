"""A relation's patterns and pairs, the classifier that may come with them, and their file."""

import keyword
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, Self

from pydantic import TypeAdapter

from paxflow.components.linear import LinearModel, ModelFormat, class_probabilities
from paxflow.components.patterns.candidates import Candidate
from paxflow.components.patterns.features import features_of

SHIPPED = Path(__file__).with_name("part-whole.json")
PART_WHOLE = "paxflow.type.PartWhole"
PART_WHOLE_ROLES = ("part", "whole")

_ROLE = re.compile("[a-z][a-z0-9]*")
# What annotations, and the columns of the table of pairs, are called already.
_TAKEN = (
    *("begin", "confidence", "count", "end", "example", "get", "pattern", "reliability"),
    *("seed", "self", "set", "sofa", "subtype", "type", "value"),
)


@dataclass(frozen=True)
class Pattern:
    """A path that states the relation. `count` is its frequency in the corpus."""

    pattern: str
    subtype: str
    reliability: float
    confidence: float
    """That of a match whose pair the model does not have."""
    count: int
    example: str


@dataclass(frozen=True)
class RelatedPair:
    """Two terms in the relation. `count` is how often the model's patterns join them."""

    x: str
    y: str
    subtype: str
    reliability: float
    count: int
    seed: bool
    example: str


class Verdict(NamedTuple):
    confidence: float
    subtype: str


@dataclass(frozen=True)
class Classifier:
    """Judges a candidate in its sentence, and takes the patterns and pairs as evidence."""

    relation: LinearModel
    subtypes: Mapping[str, LinearModel]
    classes: Sequence[Sequence[str]]
    """For each level of detail, its classes of nouns. White space separates a class's nouns."""

    @cached_property
    def classes_by_noun(self) -> dict[str, list[str]]:
        by_noun: dict[str, list[str]] = {}
        for level, classes in enumerate(self.classes):
            for number, nouns in enumerate(classes):
                for noun in nouns.split():
                    by_noun.setdefault(noun, []).append(f"{level}.{number}")
        return by_noun

    def to_json(self) -> dict[str, Any]:
        subtypes = {name: model.to_json() for name, model in self.subtypes.items()}
        return {"classes": self.classes, "relation": self.relation.to_json(), "subtypes": subtypes}

    @classmethod
    def from_json(cls, stored: Any) -> Self:
        subtypes = {name: LinearModel.from_json(each) for name, each in stored["subtypes"].items()}
        classes = TypeAdapter(list[list[str]]).validate_python(stored["classes"])
        return cls(LinearModel.from_json(stored["relation"]), subtypes, classes)


@dataclass(frozen=True)
class PatternModel:
    """What `paxflow train patterns` writes, and `patterns` applies. The best entries come first."""

    roles: tuple[str, str]
    """What X and Y are called."""
    patterns: Sequence[Pattern]
    pairs: Sequence[RelatedPair]
    classifier: Classifier | None = None

    @classmethod
    def read(cls, path: Path) -> "PatternModel":
        return _FORMAT.read(path)

    def write(self, path: Path) -> None:
        patterns, pairs = (list(map(asdict, each)) for each in (self.patterns, self.pairs))
        classifier = {"classifier": self.classifier.to_json()} if self.classifier else {}
        _FORMAT.write(
            path, {"roles": self.roles, "patterns": patterns, "pairs": pairs, **classifier}
        )

    @property
    def layer(self) -> str:
        """The roles `cause` and `effect` give `CauseEffect`."""
        return "".join(role.capitalize() for role in self.roles)

    def judge(self, candidate: Candidate, min_confidence: float) -> Verdict | None:
        """None unless the relation holds with that confidence."""
        verdict = (
            self._classify(candidate, min_confidence) if self.classifier else self._match(candidate)
        )
        return verdict if verdict and verdict.confidence >= min_confidence else None

    def features(self, candidate: Candidate, classes: Mapping[str, Sequence[str]]) -> Iterator[str]:
        yield from features_of(candidate, classes)
        pattern, pair = self._patterns.get(candidate.pattern), self._pairs.get(candidate.pair)
        if pattern:
            yield from ("known pattern", f"known pattern={pattern.subtype}")
        if pair:
            yield from ("known pair", f"known pair={pair.subtype}")
        if candidate.pair[::-1] in self._pairs:
            yield "known pair, reversed"

    def _match(self, candidate: Candidate) -> Verdict | None:
        if not (pattern := self._patterns.get(candidate.pattern)):
            return None
        if not (pair := self._pairs.get(candidate.pair)):
            return Verdict(pattern.confidence, pattern.subtype)
        return Verdict((1 + pattern.confidence) / 2, pair.subtype)

    def _classify(self, candidate: Candidate, min_confidence: float) -> Verdict | None:
        assert self.classifier
        features = dict.fromkeys(self.features(candidate, self.classifier.classes_by_noun), 1.0)
        if (confidence := self.classifier.relation.probability(features)) < min_confidence:
            return None
        subtypes = class_probabilities(self.classifier.subtypes, features)
        return Verdict(confidence, max(subtypes, key=subtypes.__getitem__))

    @cached_property
    def _patterns(self) -> dict[str, Pattern]:
        """Several subtypes may have a pattern. It goes to that for which it is the surest."""
        return {each.pattern: each for each in sorted(self.patterns, key=lambda p: p.confidence)}

    @cached_property
    def _pairs(self) -> dict[tuple[str, str], RelatedPair]:
        return {(each.x, each.y): each for each in reversed(self.pairs)}


def is_role(name: str) -> bool:
    """Whether a feature of the relation's annotations can have this name."""
    return bool(_ROLE.fullmatch(name)) and name not in _TAKEN and not keyword.iskeyword(name)


def _model_of(stored: Any) -> PatternModel:
    """Users may edit the file, so all of it is checked."""
    x, y = stored["roles"]
    if x == y or not (is_role(x) and is_role(y)):
        raise ValueError("these cannot be roles")
    patterns = TypeAdapter(list[Pattern]).validate_python(stored["patterns"])
    if not all(0 <= each.confidence <= 1 for each in patterns):
        raise ValueError("a confidence is no probability")
    pairs = TypeAdapter(list[RelatedPair]).validate_python(stored["pairs"])
    classifier = Classifier.from_json(stored["classifier"]) if "classifier" in stored else None
    return PatternModel((x, y), patterns, pairs, classifier)


_FORMAT = ModelFormat("patterns", 1, _model_of)
