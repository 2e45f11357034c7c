"""`paxflow train sift`."""

from pathlib import Path
from typing import Annotated

import typer

from paxflow.cli.evaluate import print_reports
from paxflow.cli.messages import logger
from paxflow.cli.train import Output, check_output, paths_option
from paxflow.evaluation.benchmark import Benchmark
from paxflow.evaluation.gold_mentions import read_annotated
from paxflow.evaluation.gold_trees import read_treebank
from paxflow.evaluation.mentions import Mentions
from paxflow.evaluation.parseval import Parseval
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.writer import Selection
from paxflow.training.folds import hold_out
from paxflow.training.progress import track


def sift(
    trees: Annotated[list[Path], paths_option("A file or folder of Penn trees.")],
    output: Output,
    annotated: Annotated[
        list[Path] | None, paths_option("Text with entities and relations: XMI, JSON CAS or JSON.")
    ] = None,
    dev_trees: Annotated[
        list[Path] | None, paths_option("Trees to score on, in place of a part of --trees.")
    ] = None,
    dev_annotated: Annotated[
        list[Path] | None, paths_option("Text to score on, in place of a part of --annotated.")
    ] = None,
    published: Annotated[
        bool, typer.Option("--published", help="Fit only the generative model of Miller et al.")
    ] = False,
) -> None:
    """Train a joint model of syntax, entities and relations, and print held-out scores."""
    from paxflow.components.sift import require_numba

    require_numba()
    from paxflow.components.sift import storage
    from paxflow.training.sift import TrainingData, train

    check_output(output, [*trees, *(annotated or ()), *(dev_trees or ()), *(dev_annotated or ())])
    if dev_annotated and not annotated:
        raise ConfigError("--dev-annotated needs a model of entities. Give --annotated too.")
    syntax, held_trees = hold_out(read_treebank, trees, dev_trees, "trees")
    semantics, held_text = hold_out(read_annotated, annotated or [], dev_annotated, "annotated")
    storage.save(train(TrainingData(syntax, semantics), published), output)
    logger.info("Wrote the model. Use it with -c sift --set sift.model=%s", output)
    if held_trees:
        print_scores("held-out trees", Parseval(held_trees), output)
    if held_text:
        print_scores("held-out text", Mentions(held_text), output)


def print_scores(heading: str, benchmark: Benchmark, model: Path) -> None:
    """What `paxflow evaluate` prints for a model."""
    from paxflow.components.sift import SiftParser
    from paxflow.pipeline.model.pipeline import load

    parser = SiftParser(model=model)
    documents = [parser(cas) for cas in track(benchmark.annotate(load("convert")), "Scoring")]
    predictions = benchmark.predictions(documents, Selection((benchmark.layer,)))
    print_reports({heading: benchmark.score(predictions)})
