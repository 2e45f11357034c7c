"""Fitting the costs by which `link-grammar` chooses among a sentence's linkages.

The best linkage is the one whose clause graph is most like that of the gold tree. The costs are
those of a log-linear model that makes it the likeliest. The tags are spaCy's, as they are in use.
"""

import json
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from cassis import Cas
from numpy.typing import NDArray

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes import SCHEMES
from paxflow.components.english.syntax import Syntax, graphs_of
from paxflow.components.link_grammar import LinkGrammarParser
from paxflow.components.link_grammar.analysis import Analysis, linkages
from paxflow.components.link_grammar.costs import DICTIONARY, features, parts
from paxflow.components.link_grammar.library import Linkage
from paxflow.components.link_grammar.segments import Segment, split_sentence
from paxflow.components.link_grammar.spelling import words_of
from paxflow.components.spacy_parser import SpacyParser
from paxflow.evaluation.benchmark import tokenized
from paxflow.evaluation.treebank import gold_trees
from paxflow.pipeline.model.pipeline import load
from paxflow.typesystem import names
from paxflow.typesystem.layer import layer_of, select

SENTENCES_EACH, LENGTHS = 1500, range(5, 46)
LINKAGES_EACH = 40
ROUNDS, RATE, PENALTY = 3, 0.03, 0.03
RAREST_FEATURE, SMALLEST_COST = 8, 0.03
CORE = (Rel.SUBJECT, Rel.OBJECT, Rel.COMPLEMENT, Rel.CLAUSE, Rel.OPEN_CLAUSE)

Arc = tuple[int, int | None, Rel]


class Choice(NamedTuple):
    """One segment's linkages: how often each has each feature, and how good each is."""

    features: list[str]
    counts: NDArray[Any]
    merits: NDArray[Any]


def train(treebanks: Sequence[Sequence[Path]]) -> dict[str, float]:
    """From an equal sample of each treebank, which is a list of CoNLL-U files."""
    parser = LinkGrammarParser()
    choices = [
        choice(segment, found, nodes, gold)
        for paths in treebanks
        for nodes, gold, segments in sentences(paths)
        for segment in segments
        if len(found := linkages(segment, parser.seconds, parser.null_links)) > 1
    ]
    return fit(choices)


def sentences(paths: Sequence[Path]) -> Iterator[tuple[list[Node], set[Arc], list[Segment]]]:
    """A sample, each sentence with its tagged words, its gold arcs and its segments."""
    pipeline, tagger = load("convert"), SpacyParser(parse=False)
    trees = (cas for path in paths for cas in gold_trees(path, pipeline))
    fitting = [cas for cas in trees if len(select(cas, names.TOKEN)) in LENGTHS]
    for tree in random.Random(0).sample(fitting, SENTENCES_EACH):
        (cas,) = map(tagger, tokenized([tree.sofa_string.split(" ")], pipeline))
        words = words_of(select(cas, names.TOKEN), select(cas, names.POS), cas.sofa_string)
        segments = [Segment(words, numbers) for numbers in split_sentence(words)]
        yield graph(cas), arcs(graph(tree)), segments


def graph(cas: Cas) -> list[Node]:
    layers = (names.SENTENCE, names.TOKEN, names.POS, names.LEMMA, names.DEPENDENCY)
    syntax = Syntax._make((*(layer_of(cas, name) for name in layers), None))
    return graphs_of(cas, "ud", syntax).unrepaired(0).nodes


def arcs(nodes: Sequence[Node]) -> set[Arc]:
    words = (node for node in nodes if not node.is_punctuation)
    return {(n.index, n.head.index if n.head else None, n.relation) for n in words}


def choice(segment: Segment, found: list[Linkage], nodes: list[Node], gold: set[Arc]) -> Choice:
    """Of many linkages, the cheapest by the dictionary and a sample of the rest."""
    cheap, rest = found[: LINKAGES_EACH // 2], found[LINKAGES_EACH // 2 :]
    chosen = cheap + random.Random(0).sample(rest, min(len(cheap), len(rest)))
    own_parts = [parts(linkage.links, segment.heads) for linkage in chosen]
    shared = set(own_parts[0]).intersection(*own_parts)
    described = {part: list(features(part, segment.words)) for part in set().union(*own_parts)}
    rows = [Counter(t for p in own if p not in shared for t in described[p]) for own in own_parts]
    columns = {feature: n for n, feature in enumerate([DICTIONARY, *sorted(set().union(*rows))])}
    counts = np.zeros((len(chosen), len(columns)), np.float32)
    for vector, row, linkage in zip(counts, rows, chosen, strict=True):
        vector[[0, *(columns[feature] for feature in row)]] = [linkage.cost, *row.values()]
    merits = [merit(adapted(segment, linkage, nodes), gold) for linkage in chosen]
    return Choice(list(columns), counts, np.array(merits))


def adapted(segment: Segment, linkage: Linkage, words: Sequence[Node]) -> list[Node]:
    analysis = Analysis()
    analysis.add(segment, linkage)
    nodes: list[Node] = []
    nodes += (replace(word, sentence=nodes, children=[]) for word in words)
    for head, dependent, label in analysis.tree:
        nodes[dependent].label = label.lower()
        if head != dependent:
            nodes[dependent].attach(nodes[head])
    SCHEMES["link"].adapt(nodes)
    return nodes


def merit(nodes: Sequence[Node], gold: set[Arc]) -> int:
    """A point for each right head, one for its relation, and two more if that is a core one."""
    heads = {arc[:2] for arc in gold}
    return sum(
        (arc[:2] in heads) + (arc in gold) * (3 if arc[2] in CORE else 1) for arc in arcs(nodes)
    )


def fit(choices: list[Choice]) -> dict[str, float]:
    """By AdaGrad, towards a distribution in which each point of merit counts."""
    seen = Counter(feature for each in choices for feature in each.features)
    numbers = {feature: number for number, feature in enumerate(seen)}
    is_common = np.array([count >= RAREST_FEATURE for count in seen.values()])
    costs, squares = np.zeros(len(seen)), np.full(len(seen), 0.1)
    examples = [
        (np.array([numbers[feature] for feature in each.features]), each) for each in choices
    ]
    chance = random.Random(0)
    for _ in range(ROUNDS):
        for columns, (_, counts, merits) in chance.sample(examples, len(examples)):
            gradient = (softmax(merits) - softmax(-counts @ costs[columns])) @ counts
            gradient = (gradient + PENALTY * costs[columns]) * is_common[columns]
            squares[columns] += gradient**2
            costs[columns] -= RATE * gradient / np.sqrt(squares[columns])
    kept = (each for each in zip(seen, costs, strict=True) if abs(each[1]) >= SMALLEST_COST)
    return {DICTIONARY: 0.0} | {feature: round(float(cost), 2) for feature, cost in sorted(kept)}


def softmax(scores: NDArray[Any]) -> NDArray[Any]:
    shares = np.exp(scores - scores.max())
    return np.asarray(shares / shares.sum())


def save(costs: dict[str, float], path: Path) -> None:
    stored = json.dumps({"formatVersion": 1, "costs": costs}, indent=0, ensure_ascii=False)
    path.write_text(stored + "\n", encoding="utf-8")
