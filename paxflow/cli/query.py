"""`paxflow query`."""

import os
import sys
from collections import Counter
from collections.abc import Generator, Iterable, Sequence
from contextlib import closing
from typing import Annotated

import typer

from paxflow.cli import options, progress
from paxflow.cli.messages import logger
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.reader import MOST_CHARACTERS, MOST_MEGABYTES, ReadOptions
from paxflow.pipeline.runner import Tally
from paxflow.query.corpus import ParsedCorpus
from paxflow.query.finders import Query
from paxflow.query.lines import Format, Lines
from paxflow.query.reading import View
from paxflow.query.search import Search
from paxflow.query.searcher import Question
from paxflow.query.structures import StructureFilter
from paxflow.query.wording import Wording
from paxflow.query.xquery_text import read_xquery

_Option = typer.Option
_CORPUS = "A run's output folder, or parsed files, folders, globs or URLs; - for standard input."
_STORE = "Keep the trees beside the corpus, for later queries. [default: in a run's folder]"
_INTERRUPTED = 130


def _slot(name: str) -> object:
    return _Option(f"--{name}", metavar="WORDS", help=f"Structures with this {name}. Repeatable.")


def query(
    inputs: Annotated[list[str], typer.Argument(metavar="CORPUS...", help=_CORPUS)],
    xpath: Annotated[
        str | None, _Option(metavar="EXPR", help="An XPath, tried on each sentence's tree.")
    ] = None,
    xquery: Annotated[
        str | None, _Option(metavar="FILE", help="An XQuery file, or `names` or `deaths`.")
    ] = None,
    subjects: Annotated[list[str] | None, _slot("subject")] = None,
    predicates: Annotated[list[str] | None, _slot("predicate")] = None,
    objects: Annotated[list[str] | None, _slot("object")] = None,
    negated: Annotated[
        bool | None, _Option("--negated/--not-negated", help="Structures that are denied, or not.")
    ] = None,
    count: Annotated[bool, _Option("--count", help="Print the number of hits.")] = False,
    count_by: Annotated[
        str | None, _Option(metavar="EXPR", help="Count the hits by this XPath's value at each.")
    ] = None,
    limit: Annotated[int | None, _Option(min=1, metavar="N", help="Stop after N hits.")] = None,
    format_: Annotated[
        Format, _Option("--format", "-f", help="How hits are written.")
    ] = Format.CONCORDANCE,
    tree: Annotated[
        str | None, _Option(metavar="NAME", help="The dependency or constituent layer to search.")
    ] = None,
    layer: Annotated[str, _Option(metavar="NAME", help="The PAS layer beside the trees.")] = "Pas",
    store: Annotated[bool | None, _Option("--store/--no-store", help=_STORE)] = None,
    workers: options.Workers = None,
    input_format: options.InputFormat = None,
    encoding: options.Encoding = None,
    typesystem: options.TypeSystemFile = None,
    max_characters: options.MaxCharacters = MOST_CHARACTERS,
    max_megabytes: options.MaxMegabytes = MOST_MEGABYTES,
) -> None:
    """Search a parsed corpus, by its structures or with XPath or XQuery.

    Try: paxflow query DIR --predicate buy --negated
    """
    if count and count_by is not None:
        raise ConfigError("--count gives one number, and --count-by a table. Give one of them.")
    wanted = StructureFilter(*(tuple(s or ()) for s in (subjects, predicates, objects)), negated)
    on_terminal = sys.stdout.isatty()
    lines = Lines(format_, on_terminal, in_colour=on_terminal and not os.environ.get("NO_COLOR"))
    question = Question(
        _the_query(xpath, xquery, wanted),
        ReadOptions(
            format=input_format,
            encoding=encoding,
            typesystem=typesystem,
            max_characters=max_characters,
            max_megabytes=max_megabytes,
        ),
        View(tree, layer),
        lines=None if count or count_by is not None else lines,
        count_by=None if count_by is None else Wording(count_by, "--count-by"),
        limit=limit,
    )
    search = Search(question, workers)
    try:
        with closing(ParsedCorpus(inputs, question.reading, question.view, store)) as corpus:
            _answer(search, corpus, lines)
    except KeyboardInterrupt:
        logger.error("the search was interrupted.")
        raise typer.Exit(_INTERRUPTED) from None
    except BrokenPipeError:  # `head` has all that it wants
        sys.stdout = None
        return
    raise typer.Exit(_status(search, inputs))


def _the_query(xpath: str | None, xquery: str | None, wanted: StructureFilter) -> Query:
    if sum((xpath is not None, xquery is not None, wanted != StructureFilter())) != 1:
        raise ConfigError(
            "a search asks one question. Give --xpath, or --xquery, "
            "or any of --subject, --predicate, --object and --negated."
        )
    if xpath is not None:
        return Wording(xpath, "--xpath")
    return wanted if xquery is None else read_xquery(xquery)


def _answer(search: Search, corpus: ParsedCorpus, lines: Lines) -> None:
    question, counts = search.question, Counter[str]()

    def tallies() -> Generator[Tally, None, None]:
        header = [lines.header()]  # it waits until the query is known to be sound
        with closing(search.hits(corpus)) as batches:
            for hits in batches:
                if question.lines:
                    _print([*header, *hits])
                    header = []
                else:
                    counts.update(hits)
                yield search.tally

    with closing(tallies()) as steps:
        progress.follow(steps, None, may_draw=not (question.lines and lines.for_terminal))
    if question.count_by:
        _print(lines.of_counts(counts))
    elif not question.lines:
        _print([f"{counts.total()}\n"])


def _print(lines: Iterable[str]) -> None:
    sys.stdout.buffer.write("".join(lines).encode("utf-8", "backslashreplace"))
    sys.stdout.buffer.flush()


def _status(search: Search, inputs: Sequence[str]) -> int:
    if not search.tally.documents:
        raise ConfigError(
            f"there are no documents to search in {', '.join(inputs)}. Check the path. "
            "A run must write whole documents, as with -f xmi, and not only rows or pages."
        )
    status = search.lacks.report(search.question.needs(), search.question.view)
    return max(status, 1 if search.tally.failures else 0)
