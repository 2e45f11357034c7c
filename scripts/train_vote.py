"""Fit the shipped weights of `vote`, and report the cross-validated scores of the ensemble.

Usage: python scripts/train_vote.py DATA [STANZA_FOLDER]

Without a folder Stanza takes no part, and the weights count it as an average voter.

The confidence model of `pax` has seen this gold data too. So each sentence gets its confidences
from a model that was fitted without its fold, and the vote is scored on the same folds.
"""

import logging
import sys
from functools import partial
from pathlib import Path
from typing import Annotated

import typer
from cassis import Cas
from train_confidence import evidence_in

from paxflow.cli.evaluate import print_reports
from paxflow.cli.train.vote import print_scores
from paxflow.components.pax import Pax
from paxflow.components.vote import Vote
from paxflow.components.vote.ballot import Ballot, Proposal
from paxflow.components.vote.weights import SHIPPED, Rater, Rating, Weights
from paxflow.pipeline.model.config import read_config
from paxflow.pipeline.model.pipeline import Pipeline, batches
from paxflow.pipeline.model.plan import Plan, make_plan
from paxflow.training.folds import fold_of
from paxflow.training.vote import Training, before_vote, vote_into
from paxflow.training.vote.examples import UNJUDGED_MERIT, merit_of
from paxflow.training.vote.golds import Gold, distinct_documents, gather

GOLD_FILES = (
    ("propbank", "propbank/dev.conllu"),
    ("carb", "carb/dev-gold.tsv"),
    ("benchie", "benchie/dev-gold.txt"),
    ("treebank", "propbank/dev.conllu"),
)
# Each row of the report: the voters that are left out, and the vote's parameters.
VOTES = {
    "Vote": ((), {}),
    "VoteWithoutThreshold": ((), {"threshold": 0}),
    "VoteWithoutExtras": (("StanzaPas", "LinkPas", "SiftPas"), {}),
    "VoteOfBiaffineAndSpacy": (("StanzaPas", "LinkPas", "SiftPas", "RulesPas"), {}),
    "Majority": ((), {"strategy": "majority"}),
    "Unanimous": ((), {"strategy": "unanimous"}),
    "Union": ((), {"strategy": "union"}),
}
STRICT = 0.8
VOTERS = ("sift", "link-grammar")  # of those that are optional


def main(data: Path, stanza: Annotated[Path | None, typer.Argument()] = None) -> None:
    logging.disable(logging.WARNING)
    config = read_config("ensemble")
    config.override({"stanza.folder": stanza or data / "no-stanza"})
    plan, vote, _ = before_vote(make_plan(config))
    if missing := {*VOTERS, *(["stanza"] if stanza else [])} - {step.id for step in plan.steps}:
        sys.exit(f"Install {', '.join(sorted(missing))} first. `paxflow check ensemble` says how.")
    golds = gather(((kind, data / file) for kind, file in GOLD_FILES), Pipeline(plan))
    annotate(distinct_documents(golds), plan, data)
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
        print_reports({gold.name: reports["VoteWithoutThreshold"]}, calibration=True)


def oracle(training: Training, source: int, cas: Cas) -> Rater:
    """It takes each predicate's best proposal by the gold data, if that is any good.

    The vote's own confidence still ranks them.
    """

    def rate(ballot: Ballot) -> dict[Proposal, Rating]:
        ratings = {}
        for proposal, rating in training.held_out(cas)(ballot).items():
            merit = merit_of(training.grades.get(id(proposal.pas), {}), source)
            is_good = merit >= UNJUDGED_MERIT
            ratings[proposal] = Rating(merit, is_good * (1 + rating.confidence) / 2)
        return ratings

    return rate


def annotate(documents: list[Cas], plan: Plan, data: Path) -> None:
    plain, with_arcs = (
        evidence_in(data, each).held_out_models() for each in ("default", "accurate")
    )
    for step in plan.steps:
        if isinstance(step.component, Pax):
            models = with_arcs if step.id == "pax-biaffine" else plain
            for cas in documents:
                step.component.use_confidence(models[fold_of(cas.sofa_string)])
                step.run([cas])
        else:
            for batch in batches(documents, lambda cas: len(cas.sofa_string)):
                step.run(batch)


if __name__ == "__main__":
    typer.run(main)
