"""`paxflow evaluate`."""

import json
from dataclasses import asdict
from itertools import groupby
from pathlib import Path
from typing import Annotated

import typer

from paxflow.cli import options
from paxflow.cli.messages import print_columns
from paxflow.evaluation import BENCHMARKS, files
from paxflow.evaluation.benchmark import Benchmark, Report, reliability
from paxflow.pipeline.errors import ConfigError, choices
from paxflow.pipeline.formats.escaping import one_line
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import start
from paxflow.pipeline.model.plan import Plan, make_plan
from paxflow.typesystem import names
from paxflow.typesystem.document import DEFAULT_LANGUAGE
from paxflow.typesystem.lookup import full_name


def evaluate(
    name: Annotated[
        str, typer.Argument(metavar="BENCHMARK", help=f"One of {', '.join(BENCHMARKS)}.")
    ],
    gold: Annotated[Path, typer.Argument(metavar="GOLD", help="The gold file or folder.")],
    config: options.Config = "default",
    settings: options.Settings = None,
    predictions: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Score this file instead of a pipeline.")
    ] = None,
    layers: Annotated[
        list[str] | None,
        typer.Option("--layer", metavar="NAME", help="Score only this layer. Repeatable."),
    ] = None,
    min_confidence: options.MinConfidence = 0.0,
    errors: Annotated[
        bool, typer.Option("--errors", help="List what was missed and what is false.")
    ] = False,
    calibration: Annotated[
        bool, typer.Option("--reliability", help="Show how often each confidence is right.")
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    language: Annotated[
        str, typer.Option(metavar="L", help="The language of a pronunciation lexicon.")
    ] = DEFAULT_LANGUAGE,
) -> None:
    """Score a pipeline, or a file of results, against gold data."""
    if name not in BENCHMARKS:
        raise ConfigError(f"there is no benchmark '{name}'. {choices(name, BENCHMARKS)}")
    benchmark = BENCHMARKS[name](gold)
    benchmark.language = language
    if predictions:
        reports = _score_file(benchmark, predictions, layers, min_confidence)
    else:
        chosen = benchmark.default_pipeline if config == "default" else config
        parsed = options.configure(chosen, settings)
        benchmark.adapt(parsed)
        plan = make_plan(parsed)
        scored = _layers(benchmark, plan, layers)
        documents = benchmark.annotate(start(plan, parsed))
        reports = {
            benchmark.heading or names.short_name(layer): benchmark.score(
                benchmark.predictions(documents, Selection((layer,), min_confidence))
            )
            for layer in scored
        }
    (_print_json if as_json else print_reports)(reports, errors, calibration)


def _score_file(
    benchmark: Benchmark, path: Path, layers: list[str] | None, min_confidence: float
) -> dict[str, Report]:
    """A JSONL file gets a column for each of its layers; other files have none."""
    if benchmark.layer == names.PAS and files.read_text(path).lstrip().startswith("{"):
        present = (row["layer"] for row in files.jsonl_structures(path, Selection(())))
        columns: dict[str, tuple[str, ...]] = {layer: (layer,) for layer in layers or present}
    else:
        columns = {path.name: ()}
    return {
        heading: benchmark.score(benchmark.read_predictions(path, Selection(own, min_confidence)))
        for heading, own in columns.items()
    }


def _layers(benchmark: Benchmark, plan: Plan, wanted: list[str] | None) -> list[str]:
    """The layers that ports of the benchmark's kind write."""
    known = {
        names.short_name(binding.types[0]): full_name(binding.types[0], plan.typesystem)
        for step in plan.steps
        for binding in step.outputs
        if full_name(binding.port.type, plan.typesystem) == benchmark.layer
    }
    kind = names.short_name(benchmark.layer)
    if not known:
        raise ConfigError(f"the pipeline writes no {kind} layer to score. Add a step that does.")
    for name in wanted or ():
        if names.short_name(name) not in known:
            raise ConfigError(f"the pipeline has no {kind} layer '{name}'. {choices(name, known)}")
    return [known[names.short_name(name)] for name in wanted or known]


def print_reports(
    reports: dict[str, Report], errors: bool = False, calibration: bool = False
) -> None:
    for heading, report in reports.items() if errors else ():
        in_order = sorted(report.mistakes, key=lambda mistake: mistake.sentence)
        for sentence, mistakes in groupby(in_order, key=lambda mistake: mistake.sentence):
            print(one_line(sentence))
            layer = f" in {heading}" if len(reports) > 1 else ""
            print_columns([(f"  {m.kind}{layer}:", one_line(m.item)) for m in mistakes])
    measures = dict.fromkeys(measure for report in reports.values() for measure in report.measures)
    rows = [[m, *(_number(r.measures.get(m, 0)) for r in reports.values())] for m in measures]
    print_columns([["", *reports], *rows])
    for heading, report in reports.items() if calibration else ():
        print(f"\nReliability of {heading}")
        rows = [
            [f"{start:.1f}-{start + 0.1:.1f}", *map(_number, figures)]
            for start, *figures in reliability(report.judgements)
        ]
        print_columns([["confidence", "count", "mean", "right"], *rows])


def _print_json(reports: dict[str, Report], errors: bool, calibration: bool) -> None:
    result: dict[str, dict[str, object]] = {}
    for heading, report in reports.items():
        result[heading] = {key.replace(" ", "_"): value for key, value in report.measures.items()}
        if errors:
            result[heading]["errors"] = list(map(asdict, report.mistakes))
        if calibration:
            keys = ("from", "count", "mean", "right")
            bins = reliability(report.judgements)
            result[heading]["reliability"] = [dict(zip(keys, row, strict=True)) for row in bins]
    print(json.dumps(result, indent=2))


def _number(value: float) -> str:
    return str(value) if isinstance(value, int) else f"{value:.3f}"
