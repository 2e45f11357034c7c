"""Fitting the weights of a pipeline's `vote` step, and scoring them on held-out sentences."""

from collections.abc import Callable, Sequence

from cassis import Cas

from paxflow.components.vote import Vote
from paxflow.components.vote.weights import Rater, Weights
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.model.plan import Plan
from paxflow.pipeline.model.step import Step
from paxflow.training.folds import FOLDS, fold_of
from paxflow.training.steps import before_step
from paxflow.training.vote.examples import examples, grades_of
from paxflow.training.vote.fitting import Fitter
from paxflow.training.vote.golds import Gold, distinct_documents


def before_vote(plan: Plan) -> tuple[Plan, Vote, str]:
    """The pipeline up to its vote, the vote, and its id."""
    missing = "the pipeline has no `vote` step. Choose one that has, such as -c ensemble."
    return before_step(plan, Vote, missing)


class Training:
    """Weights for a vote, fitted to documents that its voters have annotated."""

    def __init__(self, vote: Vote, golds: Sequence[Gold], prior: Weights) -> None:
        (layers,) = (port.types for port in vote._bindings() if port.name == "candidates")
        self.voters = [{layer: gold.score(layer) for layer in layers} for gold in golds]
        """For each gold set, the scores of each voter's layer."""
        for gold, reports in zip(golds, self.voters, strict=True):
            if not any(report.judgements for report in reports.values()):
                raise ConfigError(
                    f"{gold.name} judges none of the voters' structures, so there is nothing to "
                    "learn from it. Give more sentences, with their verbs."
                )
        self.grades = grades_of(self.voters)
        found = examples(distinct_documents(golds), self.grades, vote)
        fitter = Fitter(found, [gold.kind for gold in golds], prior)
        self.weights = fitter.fit()
        self._held_out = [fitter.fit(without_fold=fold) for fold in range(FOLDS)]

    def held_out(self, cas: Cas) -> Rater:
        """By weights that were fitted without this sentence."""
        return self._held_out[fold_of(cas.sofa_string)].ratings


def vote_into(
    layer: str, vote: Vote, documents: Sequence[Cas], rater: Callable[[Cas], Rater]
) -> None:
    step = Step("vote", vote := vote.bind(writes={"pas": layer}))
    step.prepare(documents[0])  # they all have one type system
    for cas in documents:
        vote.decide(cas, rater(cas))
