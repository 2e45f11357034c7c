"""`paxflow run`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from paxflow.cli import options
from paxflow.cli.messages import logger
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.outputs import FolderOutput, Output, StandardOutput
from paxflow.pipeline.pipeline import start
from paxflow.pipeline.plan import make_plan
from paxflow.pipeline.registry import WRITERS, find_writer, registered
from paxflow.pipeline.runner import Run
from paxflow.pipeline.sources import Source, find_sources
from paxflow.typesystem.document import DEFAULT_LANGUAGE

_FORMAT_HELP = (
    f"One of {', '.join(registered(WRITERS))}. Repeatable with -o. [default: table; xmi with -o]"
)


def run(
    inputs: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[INPUT]...", help="Files, folders, globs, or - for standard input."
        ),
    ] = None,
    texts: Annotated[
        list[str] | None, typer.Option("--text", metavar="TEXT", help="A text to process.")
    ] = None,
    config: options.Config = "default",
    settings: options.Settings = None,
    formats: Annotated[
        list[str] | None, typer.Option("--format", "-f", metavar="FORMAT", help=_FORMAT_HELP)
    ] = None,
    folder: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="DIR", help="Write to this folder.")
    ] = None,
    overwrite: Annotated[
        bool, typer.Option("--overwrite", help="Replace files that an earlier run left in DIR.")
    ] = False,
    layers: options.Layers = None,
    min_confidence: options.MinConfidence = 0.0,
    modifiers: Annotated[
        bool, typer.Option("--modifiers", help="Add modifier predications to openie and triples.")
    ] = False,
    encoding: Annotated[
        str | None, typer.Option(metavar="E", help="The encoding of files that do not mark theirs.")
    ] = None,
    language: Annotated[
        str, typer.Option(metavar="L", help="The documents' language.")
    ] = DEFAULT_LANGUAGE,
    sentence_per_line: Annotated[
        bool, typer.Option("--sentence-per-line", help="Take each line as one sentence.")
    ] = False,
    tokenized: Annotated[
        bool, typer.Option("--tokenized", help="Take white-space-separated tokens as they are.")
    ] = False,
) -> None:
    """Run a pipeline over texts and write its results."""
    _check_encoding(encoding)
    parsed = options.configure(config, settings)
    options.switch_on(parsed, sentence_per_line=sentence_per_line, tokenized=tokenized)
    plan = make_plan(parsed)
    selection = Selection(options.chosen_layers(plan, layers), min_confidence, modifiers)
    formats = list(dict.fromkeys(formats or ["xmi" if folder else "table"]))
    _check_formats(formats, selection)
    sources = _sources(inputs or [], texts or [], folder)
    output: Output = (
        FolderOutput(folder, formats, selection, sources, overwrite)
        if folder
        else StandardOutput(formats, selection, sources)
    )
    result = Run(start(plan, parsed), output, encoding, language)
    result.over(sources)
    if folder or result.failed:
        written = f"written to {folder}" if folder else "done"
        logger.info("%d of %d document(s) %s.", result.done, len(sources), written)
    raise typer.Exit(1 if result.failed else 0)


def _check_encoding(encoding: str | None) -> None:
    try:
        "".encode(encoding or "utf-8")
    except LookupError:
        raise ConfigError(
            f"there is no encoding '{encoding}'. Use a name such as utf-8, utf-16 or cp1252."
        ) from None


def _check_formats(formats: list[str], selection: Selection) -> None:
    for name in formats:
        if not find_writer(name).per_document and not selection.layers:
            raise ConfigError(
                f"the format {name} shows predicate-argument structures, but the pipeline makes "
                "none. Add a `pax` step, or write every layer with -f xmi or -o DIR."
            )


def _sources(inputs: list[str], texts: list[str], folder: Path | None) -> list[Source]:
    if not inputs and not texts:
        if sys.stdin is None or sys.stdin.isatty():
            raise ConfigError('there is no input. Name files or folders, or give --text "...".')
        inputs = ["-"]
    if sources := find_sources(inputs, texts, folder):
        return sources
    raise ConfigError(f"there are no text files in {', '.join(inputs)}. Name the files to read.")
