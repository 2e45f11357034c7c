"""Measure what each part of `paxflow ask` adds, and print Markdown.

Usage: python benchmarks/question_parts.py DATA

For the first table, small rankers are fitted to the training questions with more and more groups
of features. For the second, parts that need no fitting are taken from the shipped ranker. Both
are scored on dev-small.json.
"""

import sys
from collections.abc import Collection, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple
from unittest.mock import patch

import numpy as np

from paxflow.evaluation.questions import report
from paxflow.questions.answerer import Answerer
from paxflow.questions.index import Index
from paxflow.questions.network import Rows
from paxflow.questions.ranker import Ensemble, Ranker
from paxflow.questions.tables import Tables
from paxflow.training.questions import RETRIEVAL, SENTENCES, SPANS, parse, train
from paxflow.training.questions.examples import Paragraph
from paxflow.training.questions.fitting import Example, fit

SMALL = (RETRIEVAL, replace(SENTENCES, epochs=5), replace(SPANS, width=24, epochs=3, dropout=0.1))
GROUPS = {
    "+ the paragraph": ("paragraph",),
    "+ answer type, focus, entities and class labels": ("type", "form", "focus", "label"),
    "+ dependencies and PAS": ("dependency", "pas"),
    "+ word vectors and referents": ("vector", "coreference"),
}


def without(levels: Sequence[Rows], groups: Collection[str]) -> list[Rows]:
    def kept(names: Sequence[str]) -> np.ndarray:
        return np.array([name.split()[0] not in groups for name in names], bool)

    def blanked(rows: Rows) -> Rows:
        links = rows.links
        if "dependency" in groups and not rows.number_names:  # the links to head and dependent
            links = links[:, :3]
        numbers = rows.numbers[:, kept(rows.number_names)]
        return Rows(numbers, rows.categories[:, kept(rows.category_names)], links)

    return list(map(blanked, levels))


class Blinkered(NamedTuple):
    """A stage that does not see some groups of features."""

    ensemble: Ensemble
    groups: Collection[str]

    def scores(self, levels: Sequence[Rows]) -> np.ndarray:
        return self.ensemble.scores(without(levels, self.groups))


def small_ranker(examples: Sequence[Sequence[Example]], groups: Collection[str]) -> Ranker:
    stages = (
        fit([Example(without(levels, groups), credit) for levels, credit in stage], schedule)
        for stage, schedule in zip(examples, SMALL, strict=True)
    )
    return Ranker(*(Blinkered(Ensemble(list(networks)), groups) for networks in stages))


def print_row(name: str, dev: Sequence[Paragraph], ranker: Ranker, tables: Tables) -> None:
    index = Index.in_memory(((str(n), each.sentences) for n, each in enumerate(dev)), tables)
    questions, gold = zip(*(pair for each in dev for pair in each.questions), strict=True)
    found = report(gold, list(map(Answerer(index, tables, ranker).answer, questions))).measures
    print(f"| {name} | {found['right sentence']:.3f} | {found['f1']:.3f} |", flush=True)


def compare(examples: Sequence[Sequence[Example]], dev: Sequence[Paragraph]) -> None:
    tables, shipped = Tables.load(), Ranker.read()
    print("| Features | Right sentence | F1 |\n|---|---|---|")
    for added, name in enumerate(["Matching words, tags and lengths", *GROUPS]):
        absent = {group for groups in list(GROUPS.values())[added:] for group in groups}
        print_row(name, dev, small_ranker(examples, absent), tables)
    print("\n| The shipped ranker | Right sentence | F1 |\n|---|---|---|")
    print_row("Whole", dev, shipped, tables)
    print_row("No answer tables or class labels", dev, shipped, Tables({}))
    unresolved = [
        p._replace(sentences=[replace(s, referents=[]) for s in p.sentences]) for p in dev
    ]
    print_row("No coreference", unresolved, shipped, tables)
    with (
        patch("paxflow.questions.stance._events", lambda _: []),
        patch("paxflow.questions.answerer.credibility", lambda *_: 1),
    ):
        print_row("No rules for negated, wanted or other events", dev, shipped, tables)


def main(data: Path) -> None:
    training, dev = (
        [paragraph for article in parse(data / "questions" / name) for paragraph in article]
        for name in ("train-wikipedia.json", "dev-small.json")
    )
    compare(train(training, seeds=1).examples, dev)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
