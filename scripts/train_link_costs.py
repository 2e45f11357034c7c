"""Fit the costs by which `link-grammar` chooses among a sentence's linkages.

Usage: python scripts/train_link_costs.py DATA

The best linkage is the one whose clause graph is most like that of the gold tree. The costs are
those of a log-linear model that makes it the likeliest. The tags are spaCy's, as they are in use.
"""

import json
import logging
import random
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from cassis import Cas

import paxflow
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes import SCHEMES
from paxflow.components.english.syntax import Syntax, graphs_of
from paxflow.components.link_grammar import LinkGrammarParser
from paxflow.components.link_grammar.analysis import Analysis, linkages
from paxflow.components.link_grammar.costs import COSTS_FILE, DICTIONARY, parts, traits
from paxflow.components.link_grammar.library import Linkage
from paxflow.components.link_grammar.spelling import words_of
from paxflow.components.link_grammar.wording import Wording, stretches
from paxflow.evaluation.benchmark import tokenized
from paxflow.evaluation.treebank import gold_trees
from paxflow.typesystem import names
from paxflow.typesystem.layer import layer_of, select

SENTENCES_EACH, LENGTHS = 1500, range(5, 46)
LINKAGES_EACH = 40
ROUNDS, RATE, PENALTY = 3, 0.03, 0.03
RAREST_TRAIT, SMALLEST_COST = 8, 0.03
CORE = (Rel.SUBJECT, Rel.OBJECT, Rel.COMPLEMENT, Rel.CLAUSE, Rel.OPEN_CLAUSE)

Arc = tuple[int, int | None, Rel]


class Choice(NamedTuple):
    """One stretch's linkages: how often each has each trait, and how good each is."""

    traits: list[str]
    counts: np.ndarray
    merits: np.ndarray


def main(data: Path) -> None:
    logging.disable(logging.WARNING)
    parser = LinkGrammarParser()
    treebanks = [data / "ud-ewt" / "train.conllu"], sorted(data.glob("treebank/gum/train/*.conllu"))
    choices = [
        choice(wording, found, nodes, gold)
        for paths in treebanks
        for nodes, gold, wordings in sentences(paths)
        for wording in wordings
        if len(found := linkages(wording, parser.seconds, parser.null_links)) > 1
    ]
    save(fit(choices))


def sentences(paths: Sequence[Path]) -> Iterator[tuple[list[Node], set[Arc], list[Wording]]]:
    """A sample, each sentence with its tagged words, its gold arcs and its stretches."""
    pipeline, tagger = paxflow.load("convert"), paxflow.component("spacy", parse=False)
    trees = (cas for path in paths for cas in gold_trees(path, pipeline))
    fitting = [cas for cas in trees if len(select(cas, names.TOKEN)) in LENGTHS]
    for tree in random.Random(0).sample(fitting, SENTENCES_EACH):
        (cas,) = map(tagger, tokenized([tree.sofa_string.split(" ")], pipeline))
        words = words_of(select(cas, names.TOKEN), select(cas, names.POS), cas.sofa_string)
        wordings = [Wording(words, stretch) for stretch in stretches(words)]
        yield graph(cas), arcs(graph(tree)), wordings


def graph(cas: Cas) -> list[Node]:
    layers = (names.SENTENCE, names.TOKEN, names.POS, names.LEMMA, names.DEPENDENCY)
    syntax = Syntax(*(layer_of(cas, name) for name in layers), trees=None)
    return graphs_of(cas, "ud", syntax).unrepaired(0).nodes


def arcs(nodes: Sequence[Node]) -> set[Arc]:
    return {(n.index, n.head and n.head.index, n.relation) for n in nodes if not n.is_punctuation}


def choice(wording: Wording, found: list[Linkage], nodes: list[Node], gold: set[Arc]) -> Choice:
    """Of many linkages, the cheapest by the dictionary and a sample of the rest."""
    cheap, rest = found[: LINKAGES_EACH // 2], found[LINKAGES_EACH // 2 :]
    chosen = cheap + random.Random(0).sample(rest, min(len(cheap), len(rest)))
    own_parts = [parts(linkage.links, wording.heads) for linkage in chosen]
    shared = set(own_parts[0]).intersection(*own_parts)
    described = {part: list(traits(part, wording.words)) for part in set().union(*own_parts)}
    rows = [Counter(t for p in own if p not in shared for t in described[p]) for own in own_parts]
    columns = {trait: n for n, trait in enumerate([DICTIONARY, *sorted(set().union(*rows))])}
    counts = np.zeros((len(chosen), len(columns)), np.float32)
    for vector, row, linkage in zip(counts, rows, chosen, strict=True):
        vector[[0, *map(columns.get, row)]] = [linkage.cost, *row.values()]
    merits = [merit(adapted(wording, linkage, nodes), gold) for linkage in chosen]
    return Choice(list(columns), counts, np.array(merits))


def adapted(wording: Wording, linkage: Linkage, words: Sequence[Node]) -> list[Node]:
    analysis, nodes = Analysis(), []
    analysis.add(wording, linkage)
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
    seen = Counter(trait for each in choices for trait in each.traits)
    numbers = {trait: number for number, trait in enumerate(seen)}
    is_common = np.array([count >= RAREST_TRAIT for count in seen.values()])
    costs, squares = np.zeros(len(seen)), np.full(len(seen), 0.1)
    examples = [(np.array([numbers[trait] for trait in each.traits]), each) for each in choices]
    chance = random.Random(0)
    for _ in range(ROUNDS):
        for columns, (_, counts, merits) in chance.sample(examples, len(examples)):
            gradient = (softmax(merits) - softmax(-counts @ costs[columns])) @ counts
            gradient = (gradient + PENALTY * costs[columns]) * is_common[columns]
            squares[columns] += gradient**2
            costs[columns] -= RATE * gradient / np.sqrt(squares[columns])
    kept = (each for each in zip(seen, costs, strict=True) if abs(each[1]) >= SMALLEST_COST)
    return {DICTIONARY: 0.0} | {trait: round(float(cost), 2) for trait, cost in sorted(kept)}


def softmax(scores: np.ndarray) -> np.ndarray:
    shares = np.exp(scores - scores.max())
    return shares / shares.sum()


def save(costs: dict[str, float]) -> None:
    stored = json.dumps({"formatVersion": 1, "costs": costs}, indent=0, ensure_ascii=False)
    COSTS_FILE.write_text(stored + "\n", encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
