"""The NegEx test kit (Chapman et al.): is a clinical concept negated in its sentence?"""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from cassis import Cas

from paxflow.components.assertion.mentions import absent_text
from paxflow.evaluation import files
from paxflow.evaluation.benchmark import Benchmark, Mistake, Report, set_rates
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem import names
from paxflow.typesystem.layer import select


class Negex(Benchmark):
    """Scores whether each concept of the NegEx test kit is found negated."""

    layer = names.NEGATION

    def __init__(self, gold: Path) -> None:
        self.items, self.gold = _read(gold)

    def documents(self, pipeline: Pipeline) -> Iterator[str]:
        return (sentence for _, sentence in self.items)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> set[int]:
        negated = set()
        for number, ((concept, sentence), cas) in enumerate(
            zip(self.items, documents, strict=True)
        ):
            span = find_concept(concept, sentence)
            if span and absent_text(sentence, select(cas, selection.layers[0])).cue_for(*span):
                negated.add(number)
        return negated

    def read_predictions(self, path: Path, selection: Selection) -> set[int]:
        items, negated = _read(path)
        files.require_same(path, items, self.items)
        return negated

    def score(self, predictions: set[int]) -> Report:
        mistakes = [
            Mistake("missed" if number in self.gold else "false", *self.items[number][::-1])
            for number in sorted(predictions ^ self.gold)
        ]
        return Report(set_rates(predictions, self.gold), mistakes)


def _read(path: Path) -> tuple[list[tuple[str, str]], set[int]]:
    items: list[tuple[str, str]] = []
    negated = set()
    for line, row in files.records(path, ("concept", "sentence", "negation")):
        if (label := row["negation"].lower()) not in ("negated", "affirmed"):
            raise files.bad_line(path, line, f"'{label}' is no label. Write Negated or Affirmed.")
        if label == "negated":
            negated.add(len(items))
        items.append((row["concept"], row["sentence"]))
    return items, negated


def find_concept(concept: str, sentence: str) -> tuple[int, int] | None:
    """The kit writes the mention that it means in capitals."""
    pattern = r"\W*".join(map(re.escape, re.findall(r"\w+", concept.upper())))
    found = re.search(pattern, sentence) or re.search(pattern, sentence, re.IGNORECASE)
    return found.span() if found else None
