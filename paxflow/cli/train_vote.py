"""`paxflow train vote`."""

from pathlib import Path
from typing import Annotated

import typer

from paxflow.cli import options
from paxflow.cli.messages import logger, print_columns
from paxflow.evaluation import BENCHMARKS
from paxflow.evaluation.benchmark import Benchmark, Report
from paxflow.pipeline.errors import ConfigError, choices
from paxflow.pipeline.pipeline import start
from paxflow.pipeline.plan import make_plan

_KINDS = ("table", "propbank", "carb", "benchie")
_MEASURES = ("precision", "recall", "f1", "auc")


def vote(
    gold: Annotated[
        list[str],
        typer.Argument(
            metavar="BENCHMARK GOLD...",
            help=f"A kind of gold data ({', '.join(_KINDS)}) and its file. More pairs may follow.",
        ),
    ],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="Where to write the weights.")
    ],
    config: options.Config = "ensemble",
    settings: options.Settings = None,
    fresh: Annotated[
        bool, typer.Option("--fresh", help="Start from nothing, not from the step's weights.")
    ] = False,
) -> None:
    """Fit a vote's weights to gold data, and print cross-validated scores."""
    from paxflow.training.vote import Gold, before_vote, train

    if output.is_dir() or not output.parent.is_dir():
        raise ConfigError(f"cannot write {output}. Name a file in a folder that exists.")
    benchmarks = _benchmarks(gold)
    parsed = options.configure(config, settings)
    plan, step = before_vote(make_plan(parsed))
    voters, golds = start(plan, parsed), []
    for path, benchmark in benchmarks:
        logger.info("Parsing the sentences of %s.", path)
        golds.append(Gold(path, benchmark, benchmark.annotate(voters)))
    training = train(step, golds, fresh)
    for (path, _), reports in zip(benchmarks, training.reports, strict=True):
        print_scores(path, reports)
    try:
        training.weights.write(output)
    except OSError as error:
        raise ConfigError(
            f"cannot write {output}: {error.strerror}. Choose another file."
        ) from None
    logger.info("Use these weights with --set %s.weights=%s", step.id, output)


def _benchmarks(arguments: list[str]) -> list[tuple[str, Benchmark]]:
    if len(arguments) % 2:
        raise ConfigError("each gold file needs its kind before it, as in: table gold.csv")
    for kind in arguments[::2]:
        if kind not in _KINDS:
            raise ConfigError(f"a vote cannot learn from '{kind}'. {choices(kind, _KINDS)}")
    pairs = zip(arguments[::2], arguments[1::2], strict=True)
    return [(path, BENCHMARKS[kind](Path(path))) for kind, path in pairs]


def print_scores(title: str, reports: dict[str, Report]) -> None:
    shown = [name for name in _MEASURES if all(name in each.measures for each in reports.values())]
    rows = [
        [f"  {layer}", *(f"{report.measures[name]:.3f}" for name in shown)]
        for layer, report in reports.items()
    ]
    print(title)
    print_columns([["", *shown], *rows])
