"""A model's bootstrapped pairs against WordNet's meronyms, which lack many true pairs."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from cassis import Cas

from paxflow.components.patterns import PatternMatcher
from paxflow.components.patterns.model import PART_WHOLE, SHIPPED, PatternModel, RelatedPair
from paxflow.evaluation import files
from paxflow.evaluation.benchmark import Benchmark, Mistake, Report
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.config import PipelineConfig
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.pipeline.model.plan import make_plan

BEST_PAIRS = 500


class PartWholePairs(Benchmark):
    """Scores the best pairs, seeds apart. A pair is judged if the gold data has both terms."""

    layer = PART_WHOLE
    default_pipeline = "part-whole"

    def __init__(self, gold: Path) -> None:
        rows = files.records(gold, ("part", "whole"))
        self._gold = {(row["part"].lower(), row["whole"].lower()) for _, row in rows}
        self._parts, self._wholes = ({pair[side] for pair in self._gold} for side in (0, 1))
        self._model = SHIPPED

    def adapt(self, config: PipelineConfig) -> None:
        for step in make_plan(config).steps:
            if isinstance(step.component, PatternMatcher):
                self._model = step.component.model or SHIPPED

    def documents(self, pipeline: Pipeline) -> Iterable[str]:
        return ()

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> list[RelatedPair]:
        return self.read_predictions(self._model, selection)

    def read_predictions(self, path: Path, selection: Selection) -> list[RelatedPair]:
        pairs = PatternModel.read(path).pairs
        return [pair for pair in pairs if selection.is_confident(pair.reliability)]

    def score(self, predictions: Sequence[RelatedPair]) -> Report:
        best = [pair for pair in predictions if not pair.seed][:BEST_PAIRS]
        judged = [pair for pair in best if pair.x in self._parts and pair.y in self._wholes]
        wrong = [pair for pair in judged if (pair.x, pair.y) not in self._gold]
        precision = (len(judged) - len(wrong)) / (len(judged) or 1)
        return Report(
            {"pairs": len(best), "judged": len(judged), "precision": precision},
            [Mistake("false", pair.example, f"{pair.x} is part of {pair.y}") for pair in wrong],
        )
