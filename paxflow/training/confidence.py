"""Fitting the confidence model of `pax`.

Three kinds of evidence share one set of weights:
  - PropBank: are the subject and the object arguments of the verb?
  - CaRB: how much of the tuple is in a gold tuple?
  - GUM: does the gold tree give the same structure as the parser's?
Each has a bias of its own, since each is strict in its own way. The scores are then scaled to be
probabilities on held-out PropBank and GUM examples, which are plainly right or wrong.
"""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from paxflow.components.pax import Pax
from paxflow.components.pax.confidence import ConfidenceModel
from paxflow.components.pax.features import features
from paxflow.components.pax.structure import Structure
from paxflow.evaluation.benchmark import Benchmark, Judgement, Report, tokenized
from paxflow.evaluation.carb import Carb
from paxflow.evaluation.propbank import PropBank
from paxflow.evaluation.treebank import gold_trees
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.config import read_config
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.pipeline.model.plan import make_plan
from paxflow.training.folds import FOLDS, fold_of
from paxflow.training.regression import logistic_regression
from paxflow.typesystem.layer import Annotation
from paxflow.typesystem.structures import Triple, triples

PENALTY = 100.0
NO_PENALTY = 1e-3
RAREST_FEATURE = 10
# The treebank sees only the parser's mistakes, not the rules'.
SOURCE_WEIGHTS = {"propbank": 1.0, "carb": 4.0, "gum": 0.4}
CALIBRATING_SOURCES = ("propbank", "gum")


@dataclass(frozen=True)
class Example:
    source: str
    fold: int
    features: list[str]
    credit: float


class Recorder(list[list[str]]):
    """Stands in for the model, and gives each structure its number in place of a confidence."""

    def __call__(self, structure: Structure) -> float:
        self.append(features(structure))
        return float(len(self) - 1)

    def features_of(self, number: float) -> list[str]:
        return self[int(number)]


class Evidence:
    """A pipeline's structures, as the three kinds of gold data judge them."""

    def __init__(self, config: str, propbank: Path, carb: Path, treebank: Sequence[Path]) -> None:
        pipeline, self.recorder = recording_pipeline(config)
        self.benchmarks: dict[str, Benchmark] = {
            "propbank": PropBank(propbank),
            "carb": Carb(carb),
        }
        self.predictions = {
            name: benchmark.predictions(benchmark.annotate(pipeline), Selection())
            for name, benchmark in self.benchmarks.items()
        }
        self.examples = [
            Example(name, fold(j.pas), self.recorder.features_of(j.confidence), j.credit)
            for name, benchmark in self.benchmarks.items()
            for j in benchmark.score(self.predictions[name]).judgements
        ]
        for path in treebank:
            self.examples += treebank_examples(path, pipeline, self.recorder)

    def held_out_models(self) -> list[ConfidenceModel]:
        """For each fold, a model that has not seen it."""
        return [train([each for each in self.examples if each.fold != n]) for n in range(FOLDS)]

    def cross_validated(self) -> dict[str, Report]:
        """Each source's scores, with confidences from the models that have not seen it."""
        models = self.held_out_models()

        def confidence(pas: Annotation) -> float:
            return models[fold(pas)].probability(self.recorder.features_of(pas.confidence))

        reports = {}
        for name, benchmark in self.benchmarks.items():
            rated = [replace(p, confidence=confidence(p.pas)) for p in self.predictions[name]]
            reports[name] = benchmark.score(rated)
        treebank = (each for each in self.examples if each.source == "gum")
        judged = [Judgement(models[e.fold].probability(e.features), e.credit, e) for e in treebank]
        return reports | {"gum": Report(judgements=judged)}


def recording_pipeline(config: str) -> tuple[Pipeline, Recorder]:
    plan, recorder = make_plan(read_config(config)), Recorder()
    (pax,) = (step.component for step in plan.steps if isinstance(step.component, Pax))
    pax.use_confidence(recorder)
    return Pipeline(plan), recorder


def fold(pas: Annotation) -> int:
    """Each document is one sentence."""
    return fold_of(pas.sofa.sofaString)


def treebank_examples(path: Path, pipeline: Pipeline, recorder: Recorder) -> Iterator[Example]:
    gold = list(pipeline.stream(gold_trees(path, pipeline)))
    words = ([token.get_covered_text() for token in cas.select("Token")] for cas in gold)
    for parsed, tree in zip(pipeline.stream(tokenized(words, pipeline)), gold, strict=True):
        right = set(map(heads, triples(tree)))
        for triple in triples(parsed):
            described = recorder.features_of(triple.confidence)
            yield Example("gum", fold_of(parsed.sofa_string), described, heads(triple) in right)


def heads(triple: Triple) -> tuple[int | None, ...]:
    slots = triple.subject, triple.predicate, triple.object
    return (*(slot.head_begin if slot else None for slot in slots), triple.negated)


def train(examples: Sequence[Example]) -> ConfidenceModel:
    """Fit the weights, and scale them by how they do on examples that they have not seen."""
    scored: list[tuple[Example, float]] = []
    for number in {each.fold for each in examples}:
        weights = fit_weights([each for each in examples if each.fold != number])
        scored += (
            (each, sum(weights.get(name, 0.0) for name in (*each.features, "propbank")))
            for each in examples
            if each.fold == number and each.source in CALIBRATING_SOURCES
        )
    slope, shift = fit_scale(scored)
    weights = fit_weights(examples)
    scaled = {
        name: round(slope * w, 3) for name, w in weights.items() if name not in SOURCE_WEIGHTS
    }
    return ConfidenceModel(round(slope * weights["propbank"] + shift, 3), scaled)


def fit_weights(examples: Sequence[Example]) -> dict[str, float]:
    """A weight for each common feature, and a bias for each source."""
    counts = Counter(feature for example in examples for feature in example.features)
    names = sorted(name for name, count in counts.items() if count >= RAREST_FEATURE)
    columns = {name: number for number, name in enumerate([*names, *SOURCE_WEIGHTS])}
    x = np.zeros((len(examples), len(columns)))
    for row, example in zip(x, examples, strict=True):
        row[[columns[name] for name in (*example.features, example.source) if name in columns]] = 1
    weights = logistic_regression(
        x,
        np.array([example.credit for example in examples], dtype=float),
        importance=np.array([SOURCE_WEIGHTS[example.source] for example in examples]),
        penalty=np.array([PENALTY] * len(names) + [NO_PENALTY] * len(SOURCE_WEIGHTS)),
    )
    return dict(zip(columns, map(float, weights), strict=True))


def fit_scale(scored: Sequence[tuple[Example, float]]) -> tuple[float, float]:
    """Platt's slope and shift, with each source counting as much as the other."""
    sizes = Counter(example.source for example, _ in scored)
    slope, shift = logistic_regression(
        np.array([(score, 1.0) for _, score in scored]),
        np.array([example.credit for example, _ in scored], dtype=float),
        importance=np.array([len(scored) / sizes[example.source] for example, _ in scored]),
        penalty=np.array([NO_PENALTY] * 2),
    )
    return float(slope), float(shift)


def save(model: ConfidenceModel, path: Path) -> None:
    stored = {"formatVersion": 1, "bias": model.bias, "weights": model.weights}
    path.write_text(json.dumps(stored, indent=1) + "\n", encoding="utf-8")
