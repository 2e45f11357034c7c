"""A user's own gold table, with the PAX paper's counts: correct, partial and false."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any
from unicodedata import normalize

from cassis import Cas

from paxflow.evaluation import files
from paxflow.evaluation.benchmark import (
    Benchmark,
    Judgement,
    Mistake,
    Report,
    one_sentence,
    rates,
    sentence_key,
)
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem.structures import pas_layer, triples

Row = dict[str, Any]  # a structure with the fields of the JSONL export

_CORRECT, _PARTIAL = 2, 1


@dataclass(frozen=True)
class _Gold:
    sentence: str
    subject: str
    verb: str
    object: str

    def __str__(self) -> str:
        return f"{self.subject or '-'} | {self.verb} | {self.object or '-'}"


class GoldTable(Benchmark):
    """Scores structures against a user's own table of triples."""

    def __init__(self, gold: Path) -> None:
        self.sentences: dict[str, str] = {}
        self.gold: dict[str, list[_Gold]] = defaultdict(list)
        columns = ("sentence", "subject", "verb", "object")
        for line, row in files.records(gold, columns):
            entry = _Gold(*(row[column] for column in columns))
            if not entry.sentence:
                raise files.bad_line(gold, line, "it has no sentence. Repeat that on every row.")
            self.sentences.setdefault(key := sentence_key(entry.sentence), entry.sentence)
            if _words(entry.verb):  # a row without one lists a sentence that has no structures
                self.gold[key].append(entry)

    def documents(self, pipeline: Pipeline) -> Iterator[Cas]:
        return (one_sentence(sentence, pipeline) for sentence in self.sentences.values())

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> list[Row]:
        layer = selection.layers[0]
        return [
            asdict(triple) | {"pas": pas}
            for cas in documents
            for triple, pas in zip(triples(cas, layer), pas_layer(cas, layer), strict=True)
            if selection.is_confident(triple.confidence)
        ]

    def read_predictions(self, path: Path, selection: Selection) -> list[Row]:
        rows = list(files.jsonl_structures(path, selection))
        files.require_overlap(path, [row["sentence_text"] for row in rows], self.sentences)
        return rows

    def score(self, predictions: Sequence[Row]) -> Report:
        by_sentence = defaultdict(list)
        for row in predictions:
            by_sentence[sentence_key(row["sentence_text"])].append(row)
        report = Report()
        for key, sentence in self.sentences.items():
            _judge(sentence, self.gold[key], by_sentence[key], report)
        kinds = [mistake.kind for mistake in report.mistakes]
        correct = sum(judgement.credit == 1 for judgement in report.judgements)
        found, total = correct + kinds.count("partial"), sum(map(len, self.gold.values()))
        report.measures = {
            "gold": total,
            "correct": correct,
            **{kind: kinds.count(kind) for kind in ("partial", "false", "missed")},
            **rates(found, len(report.judgements), found, total),
            "strict f1": rates(correct, len(report.judgements), correct, total)["f1"],
        }
        return report


def _judge(sentence: str, gold: list[_Gold], rows: list[Row], report: Report) -> None:
    """Pair gold and predicted structures one to one, the correct pairs first."""
    pairs = (
        (-_grade(entry, row), g, r) for g, entry in enumerate(gold) for r, row in enumerate(rows)
    )
    grades: dict[int, int] = {}
    missed = dict(enumerate(gold))
    for grade, g, r in sorted(pairs):
        if grade and g in missed and r not in grades:
            grades[r] = -grade
            del missed[g]
    for number, row in enumerate(rows):
        grade = grades.get(number, 0)
        # As in the paper, what noun phrases say is not held against a parser.
        if grade or row["kind"] == "clause":
            judgement = Judgement(row["confidence"], grade == _CORRECT, row, row.get("pas"))
            report.judgements.append(judgement)
            if grade != _CORRECT:
                report.mistakes.append(
                    Mistake("partial" if grade else "false", sentence, _show(row))
                )
    report.mistakes += (Mistake("missed", sentence, str(entry)) for entry in missed.values())


def _grade(gold: _Gold, row: Row) -> int:
    """Partial: the verb and one argument are right."""
    predicate = row["predicate"]
    verb = _words(gold.verb)
    if not (_names(verb, predicate) or set(_words(predicate["lemma"])[:1]) & set(verb)):
        return 0
    slots = ((_words(gold.subject), row["subject"]), (_words(gold.object), row["object"]))
    right = [_names(words, slot) if slot else not words for words, slot in slots]
    if all(right):
        return _CORRECT
    return _PARTIAL if any(ok and slot for ok, (_, slot) in zip(right, slots, strict=True)) else 0


def _names(words: list[str], slot: Row) -> bool:
    """A cell may hold the head word, its lemma, or a phrase with the head in it."""
    forms = (_words(slot["head"] or "is"), _words(slot["lemma"]))
    return any(form and set(form) <= set(words) for form in forms)


def _words(cell: str) -> list[str]:
    return re.findall(r"\w+|[$%€£]", normalize("NFC", cell).casefold())


def _show(row: Row) -> str:
    subject, object_ = (row[slot]["head"] if row[slot] else "-" for slot in ("subject", "object"))
    return f"{subject} | {row['predicate']['lemma']} | {object_}"
