"""Labelled brackets and tags against a treebank, counted as evalb does with Collins's settings."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from cassis import Cas

from paxflow.evaluation import files
from paxflow.evaluation.benchmark import Benchmark, Mistake, MistakeKind, Report, rates, tokenized
from paxflow.evaluation.gold_trees import read_treebank
from paxflow.evaluation.layers import companion
from paxflow.pipeline.formats.parses.brackets import Tree
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, select
from paxflow.typesystem.tokens import aligned, token_span

MOST_WORDS = 40
"""The main figures are for sentences up to this length, as is the custom."""

_PUNCTUATION = (",", ":", ".", "``", "''")
_SAME_CATEGORIES = {"PRT": "ADVP"}
_TOPS = ("", "ROOT", "TOP", "S1")


class Phrase(NamedTuple):
    start: int
    stop: int
    category: str


class Bracketing(NamedTuple):
    tags: list[str | None]
    phrases: list[Phrase]

    @classmethod
    def of(cls, tree: Tree) -> "Bracketing":
        phrases = [Phrase(each.first, each.stop, each.parts()[0]) for each in tree.brackets]
        return cls([word.tag for word in tree.words], phrases)


class Parseval(Benchmark):
    """Scores labelled brackets and tags against Penn trees."""

    layer = names.CONSTITUENT

    def __init__(self, gold: Path | Sequence[Tree]) -> None:
        trees = read_treebank(gold) if isinstance(gold, Path) else gold
        self.sentences = [[word.form for word in tree.words] for tree in trees]
        self.gold = list(map(Bracketing.of, trees))

    def documents(self, pipeline: Pipeline) -> Iterator[Cas]:
        return tokenized(self.sentences, pipeline)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> list[Bracketing]:
        return [_bracketing(cas, selection.layers[0]) for cas in documents]

    def read_predictions(self, path: Path, selection: Selection) -> list[Bracketing]:
        trees = read_treebank(path)
        sentences = [[word.form for word in tree.words] for tree in trees]
        files.require_same(path, sentences, self.sentences)
        return list(map(Bracketing.of, trees))

    def score(self, predictions: Sequence[Bracketing]) -> Report:
        report, short, everything = Report(), Counter[str](), Counter[str]()
        for words, found, gold in zip(self.sentences, predictions, self.gold, strict=True):
            counts = _compare(words, found, gold, report.mistakes)
            everything += counts
            if len(words) <= MOST_WORDS:
                short += counts
        report.measures = _rates(short) | {
            "tagging": short["right tags"] / (short["words"] or 1),
            "sentences": short["sentences"],
            "f1 at any length": _rates(everything)["f1"],
        }
        return report


def _bracketing(cas: Cas, layer: str) -> Bracketing:
    tokens, constituents = select(cas, names.TOKEN), select(cas, layer)
    tags = aligned(tokens, companion(cas, layer, names.POS, "PosValue"))
    phrases = [Phrase(*token_span(tokens, each), _category(each)) for each in constituents]
    return Bracketing([tag and tag.PosValue for tag in tags], phrases)


def _category(constituent: Annotation) -> str:
    return str(constituent.constituentType or constituent.type.short_name).partition("-")[0]


def _compare(
    words: Sequence[str], found: Bracketing, gold: Bracketing, mistakes: list[Mistake]
) -> Counter[str]:
    """The counts for one sentence. Its mistakes are added to the list."""
    counted = [word for word, tag in zip(words, gold.tags, strict=True) if tag not in _PUNCTUATION]
    given, wanted = _counted_phrases(found, gold), _counted_phrases(gold, gold)
    wrong: dict[MistakeKind, Counter[Phrase]] = {"missed": wanted - given, "false": given - wanted}
    for kind, phrases in wrong.items():
        for start, stop, category in sorted(phrases.elements()):
            item = f"({category} {' '.join(counted[start:stop])})"
            mistakes.append(Mistake(kind, " ".join(words), item))
    return Counter(
        {
            "sentences": 1,
            "words": len(words),
            "right tags": sum(a == b for a, b in zip(found.tags, gold.tags, strict=True)),
            "given": given.total(),
            "wanted": wanted.total(),
            "right": (given & wanted).total(),
        }
    )


def _counted_phrases(bracketing: Bracketing, gold: Bracketing) -> Counter[Phrase]:
    """With their places among the words that the gold data does not tag as punctuation."""
    places = [0, *accumulate(tag not in _PUNCTUATION for tag in gold.tags)]
    return Counter(
        Phrase(places[start], places[stop], _SAME_CATEGORIES.get(category, category))
        for start, stop, category in bracketing.phrases
        if places[start] < places[stop] and category not in _TOPS
    )


def _rates(counts: Counter[str]) -> dict[str, float]:
    return rates(counts["right"], counts["given"], counts["right"], counts["wanted"])
