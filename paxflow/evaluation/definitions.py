"""Definition sentences and their hypernyms, on WCL (Navigli and Velardi), W00 or a user's table."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

from cassis import Cas

from paxflow.evaluation import files
from paxflow.evaluation.benchmark import (
    Benchmark,
    Judgement,
    Mistake,
    Report,
    one_sentence,
    sentence_key,
    set_rates,
)
from paxflow.pipeline.formats.csv.tables import Row, read_rows
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem.glossary import DEFINITION
from paxflow.typesystem.layer import Annotation

Key = TypeVar("Key")

_LABELS = {"1": True, "true": True, "yes": True, "0": False, "false": False, "no": False}


@dataclass(frozen=True)
class LabelledSentence:
    """A row of the table that `paxflow evaluate definitions` and `train definitions` read."""

    text: str
    is_definition: bool
    terms: tuple[str, ...] = ()
    hypernyms: tuple[str, ...] = ()
    is_later: bool = False
    """Whether it is known not to be its document's first sentence."""


@dataclass(frozen=True)
class Prediction:
    """A definition that was found in a sentence."""

    confidence: float
    term: str
    hypernym: str = ""


Predictions = Mapping[int, Prediction]
"""The most confident definition of each sentence that has one, by the sentence's number."""


def read_labelled(path: Path) -> list[LabelledSentence]:
    sentences = list(map(_labelled, read_rows(path, ("label", "sentence"))))
    if not sentences:
        raise files.bad_line(path, None, "the table has no rows. Add one for each sentence.")
    return sentences


def _labelled(row: Row) -> LabelledSentence:
    label, position = (row[name].lower().removesuffix(".0") for name in ("label", "position"))
    if label not in _LABELS:
        raise row.error(f"'{row['label']}' is no label. Write 1 for a definition, and else 0.")
    if not row["sentence"]:
        raise row.error("the sentence is empty. Fill it in, or remove the row.")
    if position and not position.isdecimal():
        raise row.error(f"'{position}' is no position. Write the sentence's number, from 1.")
    terms, hypernyms = (
        tuple(filter(None, (row[name] or row[f"{name}s"]).split(" | ")))
        for name in ("term", "hypernym")
    )
    is_later = int(position or 0) > 1
    return LabelledSentence(row["sentence"], _LABELS[label], terms, hypernyms, is_later)


class Definitions(Benchmark):
    """Each sentence is a document of its own, so neither its term nor its position is given."""

    layer = DEFINITION
    default_pipeline = "definitions"

    def __init__(self, gold: Path) -> None:
        self.sentences = read_labelled(gold)

    def documents(self, pipeline: Pipeline) -> Iterator[Cas]:
        return (one_sentence(sentence.text, pipeline) for sentence in self.sentences)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> Predictions:
        found = (
            (number, Prediction(each.confidence or 0.0, _text(each.term), _text(each.hypernym)))
            for number, cas in enumerate(documents)
            for layer in selection.layers_of(cas)
            for each in layer
        )
        return _most_confident(found, selection)

    def read_predictions(self, path: Path, selection: Selection) -> Predictions:
        rows = list(_jsonl_definitions(path))
        files.require_overlap(path, [text for text, _ in rows], [s.text for s in self.sentences])
        by_key = _most_confident(((sentence_key(text), each) for text, each in rows), selection)
        keys = (sentence_key(sentence.text) for sentence in self.sentences)
        return {number: by_key[key] for number, key in enumerate(keys) if key in by_key}

    def score(self, predictions: Predictions) -> Report:
        return score(self.sentences, predictions)


def score(sentences: Sequence[LabelledSentence], predictions: Predictions) -> Report:
    """Terms and hypernyms are judged on all the definitions that name one, found or not."""
    gold = {number for number, sentence in enumerate(sentences) if sentence.is_definition}
    report = Report(set_rates(set(predictions), gold))
    parts: dict[str, list[bool]] = {"term": [], "hypernym": []}
    for number, sentence in enumerate(sentences):
        if found := predictions.get(number):
            report.judgements.append(Judgement(found.confidence, number in gold, found))
        if number not in gold:
            report.mistakes += [Mistake("false", sentence.text, found.term)] if found else []
            continue
        if not found:
            report.mistakes.append(Mistake("missed", sentence.text, " | ".join(sentence.terms)))
        for part, wanted in (("term", sentence.terms), ("hypernym", sentence.hypernyms)):
            given = getattr(found, part) if found else ""
            parts[part] += [_ends_in_one_of(given, wanted)] if wanted else []
            if found and wanted and not parts[part][-1]:
                item = f"{part} '{given}' for '{' | '.join(wanted)}'"
                report.mistakes.append(Mistake("partial", sentence.text, item))
    for part, right in parts.items():
        report.measures |= {f"{part} accuracy": sum(right) / len(right)} if right else {}
    return report


def _ends_in_one_of(given: str, wanted: Sequence[str]) -> bool:
    """Its last word must be a word of a gold phrase."""
    last = re.findall(r"\w+", given.lower())[-1:]
    return not set(last).isdisjoint(re.findall(r"\w+", " ".join(wanted).lower()))


def _text(phrase: Annotation | None) -> str:
    return phrase.get_covered_text() if phrase else ""


def _most_confident(
    found: Iterable[tuple[Key, Prediction]], selection: Selection
) -> dict[Key, Prediction]:
    in_order = sorted(found, key=lambda pair: pair[1].confidence)
    return {key: each for key, each in in_order if selection.is_confident(each.confidence)}


def _jsonl_definitions(path: Path) -> Iterator[tuple[str, Prediction]]:
    for number, line in files.lines(path):
        try:
            if line:
                row = json.loads(line)
                values = row["features"]
                term, hypernym = ((values[n] or {}).get("text", "") for n in ("term", "hypernym"))
                yield str(row["text"]), Prediction(float(values["confidence"]), term, hypernym)
        except (ValueError, LookupError, TypeError, AttributeError):
            remedy = "Give a file that `paxflow run -c definitions -f jsonl` wrote."
            raise files.bad_line(path, number, f"this is not a definition. {remedy}") from None
