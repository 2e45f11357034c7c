"""SemEval-2010 task 8 (Hendrickx et al.): is one of two marked nominals a part of the other?"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from cassis import Cas

from paxflow.components.patterns.model import PART_WHOLE
from paxflow.evaluation import files
from paxflow.evaluation.benchmark import Benchmark, Judgement, Mistake, Report, set_rates
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem.layer import select

_COLUMNS = ("part", "e1", "e1_start", "e2", "e2_start", "sentence")
_NOMINALS = ("e1", "e2")
_NEITHER = "-"

Answers = dict[tuple[int, str], float]
"""The confidence, by a sentence's number and the nominal that is the part."""


@dataclass(frozen=True)
class MarkedSentence:
    """A sentence with two marked nominals."""

    text: str
    spans: dict[str, range]
    part: str | None
    """`e1` or `e2`, if one is a part of the other."""
    label: str
    """The relation's name, such as Component-Whole, if the file has that column."""

    def nominal_ending(self, end: int) -> str | None:
        """The nominal that holds the last character of a noun."""
        return next((name for name, span in self.spans.items() if end - 1 in span), None)

    def describe(self, part: str) -> str:
        spans = sorted(self.spans.items(), key=lambda named: named[0] != part)
        return " is part of ".join(self.text[span.start : span.stop] for _, span in spans)


class PartWhole(Benchmark):
    """The pipeline is not told which nominals are marked, and is judged on that pair alone."""

    layer = PART_WHOLE
    default_pipeline = "part-whole"

    def __init__(self, gold: Path) -> None:
        self.sentences = list(read_marked(gold))

    def documents(self, pipeline: Pipeline) -> Iterator[str]:
        return (sentence.text for sentence in self.sentences)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> Answers:
        answers: Answers = {}
        for number, (sentence, cas) in enumerate(zip(self.sentences, documents, strict=True)):
            for found in select(cas, selection.layers[0]):
                part, whole = (sentence.nominal_ending(n.end) for n in (found.part, found.whole))
                if part and whole and part != whole and selection.is_confident(found.confidence):
                    answers[number, part] = found.confidence
        return answers

    def read_predictions(self, path: Path, selection: Selection) -> Answers:
        given = list(read_marked(path))
        files.require_same(path, [s.text for s in given], [s.text for s in self.sentences])
        return dict.fromkeys(_parts(given), 1.0)

    def score(self, predictions: Answers) -> Report:
        gold = _parts(self.sentences)
        report = Report(set_rates(set(predictions), gold))
        for number, part in sorted(gold ^ predictions.keys()):
            sentence, is_missed = self.sentences[number], (number, part) in gold
            mistake = Mistake(
                "missed" if is_missed else "false", sentence.text, sentence.describe(part)
            )
            report.mistakes.append(mistake)
        report.judgements = [
            Judgement(p, float(key in gold), key) for key, p in predictions.items()
        ]
        return report


def read_marked(path: Path) -> Iterator[MarkedSentence]:
    """The file has a header and no quoting."""
    rows = files.tab_rows(path, len(_COLUMNS), ", ".join(_COLUMNS))
    line, header = next(rows)
    if not set(_COLUMNS) <= set(header := [name.lower() for name in header]):
        raise files.bad_line(path, line, f"no header. Name the columns {', '.join(_COLUMNS)}.")
    for line, cells in rows:
        row = dict.fromkeys(header, "") | dict(zip(header, cells, strict=False))
        if row["part"] not in (*_NOMINALS, _NEITHER):
            raise files.bad_line(path, line, f"'{row['part']}' is no part. Write e1, e2 or -.")
        spans = {}
        for name in _NOMINALS:
            start = row[f"{name}_start"]
            if not (start.isdecimal() and row["sentence"].startswith(row[name], int(start))):
                message = f"'{row[name]}' does not start at '{start}'. Count characters from 0."
                raise files.bad_line(path, line, message)
            spans[name] = range(int(start), int(start) + len(row[name]))
        part = None if row["part"] == _NEITHER else row["part"]
        yield MarkedSentence(row["sentence"], spans, part, row.get("label", "").partition("(")[0])


def _parts(sentences: Sequence[MarkedSentence]) -> set[tuple[int, str]]:
    return {(number, each.part) for number, each in enumerate(sentences) if each.part}
