"""`paxflow ask`."""

from pathlib import Path
from typing import Annotated

import typer

from paxflow.cli import options
from paxflow.pipeline.errors import ConfigError, choices

_FORMATS = ("text", "jsonl")
_MIN_SCORE = "Leave out answers of a lower score; 0 always guesses. [default: 0.1]"


def ask(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="What `paxflow run -c questions -o DIR` wrote.")
    ],
    question: Annotated[
        str | None, typer.Argument(metavar="[QUESTION]", help="In quotes.", show_default=False)
    ] = None,
    questions: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="A question on each line; - is standard input."),
    ] = None,
    format_: Annotated[
        str, typer.Option("--format", "-f", metavar="FORMAT", help="text or jsonl.")
    ] = "text",
    min_score: Annotated[
        float | None, typer.Option(min=0, max=1, metavar="P", help=_MIN_SCORE)
    ] = None,
    tables: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="Your own answer tables, in TOML. Repeatable."),
    ] = None,
    rebuild: Annotated[
        bool, typer.Option("--rebuild", help="Build the index from nothing.")
    ] = False,
    workers: options.Workers = None,
) -> None:
    """Answer questions from parsed documents.

    Each answer is a span of a document, and comes with the sentence that supports it.

    Try: paxflow ask out "Who designed the bridge?"
    """
    from paxflow.cli import asking

    if format_ not in _FORMATS:
        raise ConfigError(f"answers have no format '{format_}'. {choices(format_, _FORMATS)}")
    if question is None and questions is None and not rebuild:
        raise ConfigError("there is no question. Give one in quotes, or a file with --questions.")
    texts = asking.question_texts(question, questions)
    show = asking.as_json if format_ == "jsonl" else asking.as_text
    request = asking.Request(folder, tables or [], min_score, rebuild, workers)
    raise typer.Exit(asking.print_answers(request, texts, show))
