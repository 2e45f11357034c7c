"""`paxflow train pronunciation`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from paxflow.cli.evaluate import print_reports
from paxflow.cli.messages import logger
from paxflow.cli.train import Output, check_output, paths_option
from paxflow.components.pronunciation.cascade import Cascade
from paxflow.components.pronunciation.lexicon import read_lexicon
from paxflow.components.pronunciation.rule_file import read_model, weights_path, write_model
from paxflow.evaluation.pronunciation import Pronunciations
from paxflow.pipeline.errors import ConfigError


class Start(StrEnum):
    FREQUENCY = "frequency"
    RULES = "rules"
    NGRAM = "ngram"
    LSTM = "lstm"


class Learner(StrEnum):
    NONE = "none"
    BRILL = "brill"
    LAZY = "lazy"
    LAZY_LARGE = "lazy-large"


def pronunciation(
    lexicons: Annotated[
        list[Path],
        typer.Argument(metavar="LEXICON...", help="A word, a tab and its phonemes on each line."),
    ],
    output: Output,
    dev: Annotated[
        list[Path] | None, paths_option("A lexicon to score on, in place of a part of LEXICON.")
    ] = None,
    rules: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Rules that segment words and seed the alignment."),
    ] = None,
    start: Annotated[Start, typer.Option(help="What gives the first phonemes.")] = Start.LSTM,
    learner: Annotated[
        Learner, typer.Option(help="What learns corrections to those.")
    ] = Learner.LAZY_LARGE,
    min_gain: Annotated[
        int, typer.Option(min=1, metavar="N", help="The fewest errors that a correction removes.")
    ] = 2,
    epochs: Annotated[int, typer.Option(min=1, metavar="N", help="For the LSTM.")] = 6,
    language: Annotated[
        str | None, typer.Option(metavar="L", help="Warn of documents in another language.")
    ] = None,
    seed: Annotated[int, typer.Option(min=0, metavar="N", help="For random choices.")] = 0,
) -> None:
    """Learn a language's pronunciation from a lexicon, and print held-out scores."""
    from paxflow.training.pronunciation import LEARNERS, Trainer
    from paxflow.training.pronunciation.held_out import hold_out_words

    for path in (output, weights_path(output)):
        check_output(path, [*lexicons, *(dev or ()), *([rules] if rules else ())])
    base = _base(rules, start)
    base.language = language or base.language
    entries, held_out = hold_out_words(
        *(
            [entry for path in paths for entry in read_lexicon(path)]
            for paths in (lexicons, dev or ())
        )
    )
    trainer = Trainer(entries, base, seed)
    if start in (Start.NGRAM, Start.LSTM):
        model = trainer.statistical_start(epochs if start == Start.LSTM else 0)
    else:
        model = trainer.rules_start() if start == Start.RULES else trainer.frequency_start()
    stages = {f"{start} start": model}
    if learner != Learner.NONE:
        stages["corrected"] = model = trainer.corrected(model, LEARNERS[learner], min_gain)
    write_model(model, output, f"Learned from {', '.join(path.name for path in lexicons)}.")
    weights = f", with its weights in {weights_path(output)}" if model.decoder else ""
    usage = f"-c pronunciation --set pronunciation.model={output}"
    logger.info("Wrote the model%s. Use it with %s", weights, usage)
    if held_out:
        gold = Pronunciations(held_out)
        print_reports({heading: gold.score_model(each) for heading, each in stages.items()})


def _base(rules: Path | None, start: Start) -> Cascade:
    if not rules and start == Start.RULES:
        raise ConfigError("--start rules needs a rule file. Give --rules, or another --start.")
    base = read_model(rules) if rules else Cascade()
    if base.decoder:
        raise ConfigError(f"{rules} has weights. Give --rules a file of conversion rules.")
    return base
