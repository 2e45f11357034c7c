"""BioScope (Vincze et al.): speculation cues and scopes, scored word by word."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from cassis import Cas

from paxflow.components.assertion.cues import Flag
from paxflow.evaluation import files
from paxflow.evaluation.benchmark import Mistake, MistakeKind, Report, one_sentence, report_by_part
from paxflow.evaluation.context import ContextBenchmark
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem.layer import elements, select

Word = tuple[int, int, int]
"""A sentence's number, and the span of a word in it."""
Marks = dict[str, set[Word]]

_PARTS = ("cue", "scope")
_WORD = re.compile(r"\w+(?:[-/.']\w+)*")


class BioScope(ContextBenchmark):
    def __init__(self, gold: Path) -> None:
        self.sentences, self.gold = _read(gold)

    def documents(self, pipeline: Pipeline) -> Iterator[Cas]:
        return (one_sentence(sentence, pipeline) for sentence in self.sentences)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> Marks:
        marks: Marks = {part: set() for part in _PARTS}
        for number, cas in enumerate(documents):
            cues = [cue for cue in select(cas, selection.layers[0]) if cue.flag == Flag.UNCERTAIN]
            for part in _PARTS:
                spans = [(t.begin, t.end) for cue in cues for t in elements(getattr(cue, part))]
                marks[part].update(_words(number, cas.sofa_string, spans))
        return marks

    def read_predictions(self, path: Path, selection: Selection) -> Marks:
        sentences, marks = _read(path)
        files.require_same(path, sentences, self.sentences)
        return marks

    def score(self, predictions: Marks) -> Report:
        parts = {part: (predictions[part], self.gold[part]) for part in _PARTS}
        return report_by_part(parts, self._mistakes)

    def _mistakes(self, kind: MistakeKind, part: str, wrong: set[Word]) -> Iterator[Mistake]:
        by_sentence: dict[int, list[str]] = {}
        for number, begin, end in sorted(wrong):
            by_sentence.setdefault(number, []).append(self.sentences[number][begin:end])
        for number, words in by_sentence.items():
            yield Mistake(kind, self.sentences[number], f"{part}: {' '.join(words)}")


def _words(number: int, sentence: str, spans: Iterable[Sequence[int]]) -> Iterator[Word]:
    """The words that the spans touch. They are cut alike for every system."""
    for begin, end in spans:
        touched = (w for w in _WORD.finditer(sentence) if w.start() < end and begin < w.end())
        yield from ((number, *word.span()) for word in touched)


def _read(path: Path) -> tuple[list[str], Marks]:
    sentences: list[str] = []
    marks: Marks = {part: set() for part in _PARTS}
    for line, written in (each for each in files.lines(path) if each[1]):
        try:
            row = json.loads(written)
            for each in (each for each in row["scopes"] if each["type"] == "speculation"):
                marks["cue"].update(_words(len(sentences), row["text"], each["cues"]))
                marks["scope"].update(_words(len(sentences), row["text"], [each["scope"]]))
            sentences.append(str(row["text"]))
        except (ValueError, LookupError, TypeError):
            message = "this is no sentence of BioScope. Give JSON lines with `text` and `scopes`."
            raise files.bad_line(path, line, message) from None
    return sentences, marks
