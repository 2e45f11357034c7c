"""`paxflow train sift`."""

import os
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Annotated, Any, TypeVar

import typer

from paxflow.cli.evaluate import print_reports
from paxflow.cli.messages import logger
from paxflow.evaluation.benchmark import Benchmark
from paxflow.evaluation.gold_mentions import read_annotated
from paxflow.evaluation.gold_trees import read_treebank
from paxflow.evaluation.mentions import Mentions
from paxflow.evaluation.parseval import Parseval
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.writer import Selection

T = TypeVar("T")

_HELD_OUT_EVERY, _MOST_HELD_OUT = 20, 300
_SECONDS_BETWEEN_LINES = 10


def _paths(help_: str) -> Any:
    return typer.Option(metavar="PATH", help=f"{help_} Repeatable.", show_default=False)


def sift(
    trees: Annotated[list[Path], _paths("A file or folder of Penn trees.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="Where to write the model.")
    ],
    annotated: Annotated[
        list[Path] | None, _paths("Text with entities and relations: XMI, JSON CAS or JSON.")
    ] = None,
    dev_trees: Annotated[
        list[Path] | None, _paths("Trees to score on, in place of a part of --trees.")
    ] = None,
    dev_annotated: Annotated[
        list[Path] | None, _paths("Text to score on, in place of a part of --annotated.")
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

    _check_output(output, [*trees, *(annotated or ()), *(dev_trees or ()), *(dev_annotated or ())])
    if dev_annotated and not annotated:
        raise ConfigError("--dev-annotated needs a model of entities. Give --annotated too.")
    syntax, held_trees = _split(read_treebank, trees, dev_trees, "trees")
    semantics, held_text = _split(read_annotated, annotated or [], dev_annotated, "annotated")
    storage.save(train(TrainingData(syntax, semantics), published, track), output)
    logger.info("Wrote the model. Use it with -c sift --set sift.model=%s", output)
    if held_trees:
        print_scores("held-out trees", Parseval(held_trees), output)
    if held_text:
        print_scores("held-out text", Mentions(held_text), output)


def _check_output(output: Path, inputs: Sequence[Path]) -> None:
    if output.is_dir() or not os.access(output.parent, os.W_OK) or output.parent.is_file():
        raise ConfigError(f"cannot write {output}. Name a file in a folder that you may write to.")
    if output.resolve() in map(Path.resolve, inputs):
        raise ConfigError(f"the model would overwrite its input {output}. Choose another -o.")


def _split(
    read: Callable[[Path], list[T]], paths: list[Path], dev_paths: list[Path] | None, option: str
) -> tuple[list[T], list[T]]:
    """The sentences to train on, and those to score on."""
    sentences = [sentence for path in paths for sentence in read(path)]
    if dev_paths or not sentences:
        return sentences, [sentence for path in dev_paths or () for sentence in read(path)]
    step = max(_HELD_OUT_EVERY, len(sentences) // _MOST_HELD_OUT)
    held_out = sentences[step - 1 :: step]
    if not held_out:
        logger.warning(
            "--%s is too small to hold a part out. Give --dev-%s for scores.", option, option
        )
        return sentences, []
    logger.info(
        "Holding out %d of the %s sentences of --%s. Give --dev-%s to score on others.",
        *(len(held_out), f"{len(sentences):,}", option, option),
    )
    del sentences[step - 1 :: step]
    return sentences, held_out


def print_scores(heading: str, benchmark: Benchmark, model: Path) -> None:
    """What `paxflow evaluate` prints for a model."""
    from paxflow.components.sift import SiftParser
    from paxflow.pipeline.model.pipeline import load

    parser = SiftParser(model=model)
    documents = [parser(cas) for cas in track(benchmark.annotate(load("convert")), "Scoring")]
    predictions = benchmark.predictions(documents, Selection((benchmark.layer,)))
    print_reports({heading: benchmark.score(predictions)})


def track(items: Sequence[T], task: str) -> Iterator[T]:
    """With a bar on a terminal, and plain lines elsewhere."""
    if sys.stderr.isatty():
        from rich.console import Console
        from rich.progress import track as with_bar

        yield from with_bar(items, task, console=Console(stderr=True))
        return
    due = 0.0
    for done, item in enumerate(items):
        if time.monotonic() >= due:
            logger.info("%s: %s of %s.", task, f"{done:,}", f"{len(items):,}")
            due = time.monotonic() + _SECONDS_BETWEEN_LINES
        yield item
