"""*SEM 2012 (Morante and Blanco): negation cues and scopes, scored token by token."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from cassis import Cas

from paxflow.evaluation import files
from paxflow.evaluation.benchmark import (
    Benchmark,
    Mistake,
    MistakeKind,
    Report,
    report_by_part,
    sentence_key,
    tokenized,
)
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem import names
from paxflow.typesystem.layer import elements, select

_FORM, _FIRST_CUE = 3, 7


@dataclass(frozen=True)
class Marks:
    """The tokens in any cue and in any scope, as (sentence, word) positions."""

    cue: set[tuple[int, int]]
    scope: set[tuple[int, int]]


class StarSem(Benchmark):
    """Scores negation cues and scopes against the *SEM 2012 data."""

    layer = names.NEGATION

    def __init__(self, gold: Path) -> None:
        self.sentences, self.gold = _read(gold)

    def documents(self, pipeline: Pipeline) -> Iterator[Cas]:
        return tokenized(self.sentences, pipeline)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> Marks:
        marks = Marks(set(), set())
        for number, cas in enumerate(documents):
            places = {token.begin: (number, n) for n, token in enumerate(select(cas, names.TOKEN))}
            for negation in select(cas, selection.layers[0]):
                marks.cue.update(places[token.begin] for token in elements(negation.cue))
                marks.scope.update(places[token.begin] for token in elements(negation.scope))
        return marks

    def read_predictions(self, path: Path, selection: Selection) -> Marks:
        sentences, marks = _read(path)
        files.require_same(path, sentences, self.sentences)
        return marks

    def score(self, predictions: Marks) -> Report:
        parts = {
            "cue": (self._words(predictions.cue), self._words(self.gold.cue)),
            "scope": (self._words(predictions.scope), self._words(self.gold.scope)),
        }
        return report_by_part(parts, self._mistakes)

    def _mistakes(
        self, kind: MistakeKind, part: str, wrong: set[tuple[int, int]]
    ) -> Iterator[Mistake]:
        for number in sorted({sentence for sentence, _ in wrong}):
            words = self.sentences[number]
            item = " ".join(word for n, word in enumerate(words) if (number, n) in wrong)
            yield Mistake(kind, " ".join(words), f"{part}: {item}")

    def _words(self, places: set[tuple[int, int]]) -> set[tuple[int, int]]:
        return {(s, w) for s, w in places if sentence_key(self.sentences[s][w])}


def _read(path: Path) -> tuple[list[list[str]], Marks]:
    sentences, marks = [], Marks(set(), set())
    for number, block in enumerate(files.blocks(path, 8, "seven columns, then cue, scope, event")):
        sentences.append([row[_FORM] for row in block.rows])
        for word, row in enumerate(block.rows):
            for marked, column in ((marks.cue, _FIRST_CUE), (marks.scope, _FIRST_CUE + 1)):
                if set(row[column::3]) - {"_", "***"}:
                    marked.add((number, word))
    return sentences, marks
