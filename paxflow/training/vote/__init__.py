"""Fitting the weights of a pipeline's `vote` step, and scoring them on held-out sentences."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from paxflow.components.vote import Vote
from paxflow.components.vote.weights import SHIPPED, Weights
from paxflow.evaluation.benchmark import Report
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.plan import Plan
from paxflow.pipeline.step import Step
from paxflow.training.vote.examples import FOLDS, Gold, examples, fold_of
from paxflow.training.vote.fitting import Fitter

__all__ = ["Gold", "Training", "before_vote", "train"]

_CONFIDENCES = (0.8, 0.9)


@dataclass(frozen=True)
class Training:
    weights: Weights
    reports: list[dict[str, Report]]
    """For each gold set, the scores of each voter's layer, and then those of the vote."""


def before_vote(plan: Plan) -> tuple[Plan, Step]:
    """The pipeline up to its vote, and that step."""
    for number, step in enumerate(plan.steps):
        if isinstance(step.component, Vote):
            return replace(plan, steps=plan.steps[:number]), step
    raise ConfigError("the pipeline has no `vote` step. Choose one that has, such as -c ensemble.")


def train(step: Step, golds: Sequence[Gold], fresh: bool) -> Training:
    """Each sentence is voted on with weights that were fitted without it."""
    vote = step.component
    assert isinstance(vote, Vote)
    layers = {binding.name: binding.types for binding in step.bindings}
    reports = [{layer: gold.score(layer) for layer in layers["candidates"]} for gold in golds]
    found = []
    for number, (gold, by_layer) in enumerate(zip(golds, reports, strict=True)):
        if not (own := list(examples(gold, number, list(by_layer.values()), vote))):
            raise ConfigError(
                f"{gold.name} judges none of the voters' structures, so there is nothing to "
                "learn from it. Give more sentences, with their verbs."
            )
        found += own
    fitter = Fitter(found, prior=Weights(0, {}) if fresh else Weights.read(vote.weights or SHIPPED))
    held_out = [fitter.fit(without_fold=fold) for fold in range(FOLDS)]
    for gold, by_layer in zip(golds, reports, strict=True):
        for cas in gold.documents:
            vote.decide(cas, held_out[fold_of(cas)])
        (result,) = layers["pas"]
        by_layer[result] = gold.score(result)
        for least in _CONFIDENCES if gold is golds[0] else ():
            by_layer[f"{result}, confidence {least} or more"] = gold.score(result, least)
    return Training(fitter.fit(), reports)
