"""The classifier's examples, and its fitting.

SemEval marks one promising pair in each sentence, so alone it teaches that most paths such as
*X of the Y* state the relation. In running text few do. Two more kinds of example correct that:
the unmarked pairs of SemEval's sentences, and `labels.tsv`.
"""

import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from paxflow.components.english.graph import Node
from paxflow.components.linear import LinearModel
from paxflow.components.patterns.candidates import Candidate, candidates_in
from paxflow.components.patterns.model import Classifier, PatternModel
from paxflow.evaluation.files import tab_rows
from paxflow.evaluation.part_whole import MarkedSentence
from paxflow.training.patterns.counts import Counts
from paxflow.training.regression import fit_binary, fit_multiclass

Parser = Callable[[Sequence[str]], Iterable[list[list[Node]]]]
"""Gives the clause graphs of each text's sentences."""

LABELS = Path(__file__).with_name("labels.tsv")
SUBTYPES = {
    "Component-Whole": "structural-part-of",
    "Member-Collection": "member-of",
    "Content-Container": "contained-in",
}
LABELLED_IMPORTANCE = 2.0
UNMARKED_SHARE, UNMARKED_IMPORTANCE = 0.25, 0.3
LEAST_WEIGHT = 0.02


class Example(NamedTuple):
    candidate: Candidate
    subtype: str | None
    """None if the relation does not hold."""
    importance: float = 1.0


def semeval_examples(sentences: Sequence[MarkedSentence], parse: Parser) -> Iterator[Example]:
    """A sample of the unmarked pairs counts as unrelated. Some are not, so they weigh little."""
    chance = random.Random(0)
    for sentence, graphs in zip(sentences, parse([s.text for s in sentences]), strict=True):
        for candidate in _candidates(graphs):
            x, y = (sentence.nominal_ending(node.token.end) for node in (candidate.x, candidate.y))
            if x and y and x != y:
                yield Example(candidate, SUBTYPES[sentence.label] if x == sentence.part else None)
            elif chance.random() < UNMARKED_SHARE:
                yield Example(candidate, None, UNMARKED_IMPORTANCE)


def labelled_examples(counts: Counts, parse: Parser) -> Iterator[Example]:
    """The file has no sentences, so each row is looked up in the corpus."""
    rows = [cells for _, cells in tab_rows(LABELS, 1, "") if not cells[0].startswith("#")]
    found = [
        (cell, subtype)
        for part, pattern, whole, subtype in rows
        for cell in counts.with_pair((part, whole), 1)
        if cell.pattern == pattern
    ]
    graphs = parse([counts.sentence(cell.sentence) for cell, _ in found])
    for (cell, subtype), own in zip(found, graphs, strict=True):
        for candidate in _candidates(own):
            if (candidate.pair, candidate.pattern) == (cell.pair, cell.pattern):
                yield Example(candidate, None if subtype == "-" else subtype, LABELLED_IMPORTANCE)
                break


def with_classifier(
    model: PatternModel, examples: Sequence[Example], classes: list[list[str]]
) -> PatternModel:
    unfitted = Classifier(LinearModel(0.0, {}), {}, classes)
    features = [list(model.features(e.candidate, unfitted.classes_by_noun)) for e in examples]
    relation = fit_binary(
        features,
        [bool(each.subtype) for each in examples],
        importance=[each.importance for each in examples],
        min_count=2,
    )
    related = [(own, e.subtype) for own, e in zip(features, examples, strict=True) if e.subtype]
    subtypes = fit_multiclass(*zip(*related, strict=True), min_count=3, max_features=1500)
    pruned = {name: _pruned(each) for name, each in subtypes.items()}
    return replace(model, classifier=Classifier(_pruned(relation), pruned, classes))


def reranked(model: PatternModel, parse: Parser) -> PatternModel:
    """Each pair's reliability, times the classifier's confidence in its example."""
    pairs = []
    for pair, graphs in zip(model.pairs, parse([p.example for p in model.pairs]), strict=True):
        verdicts = [model.judge(c, 0) for c in _candidates(graphs) if c.pair == (pair.x, pair.y)]
        confidence = max((each.confidence for each in verdicts if each), default=0)
        reliability = round(pair.reliability * confidence, 3)
        pairs.append(pair if pair.seed else replace(pair, reliability=reliability))
    return replace(model, pairs=sorted(pairs, key=lambda pair: (not pair.seed, -pair.reliability)))


def _candidates(graphs: Iterable[Sequence[Node]]) -> Iterator[Candidate]:
    return (each for nodes in graphs for both_ways in candidates_in(nodes) for each in both_ways)


def _pruned(model: LinearModel) -> LinearModel:
    return replace(
        model, weights={n: w for n, w in model.weights.items() if abs(w) >= LEAST_WEIGHT}
    )
