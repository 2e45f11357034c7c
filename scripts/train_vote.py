"""Fit the shipped weights of `vote`, and report the cross-validated scores of the ensemble.

Usage: python scripts/train_vote.py DATA STANZA_FOLDER [CACHE]

The confidence model of `pax` has seen this gold data too. So each sentence gets its confidences
from a model that was fitted without its fold, and the vote is scored on the same folds.

CACHE is a folder in which those models and the slow parsers' results are kept for the next run.
Delete a file there when what made it has changed.
"""

import json
import logging
import sys
import tempfile
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

from cassis import Cas
from train_confidence import Evidence

from paxflow.cli.train_vote import print_scores
from paxflow.components.pax import Pax
from paxflow.components.pax.confidence import ConfidenceModel
from paxflow.components.vote import Vote
from paxflow.components.vote.ballot import Ballot, Proposal
from paxflow.components.vote.weights import SHIPPED, Rater, Rating, Weights
from paxflow.evaluation.benchmark import reliability
from paxflow.pipeline.model.config import read_config
from paxflow.pipeline.model.pipeline import Pipeline, batches
from paxflow.pipeline.model.plan import Plan, make_plan
from paxflow.pipeline.model.step import Step
from paxflow.training.folds import fold_of
from paxflow.training.vote import Training, before_vote, vote_into
from paxflow.training.vote.examples import UNJUDGED_MERIT, merit_of
from paxflow.training.vote.golds import Gold, distinct_documents, gather
from paxflow.typesystem import names
from paxflow.typesystem.layer import Layer, elements, layer_of, select

GOLD_FILES = (
    ("propbank", "propbank/dev.conllu"),
    ("carb", "carb/dev-gold.tsv"),
    ("benchie", "benchie/dev-gold.txt"),
    ("treebank", "propbank/dev.conllu"),
)
SLOW_PARSERS = ("link-grammar", "sift", "stanza")
# Each row of the report: the voters that are left out, and the vote's parameters.
VOTES = {
    "Vote": ((), {}),
    "VoteWithoutThreshold": ((), {"threshold": 0}),
    "VoteWithoutStanza": (("StanzaPas",), {}),
    "VoteOfSpacyAndRules": (("StanzaPas", "LinkPas", "SiftPas"), {}),
    "Majority": ((), {"strategy": "majority"}),
    "Unanimous": ((), {"strategy": "unanimous"}),
    "Union": ((), {"strategy": "union"}),
}
STRICT = 0.8


def main(data: Path, stanza: Path, cache: Path) -> None:
    logging.disable(logging.WARNING)
    config = read_config("ensemble")
    config.override({"stanza.folder": stanza})
    plan, vote, _ = before_vote(make_plan(config))
    if plan.skipped:
        sys.exit(f"Every voter must take part. {plan.skipped[0]}")
    golds = gather(((kind, data / file) for kind, file in GOLD_FILES), Pipeline(plan))
    annotate(distinct_documents(golds), plan, held_out_confidences(data, cache), cache)
    training = Training(vote, golds, prior=Weights())
    training.weights.write(SHIPPED)
    report(training, vote, golds)


def report(training: Training, vote: Vote, golds: list[Gold]) -> None:
    for layer, (absent, parameters) in VOTES.items():
        present = [voter for voter in training.voters[0] if voter not in absent]
        variant = Vote(**parameters).bind(reads={"candidates": present})
        vote_into(layer, variant, distinct_documents(golds), training.held_out)
    for source, gold in enumerate(golds):
        vote_into(
            best := f"Oracle{source}", vote, gold.documents, partial(oracle, training, source)
        )
        reports = training.voters[source] | {layer: gold.score(layer) for layer in VOTES}
        reports |= {f"Vote from {STRICT}": gold.score("Vote", STRICT), "Oracle": gold.score(best)}
        print_scores(gold.name, reports)
        for start, count, mean, right in reliability(reports["VoteWithoutThreshold"].judgements):
            print(
                f"    confidence from {start:.1f}: {count:5d}, mean {mean:.2f}, right {right:.2f}"
            )


def oracle(training: Training, source: int, cas: Cas) -> Rater:
    """It takes each predicate's best proposal by the gold data, if that is any good.

    The vote's own confidence still ranks them.
    """

    def rate(ballot: Ballot) -> dict[Proposal, Rating]:
        ratings = {}
        for proposal, rating in training.held_out(cas)(ballot).items():
            merit = merit_of(training.marks.get(id(proposal.pas), {}), source)
            is_good = merit >= UNJUDGED_MERIT
            ratings[proposal] = Rating(merit, is_good * (1 + rating.confidence) / 2)
        return ratings

    return rate


def held_out_confidences(data: Path, cache: Path) -> list[ConfidenceModel]:
    if not (path := cache / "confidence.json").exists():
        path.write_text(json.dumps(list(map(asdict, Evidence(data).held_out_models()))))
    return [ConfidenceModel(**stored) for stored in json.loads(path.read_text())]


def annotate(documents: list[Cas], plan: Plan, models: list[ConfidenceModel], cache: Path) -> None:
    for step in plan.steps:
        if isinstance(step.component, Pax):
            for cas in documents:
                step.component._confidence = models[fold_of(cas.sofa_string)]
                step.run([cas])
        elif step.id in SLOW_PARSERS:
            run_once(step, documents, cache / f"{step.id}.json")
        else:
            run(step, documents)


def run(step: Step, documents: list[Cas]) -> None:
    for batch in batches(documents, lambda cas: len(cas.sofa_string)):
        step.run(batch)


def run_once(step: Step, documents: list[Cas], path: Path) -> None:
    layers = [step._layers(cas, step.outputs) for cas in documents]
    if not path.exists():
        run(step, documents)
        path.write_text(json.dumps([list(rows(own)) for own in layers]))
        return
    for cas, own, stored in zip(documents, layers, json.loads(path.read_text()), strict=True):
        restore(cas, stored)
        step._record(cas, own)


def rows(layers: Sequence[Layer]) -> Iterator[dict[str, Any]]:
    """Each annotation's features. A reference is a place among the tokens and the annotations."""
    annotations = [annotation for layer in layers for annotation in layer]
    targets = (*select(layers[0].cas, names.TOKEN), *annotations)
    places = {id(target): number for number, target in enumerate(targets)}
    for annotation in annotations:
        values, references = {}, {}
        for name in (each.name for each in annotation.type.all_features if each.name != "sofa"):
            if id(value := getattr(annotation, name)) in places:
                references[name] = places[id(value)]
            elif hasattr(value, "elements"):
                references[name] = [places[id(each)] for each in elements(value)]
            elif value is not None:
                values[name] = value
        yield {"type": annotation.type.name, "values": values, "references": references}


def restore(cas: Cas, stored: list[dict[str, Any]]) -> None:
    layers = {name: layer_of(cas, name) for name in {row["type"] for row in stored}}
    annotations = [layers[row["type"]].add(**row["values"]) for row in stored]
    targets = [*select(cas, names.TOKEN), *annotations]
    array = cas.typesystem.get_type("uima.cas.FSArray")
    for annotation, row in zip(annotations, stored, strict=True):
        for name, place in row["references"].items():
            many = isinstance(place, list)
            value = array(elements=[targets[each] for each in place]) if many else targets[place]
            setattr(annotation, name, value)


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        data_folder, stanza_folder, cache_folder, *_ = map(Path, [*sys.argv[1:], scratch])
        cache_folder.mkdir(parents=True, exist_ok=True)
        main(data_folder, stanza_folder, cache_folder)
