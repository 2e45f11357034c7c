"""`paxflow train coreference`."""

from pathlib import Path
from typing import Annotated

import typer

from paxflow.cli import options
from paxflow.cli.messages import logger, print_columns
from paxflow.cli.train import Output, check_output
from paxflow.pipeline.model.pipeline import start
from paxflow.pipeline.model.plan import make_plan


def coreference(
    gold: Annotated[
        list[Path],
        typer.Argument(
            metavar="GOLD...",
            help="A file or folder for each corpus: CoNLL-U with Entity=, LitBank's .ann, or GAP.",
        ),
    ],
    output: Output,
    config: options.Config = "graph",
    settings: options.Settings = None,
    fresh: Annotated[
        bool, typer.Option("--fresh", help="Start from nothing, not from the step's ranker.")
    ] = False,
) -> None:
    """Fit the pronoun ranker of `coreference` to gold data, and print held-out scores."""
    from paxflow.components.coreference.ranker import FORMAT, SHIPPED
    from paxflow.evaluation.coreference.corpora import read_gold
    from paxflow.training.coreference import before_resolver, parsed, train
    from paxflow.training.coreference.scores import score_table

    check_output(output, gold)
    corpora = {str(path): read_gold(path) for path in gold}
    settled = options.configure(config, settings)
    plan, resolver, step_id = before_resolver(make_plan(settled))
    prior = None if fresh else FORMAT.read(resolver.model or SHIPPED)
    pipeline = start(plan, settled)
    documents = [
        each for name in corpora for each in parsed(name, corpora[name], pipeline, resolver)
    ]
    ranker, examples = train(documents, prior)
    ranker.write(output)
    print_columns(score_table(ranker, examples))
    logger.info("Use this ranker with --set %s.model=%s", step_id, output)
