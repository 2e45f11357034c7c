"""`paxflow train patterns`."""

from collections.abc import Sequence
from contextlib import closing
from pathlib import Path
from textwrap import shorten
from typing import TYPE_CHECKING, Annotated

import typer

from paxflow.cli import options, progress
from paxflow.cli.messages import INTERRUPTED, logger, print_columns
from paxflow.cli.train import Output, check_output
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.escaping import one_line
from paxflow.pipeline.formats.reader import MOST_CHARACTERS, MOST_MEGABYTES, ReadOptions
from paxflow.pipeline.model.config import PipelineConfig
from paxflow.pipeline.model.plan import make_plan
from paxflow.pipeline.running.inputs.files import find_files
from paxflow.pipeline.running.inputs.items import Corpus
from paxflow.pipeline.running.inputs.runs import without_repeats
from paxflow.pipeline.running.mapping import CorpusPass
from paxflow.pipeline.running.runner import Tally

if TYPE_CHECKING:
    from paxflow.components.patterns.model import Pattern, PatternModel, RelatedPair
    from paxflow.training.patterns.counts import Counts

_Option = typer.Option
_CORPUS = "Files, folders, globs or URLs. Documents that have a parse are not parsed again."
_SEEDS = "Examples of the relation: two terms on each line, and optionally a subtype."
_COUNTS = "Keep the corpus's counts in this file, to resume or to try other seeds."
_PARSING = "The pipeline that parses. [default: tokenizer and spacy]"
_SHOWN_PAIRS, _SHOWN_CHARACTERS = 20, 80


def _number(help_: str) -> object:
    return _Option(min=1, metavar="N", help=help_)


def patterns(
    inputs: Annotated[list[str], typer.Argument(metavar="CORPUS...", help=_CORPUS)],
    seeds: Annotated[Path, _Option(metavar="FILE", help=_SEEDS)],
    output: Output,
    roles: Annotated[
        str, _Option(metavar="X,Y", help="What the two terms are called, such as cause,effect.")
    ] = "part,whole",
    pairs: Annotated[
        Path | None, _Option(metavar="FILE", help="Also write the ranked pairs as CSV.")
    ] = None,
    counts: Annotated[Path | None, _Option(metavar="FILE", help=_COUNTS)] = None,
    rounds: Annotated[int, _number("Rounds of choosing patterns and then pairs.")] = 5,
    first_patterns: Annotated[int, _number("Patterns in the first round. Others add one.")] = 10,
    pairs_per_round: Annotated[int, _number("Pairs that each round adds.")] = 100,
    min_frequency: Annotated[
        int | None, _number("Ignore rarer pairs and patterns. [default: by the corpus's size]")
    ] = None,
    config: Annotated[
        str | None, _Option("--config", "-c", metavar="CONFIG", help=_PARSING)
    ] = None,
    settings: options.Settings = None,
    input_format: options.InputFormat = None,
    encoding: options.Encoding = None,
    replace_bad_bytes: options.ReplaceBadBytes = False,
    typesystem: options.TypeSystemFile = None,
    text_field: options.TextField = None,
    max_characters: options.MaxCharacters = MOST_CHARACTERS,
    max_megabytes: options.MaxMegabytes = MOST_MEGABYTES,
    timeout: options.Timeout = 600,
    workers: options.Workers = None,
    debug: options.Debug = False,
) -> None:
    """Bootstrap a relation between nouns from a few examples and a corpus."""
    from paxflow.training.patterns import bootstrap, write_pairs
    from paxflow.training.patterns.counts import open_counts
    from paxflow.training.patterns.espresso import Schedule
    from paxflow.training.patterns.occurrences import PARSING
    from paxflow.training.patterns.seeds import read_roles, read_seeds

    named = read_roles(roles)
    examples = read_seeds(seeds, named)
    parsed = options.configure(config or PARSING, settings)
    make_plan(parsed)
    reading = ReadOptions(
        format=input_format,
        encoding=encoding,
        replace_bad_bytes=replace_bad_bytes,
        typesystem=typesystem,
        text_field=text_field,
        max_characters=max_characters,
        max_megabytes=max_megabytes,
    )
    outputs = [path for path in (output, pairs, counts) if path]
    corpus = _corpus(inputs, reading, seeds, outputs)
    try:
        with open_counts(counts) as store:
            tally = count_paths(corpus, parsed, store, workers, timeout or None, debug)
            schedule = Schedule(rounds, first_patterns, pairs_per_round, min_frequency)
            model = bootstrap(store, examples, named, schedule)
    except KeyboardInterrupt:
        remedy = " The same command goes on from here." if counts else ""
        logger.error("the training was interrupted.%s", remedy)
        raise typer.Exit(INTERRUPTED) from None
    model.write(output)
    if pairs:
        write_pairs(model, pairs)
    _print_model(model)
    logger.info(
        "To find %s annotations: paxflow run INPUT -c part-whole --set patterns.model=%s",
        *(model.layer, output),
    )
    raise typer.Exit(1 if tally.failures else 0)


def count_paths(
    corpus: Corpus,
    config: PipelineConfig,
    counts: "Counts",
    workers: int | None = None,
    timeout: float | None = None,
    debug: bool = False,
) -> Tally:
    """Parse what the counts lack of a corpus, showing the progress, and add them up."""
    from paxflow.training.patterns.occurrences import occurrences_in

    job = CorpusPass(config, occurrences_in, passages=True, debug=debug)
    with closing(job.run(corpus, counts, workers, timeout)) as tallies:
        tally, seconds = progress.follow(tallies, corpus.size, may_draw=True)
    progress.summarise(tally, seconds, in_any_case=True, noun="counted sentence")
    counts.add_up()
    return tally


def _corpus(
    inputs: Sequence[str], reading: ReadOptions, seeds: Path, outputs: Sequence[Path]
) -> Corpus:
    """A folder may also hold the seeds, and what an earlier training wrote. Neither is read."""
    if len({path.resolve() for path in outputs}) < len(outputs):
        raise ConfigError("-o, --pairs and --counts each need a file of their own. Rename one.")
    found = without_repeats(find_files(inputs), reading.format)
    named = [file.content for file in found if file.named and isinstance(file.content, Path)]
    for path in outputs:
        check_output(path, [seeds, *named])
    own = {path.resolve() for path in (seeds, *outputs)}
    files = [f for f in found if not (isinstance(f.content, Path) and f.content.resolve() in own)]
    if not files:
        raise ConfigError(f"there are no files in {', '.join(inputs)}. Check the path.")
    return Corpus(files, reading)


def _print_model(model: "PatternModel") -> None:
    def row(entry: "Pattern | RelatedPair", *names: str) -> list[str]:
        subtype = [entry.subtype] if any(each.subtype for each in model.patterns) else []
        example = shorten(one_line(entry.example), _SHOWN_CHARACTERS, placeholder=" …")
        return [f"  {entry.reliability:.2f}", *subtype, *names, example]

    print("Patterns, where X is the {} and Y the {}".format(*model.roles))
    print_columns([row(each, each.pattern) for each in model.patterns])
    new = [each for each in model.pairs if not each.seed]
    print(f"\nThe best of {progress.counted(len(new), 'new pair')}" if new else "\nNo new pairs")
    print_columns([row(each, each.x, each.y) for each in new[:_SHOWN_PAIRS]])
