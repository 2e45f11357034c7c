"""Word and phoneme error rates against a pronunciation lexicon."""

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from cassis import Cas

from paxflow.components.pronunciation.cascade import Cascade
from paxflow.components.pronunciation.lexicon import Entry, read_lexicon
from paxflow.components.pronunciation.words import spelling_of
from paxflow.evaluation import files
from paxflow.evaluation.benchmark import Benchmark, Mistake, Report
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.config import PipelineConfig
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem.layer import select


class Pronunciations(Benchmark):
    """Scores a model, with no look-up. A word with several entries is judged by the nearest."""

    layer = "paxflow.type.Pronunciation"
    default_pipeline = "pronunciation"

    def __init__(self, gold: Path | Iterable[Entry]) -> None:
        self.gold: dict[str, list[str]] = {}
        for word, phonemes in read_lexicon(gold) if isinstance(gold, Path) else gold:
            self.gold.setdefault(word, []).append(phonemes)

    def adapt(self, config: PipelineConfig) -> None:
        for step in (step for step in config.steps if step.use == "pronunciation"):
            step.parameters = {**step.parameters, "lexicon": [], "common_words": False}

    def documents(self, pipeline: Pipeline) -> list[str]:
        return list(self.gold)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> dict[str, str]:
        return {
            word: " ".join(each.phonemes for each in select(cas, selection.layers[0]))
            for word, cas in zip(self.gold, documents, strict=True)
        }

    def read_predictions(self, path: Path, selection: Selection) -> dict[str, str]:
        predictions = dict(reversed(read_lexicon(path)))
        if predictions.keys().isdisjoint(self.gold):
            raise files.bad_line(path, None, "none of its words is in the gold data. Check both.")
        return predictions

    def score_model(self, model: Cascade) -> Report:
        """Without a pipeline, for trainers."""
        found = model.pronounce(list(map(spelling_of, self.gold)))
        return self.score(dict(zip(self.gold, found, strict=True)))

    def score(self, predictions: Mapping[str, str | None]) -> Report:
        report, edits, length = Report(), 0, 0
        for word, variants in self.gold.items():
            given = predictions.get(word) or ""
            distance, nearest = min((_edit_distance(given, each), each) for each in variants)
            edits, length = edits + distance, length + len(nearest.split())
            if distance:
                item = f"{given}, not {nearest}" if given else nearest
                report.mistakes.append(Mistake("false" if given else "missed", word, item))
        report.measures = {
            "word error rate": len(report.mistakes) / len(self.gold),
            "phoneme error rate": edits / length,
            "words": len(self.gold),
        }
        return report


def _edit_distance(given: str, wanted: str) -> int:
    """In phonemes."""
    if given == wanted:
        return 0
    phonemes = wanted.split()
    row = list(range(len(phonemes) + 1))
    for count, phoneme in enumerate(given.split(), 1):
        above, row = row, [count]
        for column, other in enumerate(phonemes):
            row.append(min(above[column] + (phoneme != other), above[column + 1] + 1, row[-1] + 1))
    return row[-1]
