"""Gold data, with its sentences as documents."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from cassis import Cas

from paxflow.evaluation.benchie import BenchIe
from paxflow.evaluation.benchmark import Benchmark, Report
from paxflow.evaluation.carb import Carb
from paxflow.evaluation.gold_table import GoldTable
from paxflow.evaluation.propbank import PropBank
from paxflow.evaluation.treebank import Treebank
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem import names
from paxflow.typesystem.layer import select


class GoldKind(NamedTuple):
    """How a kind of gold data is read, and how much it counts in training."""

    read: Callable[[Path], Benchmark]
    preference: float
    """How much each of its judgements counts for the preference. Smaller data counts more."""
    confidence: float
    """And how much for the confidence."""
    judges_heads: bool
    """Whether it says plainly that the heads are right, which is what a confidence promises."""
    sees_false_verbs: bool = True
    """If not, it judges a verb that only some voters found only when they are right."""


KINDS = {
    "table": GoldKind(GoldTable, 8, 8, judges_heads=True),
    "treebank": GoldKind(Treebank, 0.75, 0.75, judges_heads=True),
    "propbank": GoldKind(PropBank, 2, 1.5, judges_heads=True, sees_false_verbs=False),
    "carb": GoldKind(Carb, 3, 5, judges_heads=False),
    "benchie": GoldKind(BenchIe, 4, 3, judges_heads=False),
}


@dataclass(frozen=True)
class Gold:
    """One gold file, with the documents that the voters annotate."""

    name: str
    kind: GoldKind
    benchmark: Benchmark
    documents: Sequence[Cas]

    def score(self, layer: str, min_confidence: float = 0.0) -> Report:
        selection = Selection((layer,), min_confidence)
        return self.benchmark.score(self.benchmark.predictions(self.documents, selection))


def gather(files: Iterable[tuple[str, Path]], pipeline: Pipeline) -> list[Gold]:
    """A sentence that several gold sets have is one document, so that it is parsed once."""
    known: dict[tuple[str, int], Cas] = {}

    def shared(document: Cas | str) -> Cas:
        assert isinstance(document, Cas)
        key = document.sofa_string, len(select(document, names.TOKEN))
        return known.setdefault(key, document)

    golds = []
    for kind, path in files:
        benchmark = KINDS[kind].read(path)
        documents = list(map(shared, benchmark.documents(pipeline)))
        golds.append(Gold(f"{kind} {path}", KINDS[kind], benchmark, documents))
    return golds


def distinct_documents(golds: Iterable[Gold]) -> list[Cas]:
    return list({id(cas): cas for gold in golds for cas in gold.documents}.values())
