"""`paxflow train definitions`."""

from itertools import repeat
from pathlib import Path
from typing import Annotated

import typer

from paxflow.cli import options
from paxflow.cli.evaluate import print_reports
from paxflow.cli.messages import logger
from paxflow.cli.train import Output, check_output, paths_option
from paxflow.evaluation.definitions import read_labelled
from paxflow.pipeline.errors import ConfigError


def definitions(
    tables: Annotated[
        list[Path],
        typer.Argument(
            metavar="TABLE...",
            help="CSV or TSV with the columns label (1 or 0) and sentence, "
            "and optionally term and position.",
        ),
    ],
    output: Output,
    dev: Annotated[
        list[Path] | None, paths_option("A table to score on, instead of cross-validating.")
    ] = None,
    config: options.Config = "definitions",
    settings: options.Settings = None,
    fresh: Annotated[
        bool, typer.Option("--fresh", help="Start from nothing, not from the step's model.")
    ] = False,
) -> None:
    """Fit the classifier of definitions to labelled sentences, and print held-out scores."""
    from paxflow.components.definitions.model import FORMAT, SHIPPED
    from paxflow.training.definitions import Describer, held_out_models, report, train
    from paxflow.training.regression import require_scikit_learn

    require_scikit_learn()
    check_output(output, [*tables, *(dev or ())])
    sentences, dev_sentences = (
        [sentence for path in paths for sentence in read_labelled(path)]
        for paths in (tables, dev or ())
    )
    describer = Describer(options.configure(config, settings))
    current = FORMAT.read(describer.finder.model or SHIPPED)
    logger.info("Parsing %s sentences.", f"{len(sentences) + len(dev_sentences):,}")
    examples = list(describer.examples(sentences))
    if lost := sum(each.sentence.is_definition and not each.candidates for each in examples):
        logger.warning(
            "%d of the definitions have no construction that the classifier judges, "
            "so no model will find them.",
            lost,
        )
    prior = None if fresh else current
    model = train(examples, prior)
    FORMAT.write(output, model.to_json())
    scored, threshold = list(describer.examples(dev_sentences)), describer.finder.threshold
    try:
        models = repeat(model) if dev else held_out_models(examples, prior)
    except ConfigError:
        logger.warning("There are too few sentences to cross-validate. Give --dev for scores.")
    else:
        before = report(scored or examples, repeat(current), threshold)
        after = report(scored or examples, models, threshold)
        print_reports({"before": before, "after" if dev else "after, cross-validated": after})
    logger.info("Use this model with --set %s.model=%s", describer.step_id, output)
