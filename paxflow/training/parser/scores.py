"""Scoring a model on gold trees."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import fmean

from paxflow.components.biaffine.model import Model
from paxflow.components.english.spelling import plain
from paxflow.evaluation.benchmark import Report
from paxflow.training.parser.treebank import Tree
from paxflow.training.progress import track


def score(model: Model, trees: Sequence[Tree]) -> Report:
    """Shares of the gold words, punctuation included. As in CoNLL 2018, LAS ignores subtypes."""
    results: dict[str, list[bool]] = defaultdict(list)
    for tree in track(trees, "Scoring"):
        for gold, word in zip(tree, model.parse([plain(each.form) for each in tree]), strict=True):
            is_attached = word.head == gold.head
            is_labelled = word.relation.partition(":")[0] == gold.relation.partition(":")[0]
            results["uas"].append(is_attached)
            results["las"].append(is_attached and is_labelled)
            for column in ("xpos", "upos", "lemma"):
                if wanted := getattr(gold, column):
                    results[column].append(getattr(word, column) == plain(wanted))
    return Report({measure: fmean(each) for measure, each in results.items()})
