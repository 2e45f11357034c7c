"""Fit the confidence model of `pax`, and report its cross-validated scores.

Usage: python scripts/train_confidence.py DATA

Three kinds of evidence share one set of weights. Each has a bias of its own, since each is
strict in its own way, and the shipped bias is PropBank's:
  - PropBank: are the subject and the object arguments of the verb?
  - CaRB: how much of the tuple is in a gold tuple?
  - UD English EWT train: does the gold tree give the same structure?
"""

import json
import logging
import sys
import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

import paxflow
from paxflow.components.pax import Pax, confidence
from paxflow.components.pax.structure import Structure
from paxflow.evaluation.benchmark import Benchmark, Judgement, reliability, tokenized
from paxflow.evaluation.carb import Carb
from paxflow.evaluation.propbank import PropBank
from paxflow.evaluation.treebank import gold_trees
from paxflow.pipeline.formats.writer import Selection

FOLDS = 5
PENALTY = 3.0
# The treebank is by far the largest, and sees only the parser's mistakes, not the rules'.
SOURCE_WEIGHTS = {"propbank": 1.0, "carb": 2.0, "treebank": 0.15}
MODEL = Path(__file__).parent.parent / "components" / "pax" / confidence.MODEL_FILE


@dataclass(frozen=True)
class Example:
    source: str
    fold: int
    features: list[str]
    credit: float


class Recorder(list[list[str]]):
    """Stands in for the model, and gives each structure its number in place of a confidence."""

    def __call__(self, structure: Structure) -> float:
        self.append(confidence.features(structure))
        return float(len(self) - 1)


def main(data: Path) -> None:
    logging.disable(logging.WARNING)
    pipeline, recorder = paxflow.load(), Recorder()
    (pax,) = (step.component for step in pipeline._plan.steps if isinstance(step.component, Pax))
    pax._confidence = recorder
    benchmarks: dict[str, Benchmark] = {
        "propbank": PropBank(data / "propbank" / "dev.conllu"),
        "carb": Carb(data / "carb" / "dev-gold.tsv"),
    }
    predictions = {
        n: b.predictions(b.annotate(pipeline), Selection()) for n, b in benchmarks.items()
    }
    examples = [
        Example(
            name, fold(judged.prediction.sentence), recorder[int(judged.confidence)], judged.credit
        )
        for name, benchmark in benchmarks.items()
        for judged in benchmark.score(predictions[name]).judgements
    ]
    examples += treebank_examples(data / "ud-ewt" / "train.conllu", pipeline, recorder)

    held_out = [fit([each for each in examples if each.fold != number]) for number in range(FOLDS)]
    for name, benchmark in benchmarks.items():
        rescored = [
            replace(
                p, confidence=held_out[fold(p.sentence)].probability(recorder[int(p.confidence)])
            )
            for p in predictions[name]
        ]
        report = benchmark.score(rescored)
        print(name, {measure: round(value, 3) for measure, value in report.measures.items()})
        show_reliability(report.judgements)
    print("treebank")
    show_reliability(
        [
            Judgement(held_out[each.fold].probability(each.features), each.credit, each)
            for each in examples
            if each.source == "treebank"
        ]
    )
    model = fit(examples)
    stored = {"formatVersion": 1, "bias": model.bias, "weights": model.weights}
    MODEL.write_text(json.dumps(stored, indent=1) + "\n", encoding="utf-8")


def fold(sentence: object) -> int:
    return zlib.crc32(str(sentence).encode()) % FOLDS


def treebank_examples(
    path: Path, pipeline: paxflow.Pipeline, recorder: Recorder
) -> Iterator[Example]:
    gold = [
        (
            [token.get_covered_text() for token in cas.select("Token")],
            set(map(heads, paxflow.triples(cas))),
        )
        for cas in pipeline.stream(gold_trees(path, pipeline))
    ]
    parsed = pipeline.stream(tokenized((words for words, _ in gold), pipeline))
    for cas, (_, right) in zip(parsed, gold, strict=True):
        for triple in paxflow.triples(cas):
            features = recorder[int(triple.confidence)]
            yield Example("treebank", fold(cas.sofa_string), features, heads(triple) in right)


def heads(triple: paxflow.Triple) -> tuple[Any, ...]:
    slots = triple.subject, triple.predicate, triple.object
    return (*(slot and slot.head_begin for slot in slots), triple.negated)


def fit(examples: Sequence[Example]) -> confidence.ConfidenceModel:
    """Penalised logistic regression, by Newton's method."""
    names = sorted({feature for example in examples for feature in example.features})
    columns = {name: number for number, name in enumerate([*names, *SOURCE_WEIGHTS])}
    x = np.zeros((len(examples), len(columns)))
    for row, example in zip(x, examples, strict=True):
        row[[columns[name] for name in (*example.features, example.source)]] = 1
    y = np.array([example.credit for example in examples], dtype=float)
    importance = np.array([SOURCE_WEIGHTS[example.source] for example in examples])
    penalty = np.array([PENALTY] * len(names) + [1e-3] * len(SOURCE_WEIGHTS))
    weights = np.zeros(len(columns))
    for _ in range(12):
        p = 1 / (1 + np.exp(-x @ weights))
        gradient = x.T @ (importance * (p - y)) + penalty * weights
        curvature = (x.T * (importance * p * (1 - p))) @ x + np.diag(penalty)
        weights -= np.linalg.solve(curvature, gradient)
    rounded = {name: round(float(weights[column]), 3) for name, column in columns.items()}
    return confidence.ConfidenceModel(rounded["propbank"], {name: rounded[name] for name in names})


def show_reliability(judgements: Sequence[Judgement]) -> None:
    for start, count, mean, right in reliability(judgements):
        print(
            f"  {start:.1f}-{start + 0.1:.1f}  count {count:5d}  mean {mean:.2f}  right {right:.2f}"
        )


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
