"""CaRB (Bhardwaj, Aggarwal and Mausam, 2019): n-ary tuples, scored by token overlap."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from pathlib import Path

from cassis import Cas

from paxflow.evaluation import files
from paxflow.evaluation.benchmark import (
    Benchmark,
    Judgement,
    Mistake,
    Report,
    rates,
    sentence_key,
    tokenized,
)
from paxflow.pipeline.formats.phrases.openie import tuples
from paxflow.pipeline.formats.phrases.statements import Extraction
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline

Match = tuple[float, float]  # precision and recall

_FORMS_OF_BE = {"be", "is", "am", "are", "was", "were", "been", "being"}
_REPORTING = ("said", "told", "added", "adds", "says")
_LISTED_BELOW = 0.5  # a pair that shares less than this is listed as a mistake


class Carb(Benchmark):
    """Scores tuples by their word overlap with CaRB's."""

    def __init__(self, gold: Path) -> None:
        self.gold: dict[str, list[Extraction]] = defaultdict(list)
        for _, cells in files.tab_rows(gold, 2, "sentence, relation, …"):
            sentence, relation, *rest = _unquoted(cells)
            arguments = tuple(argument for argument in rest if "C: " not in argument)
            self.gold[sentence_key(sentence)].append(Extraction(sentence, 1, relation, arguments))

    def documents(self, pipeline: Pipeline) -> Iterator[Cas]:
        return tokenized((gold[0].sentence.split() for gold in self.gold.values()), pipeline)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> list[Extraction]:
        return [line for cas in documents for line in tuples(cas, selection)]

    def read_predictions(self, path: Path, selection: Selection) -> list[Extraction]:
        found = [
            Extraction(cells[0], files.number_in(path, line, cells[1]), cells[2], tuple(cells[3:]))
            for line, cells in files.tab_rows(path, 3, "sentence, confidence, relation, …")
        ]
        files.require_overlap(path, [each.sentence for each in found], self.gold)
        return [each for each in found if selection.is_confident(each.confidence)]

    def score(self, predictions: Sequence[Extraction]) -> Report:
        by_sentence = defaultdict(list)
        for prediction in sorted(predictions, key=lambda each: -each.confidence):
            by_sentence[sentence_key(prediction.sentence)].append(prediction)
        report = Report()
        gains: list[tuple[float, float, float]] = []
        for key, gold in self.gold.items():
            predicted = by_sentence[key]
            matches = [[_match(wanted, each) for each in predicted] for wanted in gold]
            gains += _gains(predicted, matches)
            _judge(gold, predicted, matches, report)
        curve = _curve(gains, sum(map(len, self.gold.values())))
        points = [(0.0, 1.0), *((point["recall"], point["precision"]) for point in curve)]
        area = sum((r2 - r1) * (p1 + p2) / 2 for (r1, p1), (r2, p2) in pairwise(points))
        best = max(curve, key=lambda point: point["f1"], default=rates(0, 0, 0, 0))
        report.measures = {**best, "auc": area, "f1 of all": curve[-1]["f1"] if curve else 0.0}
        return report


def _unquoted(cells: list[str]) -> list[str]:
    """A spreadsheet may put quotes around every cell."""
    if all(len(cell) > 1 and cell[0] == cell[-1] == '"' for cell in cells):
        return [cell[1:-1].replace('""', '"') for cell in cells]
    return cells


def _match(gold: Extraction, predicted: Extraction) -> Match:
    wanted, given = _binary(gold.arguments), _binary(predicted.arguments)
    orders = [given, given[::-1]] if any(verb in gold.relation for verb in _REPORTING) else [given]
    return max(_overlap(gold.relation, wanted, predicted.relation, order) for order in orders)


def _binary(arguments: Sequence[str]) -> list[str]:
    return [arguments[0], " ".join(arguments[1:])] if len(arguments) > 1 else list(arguments)


def _overlap(gold_relation: str, gold: list[str], relation: str, predicted: list[str]) -> Match:
    wanted, given = Counter(gold_relation.split()), Counter(relation.split())
    shared = (wanted & given).total()
    if "be" in given - wanted and not _FORMS_OF_BE.isdisjoint(wanted):
        shared += 1
    if not shared or len(predicted) < len(gold):
        return 0.0, 0.0
    gold_size, predicted_size = wanted.total(), given.total()
    for gold_argument, argument in zip(gold, predicted, strict=False):
        wanted, given = Counter(gold_argument.split()), Counter(argument.split())
        shared += (wanted & given).total()
        gold_size += wanted.total()
        predicted_size += given.total()
    return shared / predicted_size, shared / gold_size


def _one_to_one(matches: list[list[Match]], count: int) -> dict[int, float]:
    """The precision of each of the first `count` predictions, pairing the best first."""
    pairs = ((-row[p][0], g, p) for g, row in enumerate(matches) for p in range(count))
    credit: dict[int, float] = {}
    taken = set()
    for precision, gold, predicted in sorted(pairs):
        if gold not in taken and predicted not in credit:
            taken.add(gold)
            credit[predicted] = -precision
    return credit


def _gains(
    predicted: list[Extraction], matches: list[list[Match]]
) -> Iterator[tuple[float, float, float]]:
    """What each prediction adds to the sums of precision and recall, as the threshold falls."""
    precision = recall = 0.0
    for count, prediction in enumerate(predicted, 1):
        new_precision = sum(_one_to_one(matches, count).values())
        new_recall = sum(max(match[1] for match in row[:count]) for row in matches)
        yield prediction.confidence, new_precision - precision, new_recall - recall
        precision, recall = new_precision, new_recall


def _curve(gains: list[tuple[float, float, float]], gold_count: int) -> list[dict[str, float]]:
    curve, precision, recall, count = [], 0.0, 0.0, 0
    for threshold, level in groupby(sorted(gains, reverse=True), key=lambda gain: gain[0]):
        for _, more_precision, more_recall in level:
            precision, recall, count = precision + more_precision, recall + more_recall, count + 1
        curve.append({**rates(precision, count, recall, gold_count), "threshold": threshold})
    return curve


def _judge(
    gold: list[Extraction], predicted: list[Extraction], matches: list[list[Match]], report: Report
) -> None:
    for wanted, row in zip(gold, matches, strict=True):
        if max((recall for _, recall in row), default=0) < _LISTED_BELOW:
            report.mistakes.append(Mistake("missed", wanted.sentence, str(wanted)))
    credit = _one_to_one(matches, len(predicted))
    for number, prediction in enumerate(predicted):
        precision, recall = max(row[number] for row in matches)
        earned = credit.get(number, 0)
        report.judgements.append(
            Judgement(prediction.confidence, earned, prediction, prediction.pas, recall)
        )
        if precision < _LISTED_BELOW:
            report.mistakes.append(Mistake("false", gold[0].sentence, str(prediction)))
