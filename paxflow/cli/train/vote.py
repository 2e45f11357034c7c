"""`paxflow train vote`."""

from collections import deque
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Annotated

import typer

from paxflow.cli import options
from paxflow.cli.messages import logger, print_columns
from paxflow.cli.train import Output, check_output
from paxflow.evaluation.benchmark import Report
from paxflow.pipeline.errors import ConfigError, choices
from paxflow.pipeline.model.pipeline import Pipeline, start
from paxflow.pipeline.model.plan import make_plan

_MEASURES = ("precision", "recall", "f1", "auc")
_RESULT = "CrossValidatedVote"


def vote(
    gold: Annotated[
        list[str],
        typer.Argument(
            metavar="KIND GOLD...",
            help="A kind of gold data (table, treebank, propbank, carb or benchie) and its file. "
            "More pairs may follow.",
        ),
    ],
    output: Output,
    config: options.Config = "ensemble",
    settings: options.Settings = None,
    fresh: Annotated[
        bool, typer.Option("--fresh", help="Start from nothing, not from the step's weights.")
    ] = False,
) -> None:
    """Fit a vote's weights to gold data, and print cross-validated scores."""
    from paxflow.components.vote.weights import SHIPPED, Weights
    from paxflow.training.vote import Training, before_vote, vote_into
    from paxflow.training.vote.golds import KINDS, distinct_documents, gather

    files = _files(gold, KINDS)
    check_output(output, [path for _, path in files])
    parsed = options.configure(config, settings)
    plan, component, step_id = before_vote(make_plan(parsed))
    golds = gather(files, Pipeline(plan))
    voters, documents = start(plan, parsed), distinct_documents(golds)
    logger.info("Parsing %d sentences.", len(documents))
    deque(voters.stream(documents), maxlen=0)
    prior = Weights() if fresh else Weights.read(component.weights or SHIPPED)
    training = Training(component, golds, prior)
    training.weights.write(output)
    vote_into(_RESULT, component, documents, training.held_out)
    for each, reports in zip(golds, training.voters, strict=True):
        print_scores(each.name, reports | {"vote, cross-validated": each.score(_RESULT)})
    logger.info("Use these weights with --set %s.weights=%s", step_id, output)


def _files(arguments: list[str], kinds: Collection[str]) -> list[tuple[str, Path]]:
    if len(arguments) % 2:
        raise ConfigError("each gold file needs its kind before it, as in: table gold.csv")
    for kind in arguments[::2]:
        if kind not in kinds:
            raise ConfigError(f"a vote cannot learn from '{kind}'. {choices(kind, kinds)}")
    return list(zip(arguments[::2], map(Path, arguments[1::2]), strict=True))


def print_scores(title: str, reports: Mapping[str, Report]) -> None:
    shown = [name for name in _MEASURES if all(name in each.measures for each in reports.values())]
    rows = [
        [f"  {layer}", *(f"{report.measures[name]:.3f}" for name in shown)]
        for layer, report in reports.items()
    ]
    print(title)
    print_columns([["", *shown], *rows])
