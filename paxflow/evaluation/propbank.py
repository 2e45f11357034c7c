"""PropBank roles on UD heads (Universal Propositions 1.0): are subject and object arguments?"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from cassis import Cas

from paxflow.evaluation import files
from paxflow.evaluation.benchmark import (
    Benchmark,
    Judgement,
    Mistake,
    Report,
    rates,
    tokenized,
)
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem.structures import pas_layer

_ID, _FORM, _UPOS, _HEAD, _RELATION, _SENSE = 0, 1, 3, 6, 7, 10
_CORE = ("ARG1", "ARG2", "ARG3", "ARG4", "ARG5")


@dataclass(frozen=True)
class Heads:
    """A predicted structure, by the positions of its words in a gold sentence."""

    sentence: int
    subject: int
    verb: int
    object: int
    confidence: float = field(compare=False)
    pas: Any = field(default=None, compare=False)


@dataclass
class _Frame:
    agent: set[int] = field(default_factory=set)
    core: set[int] = field(default_factory=set)
    others: set[int] = field(default_factory=set)


class PropBank(Benchmark):
    """Scores subjects and objects against PropBank's arguments."""

    def __init__(self, gold: Path) -> None:
        self.sentences: list[list[str]] = []
        self.frames: dict[tuple[int, int], _Frame] = {}
        for block in files.blocks(gold, 10, "CoNLL-U with PropBank columns", "\t"):
            if not any("no-up" in comment for comment in block.comments):
                rows = [row for row in block.rows if row[_ID].isdigit()]
                self.frames |= {(len(self.sentences), verb): f for verb, f in _frames(rows)}
                self.sentences.append([row[_FORM] for row in rows])
        if not self.frames:
            raise files.bad_line(gold, None, "it has no PropBank roles. Give a UP 1.0 file.")

    def documents(self, pipeline: Pipeline) -> Iterator[Cas]:
        return tokenized(self.sentences, pipeline)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> list[Heads]:
        found = []
        for number, cas in enumerate(documents):
            for pas in pas_layer(cas, selection.layers[0]):
                if pas.subject and pas.object and selection.is_confident(pas.confidence):
                    offsets = pas.subject.head.begin, pas.begin, pas.object.head.begin
                    words = self._words_at(number, cas.sofa_string, offsets)
                    found.append(Heads(number, *words, pas.confidence, pas))
        return found

    def read_predictions(self, path: Path, selection: Selection) -> list[Heads]:
        numbers: dict[str, list[int]] = {}
        for number, words in enumerate(self.sentences):
            numbers.setdefault("".join("".join(words).split()), []).append(number)
        rows = list(files.jsonl_structures(path, selection))
        files.require_overlap(path, [row["sentence_text"] for row in rows], numbers)
        found = []
        for row in rows:
            slots = row["subject"], row["predicate"], row["object"]
            if all(slot and slot["head_begin"] is not None for slot in slots):
                text = row["sentence_text"]
                offsets = [slot["head_begin"] - row["sentence_begin"] for slot in slots]
                for number in numbers.get("".join(text.split()), ()):
                    heads = self._words_at(number, text, offsets)
                    found.append(Heads(number, *heads, row["confidence"]))
        return found

    def score(self, predictions: Sequence[Heads]) -> Report:
        report, found = Report(), set()
        for heads in dict.fromkeys(predictions):
            if frame := self.frames.get((heads.sentence, heads.verb)):
                right = heads.subject in frame.agent and heads.object in frame.others
                report.judgements.append(Judgement(heads.confidence, right, heads, heads.pas))
                if right and heads.object in frame.core:
                    found.add((heads.sentence, heads.verb))
                if not right:
                    slots = {heads.subject}, {heads.verb}, {heads.object}
                    report.mistakes.append(self._mistake("false", heads.sentence, slots))
        wanted = {key: frame for key, frame in self.frames.items() if frame.core}
        for (sentence, verb), frame in wanted.items():
            if (sentence, verb) not in found:
                slots = frame.agent, {verb}, frame.core
                report.mistakes.append(self._mistake("missed", sentence, slots))
        credit = sum(judgement.credit for judgement in report.judgements)
        report.measures = rates(credit, len(report.judgements), len(found), len(wanted))
        report.measures["gold verbs"] = len(wanted)
        return report

    def _words_at(self, sentence: int, text: str, offsets: Sequence[int]) -> tuple[int, int, int]:
        """Count characters but not spaces, so that any tokenisation lines up."""
        owners = [
            n for n, word in enumerate(self.sentences[sentence]) for _ in "".join(word.split())
        ]
        first, second, third = (owners[len("".join(text[:at].split()))] for at in offsets)
        return first, second, third

    def _mistake(self, kind: Any, sentence: int, slots: Sequence[set[int]]) -> Mistake:
        words = self.sentences[sentence]
        item = " | ".join(", ".join(words[n] for n in sorted(slot)) for slot in slots)
        return Mistake(kind, " ".join(words), item)


def _frames(rows: list[list[str]]) -> Iterator[tuple[int, _Frame]]:
    """The verbs that have an agent. Each predicate has a column of its own, in order."""
    predicates = [n for n, row in enumerate(rows) if row[_SENSE:] and row[_SENSE] not in ("_", "")]
    for column, verb in enumerate(predicates, _SENSE + 1):
        frame = _Frame()
        for number, row in enumerate(rows):
            role = row[column] if column < len(row) else "_"
            if role == "ARG0":
                frame.agent |= _with_names_and_conjuncts(number, rows)
            elif role.startswith("ARG"):
                frame.others |= (words := _with_names_and_conjuncts(number, rows))
                frame.core |= words if role.startswith(_CORE) else set()
        if frame.agent and rows[verb][_UPOS] == "VERB":
            yield verb, frame


def _with_names_and_conjuncts(head: int, rows: list[list[str]]) -> set[int]:
    words = {head}
    for number, row in enumerate(rows):  # both relations point rightwards
        if row[_RELATION].startswith(("flat", "conj")) and row[_HEAD] in {
            rows[n][_ID] for n in words
        }:
            words.add(number)
    return words
