"""`paxflow run`."""

import shutil
import signal
import sys
from collections.abc import Iterable, Sequence
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from paxflow.cli import options, progress
from paxflow.cli.messages import INTERRUPTED, drop_unwritable_output, logger
from paxflow.pipeline.errors import ConfigError, debugging
from paxflow.pipeline.formats.reader import MOST_CHARACTERS, MOST_MEGABYTES, ReadOptions, Source
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.output import layer_names, pas_layers
from paxflow.pipeline.model.plan import make_plan
from paxflow.pipeline.registry import WRITERS, allow_formats, registered
from paxflow.pipeline.running import runner
from paxflow.pipeline.running.engine.cluster import ClusterPool
from paxflow.pipeline.running.engine.local import LocalPool, default_workers
from paxflow.pipeline.running.engine.pool import WorkerPool
from paxflow.pipeline.running.engine.worker import WorkerSpec
from paxflow.pipeline.running.inputs.files import InputFile, find_files
from paxflow.pipeline.running.inputs.items import Corpus, Item
from paxflow.pipeline.running.inputs.runs import without_repeats
from paxflow.pipeline.running.job import Job, JobProcessor, Result
from paxflow.pipeline.running.layout import ERRORS_FILE
from paxflow.pipeline.running.locations import locate
from paxflow.pipeline.running.outputs.folder import FolderOutput
from paxflow.pipeline.running.outputs.resume import Mode
from paxflow.pipeline.running.outputs.selecting import Preview, settle
from paxflow.pipeline.running.outputs.single_file import (
    FileOutput,
    format_of_file,
    warn_if_named_like_a_file,
)
from paxflow.pipeline.running.outputs.standard import StandardOutput
from paxflow.typesystem.document import DEFAULT_LANGUAGE
from paxflow.typesystem.foreign import definitions_of
from paxflow.typesystem.names import PAS

_Option = typer.Option
_WRITERS = f"{', '.join(registered(WRITERS))}. Repeatable with -o. [default: table; xmi with -o]"
_INPUTS = "Files, folders, globs, fsspec URLs, or - for standard input."
_OUTPUT = "Write to this folder or URL, or to one file of rows, such as triples.csv."


