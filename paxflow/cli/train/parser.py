"""`paxflow train parser`."""

import math
from pathlib import Path
from typing import Annotated, Any

import typer

from paxflow.cli.evaluate import print_reports
from paxflow.cli.messages import logger
from paxflow.cli.train import Output, check_output, paths_option
from paxflow.pipeline.errors import ConfigError
from paxflow.training.folds import hold_out
from paxflow.training.parser import checkpoint_of, require_pytorch

# A parser that works already should move less far than one that has everything to learn.
_FINE_TUNING_RATE = 0.3


def _option(metavar: str, help_: str, **limits: Any) -> Any:
    return typer.Option(metavar=metavar, help=help_, **limits)


def parser(
    trees: Annotated[list[Path], paths_option("A CoNLL-U file, or a folder of them.")],
    output: Output,
    dev_trees: Annotated[
        list[Path] | None, paths_option("Trees to score on, in place of a part of --trees.")
    ] = None,
    model: Annotated[
        Path | None, _option("FILE", "The model to fine-tune, if not the shipped one.")
    ] = None,
    encoder: Annotated[
        Path | None, _option("DIR", "Train a new parser on this uncased BERT encoder.")
    ] = None,
    epochs: Annotated[int, _option("N", "How many passes to make.", min=1)] = 8,
    minutes: Annotated[
        float | None, _option("N", "Train for so long, however many passes that makes.")
    ] = None,
    threads: Annotated[int, _option("N", "How many cores to use.", min=1, max=256)] = 1,
    seed: Annotated[int, _option("N", "For all random choices.", min=0, max=2**32)] = 0,
    resume: Annotated[
        bool, typer.Option("--resume", help="Go on from the last epoch that was saved.")
    ] = False,
) -> None:
    """Fine-tune the neural parser on a treebank, or train one, and print held-out scores."""
    from paxflow.components.biaffine.model import SHIPPED, Model
    from paxflow.training.parser.scores import score
    from paxflow.training.parser.treebank import conllu_files, read_trees

    base = encoder or model or SHIPPED
    _check_options(model, encoder, minutes)
    inputs = [each for path in (*trees, *(dev_trees or ())) for each in conllu_files(path)]
    check_output(output, [*inputs, base])
    if (checkpoint := checkpoint_of(output)).exists() and not resume:
        raise ConfigError(f"an earlier run left {checkpoint}. Add --resume, or delete it.")
    training, held_out = hold_out(read_trees, trees, dev_trees, "trees")
    models = {} if encoder else {"before": Model(base, threads)}
    require_pytorch()
    from paxflow.training.parser.job import train
    from paxflow.training.parser.trainer import Schedule

    schedule = Schedule(epochs, minutes, 1 if encoder else _FINE_TUNING_RATE, seed)
    train(training, base, schedule, output, threads)
    logger.info("Wrote the model. Use it with -c accurate --set biaffine.model=%s", output)
    models["trained"] = Model(output, threads)
    if held_out:
        print_reports({name: score(each, held_out) for name, each in models.items()})


def _check_options(model: Path | None, encoder: Path | None, minutes: float | None) -> None:
    if model and encoder:
        raise ConfigError("--model fine-tunes a parser, and --encoder starts one. Give just one.")
    if encoder and not encoder.is_dir():
        raise ConfigError(f"{encoder} is no folder. Give --encoder the folder of a BERT model.")
    if minutes is not None and not 0 < minutes < math.inf:
        raise ConfigError(f"cannot train for {minutes} minutes. Give a positive number.")
