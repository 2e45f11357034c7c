"""BenchIE (Gashteovski et al., 2022): a triple must equal one surface form of a fact."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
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
from paxflow.pipeline.formats.phrases.statements import Extraction
from paxflow.pipeline.formats.phrases.triples import binary_triples
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline

_SENTENCE = re.compile(r"sent_id:\s*(\S+)\s+(.+)")
_CLUSTER = re.compile(r"\S+?\s*-->\s*Cluster\b.*")
_PART = re.compile(r"\S*\[[^\]]*\]\S*|\S+")
_LAYOUT = "sentence or its id, subject, relation, object"


@dataclass(frozen=True)
class _SurfaceForm:
    text: str
    pattern: re.Pattern[str]


class BenchIe(Benchmark):
    """Scores binary triples against BenchIE's facts."""

    def __init__(self, gold: Path) -> None:
        self.sentences: dict[str, str] = {}
        self.facts: dict[str, list[list[_SurfaceForm]]] = {}
        facts: list[list[_SurfaceForm]] = []
        for number, line in files.lines(gold):
            if found := _SENTENCE.fullmatch(line):
                self.sentences[found[1]] = found[2]
                facts = self.facts[sentence_key(found[2])] = []
            elif _CLUSTER.fullmatch(line):
                facts.append([])
            elif facts and len(slots := line.split("-->")) >= 3:
                facts[-1].append(
                    _SurfaceForm(line, re.compile("\t".join(map(_pattern, slots[:3]))))
                )
            elif line and not self.sentences:
                raise files.bad_line(gold, number, "BenchIE gold begins with a `sent_id:` line.")

    def documents(self, pipeline: Pipeline) -> Iterator[Cas]:
        return tokenized(map(str.split, self.sentences.values()), pipeline)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> list[Extraction]:
        return [line for cas in documents for line in binary_triples(cas, selection)]

    def read_predictions(self, path: Path, selection: Selection) -> list[Extraction]:
        found = []
        for line, (sentence, subject, relation, *rest) in files.tab_rows(path, 3, _LAYOUT):
            confidence = files.number_in(path, line, rest[1]) if len(rest) > 1 else 1.0
            arguments = subject, rest[0] if rest else ""
            found.append(
                Extraction(self.sentences.get(sentence, sentence), confidence, relation, arguments)
            )
        files.require_overlap(path, [each.sentence for each in found], self.facts)
        return [each for each in found if selection.is_confident(each.confidence)]

    def score(self, predictions: Sequence[Extraction]) -> Report:
        report, hit, false = Report(), set(), 0
        for prediction in predictions:
            if (facts := self.facts.get(key := sentence_key(prediction.sentence))) is None:
                continue
            slots = (prediction.arguments[0], prediction.relation, prediction.arguments[1])
            text = "\t".join(" ".join(slot.split()) + " " for slot in slots)
            matching = (
                n for n, fact in enumerate(facts) if any(f.pattern.fullmatch(text) for f in fact)
            )
            if (number := next(matching, None)) is None:
                false += 1
                report.mistakes.append(Mistake("false", prediction.sentence, str(prediction)))
            else:
                hit.add((key, number))
            report.judgements.append(
                Judgement(prediction.confidence, number is not None, prediction, prediction.pas)
            )
        for sentence in self.sentences.values():
            for number, fact in enumerate(self.facts[key := sentence_key(sentence)]):
                if fact and (key, number) not in hit:
                    report.mistakes.append(
                        Mistake("missed", sentence, fact[0].text.replace("-->", "|"))
                    )
        total = sum(map(len, self.facts.values()))
        report.measures = rates(len(hit), len(hit) + false, len(hit), total)
        return report


def _pattern(slot: str) -> str:
    """A slot in which `[words]` are optional, as a pattern over words that each end in a space."""
    pieces = []
    for part in _PART.findall(slot):
        words = re.escape(" ".join(re.sub(r"[\[\]]", "", part).split()) + " ")
        pieces.append(f"(?:{words})?" if "[" in part else words)
    return "".join(pieces)