def run(
    inputs: Annotated[list[str] | None, typer.Argument(metavar="[INPUT]...", help=_INPUTS)] = None,
    texts: Annotated[
        list[str] | None, _Option("--text", metavar="TEXT", help="A text to process.")
    ] = None,
    config: options.Config = "default",
    settings: options.Settings = None,
    formats: Annotated[
        list[str] | None, _Option("--format", "-f", metavar="FORMAT", help=_WRITERS)
    ] = None,
    output: Annotated[str | None, _Option("--output", "-o", metavar="DIR", help=_OUTPUT)] = None,
    resume: Annotated[
        bool, _Option("--resume", help="Complete the run in DIR, and redo changed inputs.")
    ] = False,
    overwrite: Annotated[
        bool, _Option("--overwrite", help="Replace the results of an earlier run.")
    ] = False,
    layers: options.Layers = None,
    min_confidence: options.MinConfidence = 0.0,
    modifiers: Annotated[
        bool,
        _Option("--modifiers", help="Add modifier predications to openie, triples and graphs."),
    ] = False,
    input_format: options.InputFormat = None,
    encoding: options.Encoding = None,
    typesystem: options.TypeSystemFile = None,
    text_field: options.TextField = None,
    id_field: Annotated[
        str | None, _Option(metavar="NAME", help="A collection's field with the name.")
    ] = None,
    keep_fields: options.KeptFields = None,
    html: options.HtmlPart = "main",
    replace_bad_bytes: options.ReplaceBadBytes = False,
    language: Annotated[
        str, _Option(metavar="L", help="The language of documents that state none.")
    ] = DEFAULT_LANGUAGE,
    sentence_per_line: Annotated[
        bool, _Option("--sentence-per-line", help="Take each line as one sentence.")
    ] = False,
    tokenized: Annotated[
        bool, _Option("--tokenized", help="Take white-space-separated tokens as they are.")
    ] = False,
    max_characters: options.MaxCharacters = MOST_CHARACTERS,
    max_megabytes: options.MaxMegabytes = MOST_MEGABYTES,
    timeout: options.Timeout = 600,
    workers: options.Workers = None,
    scheduler: Annotated[
        str | None, _Option(metavar="ADDRESS", help="Run on the Dask cluster of this scheduler.")
    ] = None,
    debug: options.Debug = False,
) -> None:
    """Run a pipeline over documents and write its results."""
    if workers and scheduler:
        raise ConfigError("--workers is for this machine, and a cluster has its own. Give one.")
    debugging.set(debug)
    parsed = options.configure(config, settings)
    options.switch_on(parsed, sentence_per_line=sentence_per_line, tokenized=tokenized)
    plan = make_plan(parsed)
    formats = list(dict.fromkeys(formats or ()))
    allow_formats(input_format, *formats, folders=[parsed.folder])
    file_format = format_of_file(output, formats) if output else None
    folder = locate(output) if output and not file_format else None
    if output and folder:
        warn_if_named_like_a_file(output, folder)
    mode = _mode(resume, overwrite, folder)
    formats = formats or [file_format or ("xmi" if folder else "table")]
    reading = ReadOptions(
        *(input_format, encoding, language, typesystem, text_field, id_field),
        *(max_characters, max_megabytes),
        keep_fields=tuple(dict.fromkeys(keep_fields or ())),
        html=html,
        replace_bad_bytes=replace_bad_bytes,
    )
    files = _files(inputs or [], texts or [], folder)
    corpus = Corpus(without_repeats(files, input_format, folder), reading)
    items = Preview(corpus, reading, plan)
    selection = Selection(layer_names(plan, layers), min_confidence, modifiers)
    job = Job(
        parsed,
        reading,
        tuple(formats),
        settle(selection, formats, plan, reading.keep_fields, items),
        columns=shutil.get_terminal_size().columns if sys.stdout.isatty() and not output else None,
        debug=debug,
    )
    destination: FolderOutput | StandardOutput
    if folder:
        destination = FolderOutput(folder, job, definitions_of(plan.typesystem), files, mode)
    elif output:
        destination = FileOutput(locate(output), job, files, overwrite)
    else:
        destination = StandardOutput(job)
    spec = WorkerSpec(partial(JobProcessor, job), timeout or None)
    pool = (
        ClusterPool(spec, scheduler)
        if scheduler
        else LocalPool(spec, workers or default_workers(*corpus.extent()))
    )
    noun = "structure" if set(selection.layers) <= {PAS, *pas_layers(plan)} else "annotation"
    raise typer.Exit(_execute(items, corpus.size, pool, destination, folder, noun))


def _execute(
    items: Iterable[Item],
    size: int | None,
    pool: WorkerPool[Source, Result],
    output: FolderOutput | StandardOutput,
    folder: Path | None,
    noun: str,
) -> int:
    """Gives the exit status."""
    remedy = " To go on from here, add --resume." if folder else ""
    is_stored = isinstance(output, FolderOutput | FileOutput)
    usual = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with closing(pool), output.open(pool.start()):
            tallies = runner.run(items, pool, output)
            may_draw = is_stored or not sys.stdout.isatty()
            tally, seconds = progress.follow(tallies, size, may_draw)
    except KeyboardInterrupt:
        logger.error("the run was interrupted.%s", remedy)
        return INTERRUPTED
    except OSError as error:
        drop_unwritable_output()
        if isinstance(error, BrokenPipeError) and not folder:  # `head` has all that it wants
            return 0
        place = f"{error.filename}: " if error.filename else ""
        logger.error("%s%s.%s", place, error.strerror or error, remedy)
        return 1
    finally:
        signal.signal(signal.SIGTERM, usual)
    if not tally.documents:
        logger.warning("no documents were found in the input.")
    progress.summarise(tally, seconds, in_any_case=is_stored, noun=noun)
    if folder and tally.failures:
        logger.info("The failures are listed in %s.", folder / ERRORS_FILE)
    return 1 if tally.failures else 0


def _mode(resume: bool, overwrite: bool, folder: Path | None) -> Mode:
    if resume and (overwrite or not folder):
        raise ConfigError(
            "--resume completes the run in a folder. Give -o DIR, and no --overwrite."
        )
    return Mode.RESUME if resume else Mode.OVERWRITE if overwrite else Mode.FRESH


def _files(inputs: Sequence[str], texts: Sequence[str], folder: Path | None) -> list[InputFile]:
    if not inputs and not texts:
        if sys.stdin is None or sys.stdin.isatty():
            raise ConfigError('there is no input. Name files or folders, or give --text "...".')
        inputs = ["-"]
    if files := find_files(inputs, texts, folder):
        return files
    raise ConfigError(f"there are no files in {', '.join(inputs)}. Check the path.")
