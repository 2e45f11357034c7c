"""The work of `paxflow query`: printing the hits, and what went wrong."""

import os
import sys
from collections import Counter
from collections.abc import Generator, Iterable, Sequence
from contextlib import closing

from paxflow.cli import progress
from paxflow.cli.messages import drop_unwritable_output, logger
from paxflow.pipeline.errors import ConfigError, choices
from paxflow.pipeline.running.runner import Tally
from paxflow.query.corpus import ParsedCorpus
from paxflow.query.finders import Query
from paxflow.query.lines import Format, Lines
from paxflow.query.search import Search
from paxflow.query.searcher import SearchRequest
from paxflow.query.structures import StructureFilter
from paxflow.query.syntax import QueryText
from paxflow.query.xquery_text import read_xquery

_INTERRUPTED = 130


def the_query(xpath: str | None, xquery: str | None, wanted: StructureFilter) -> Query:
    if sum((xpath is not None, xquery is not None, not wanted.is_empty)) != 1:
        raise ConfigError(
            "a search asks one question. Give --xpath, or --xquery, "
            "or any of --subject, --predicate, --object and --negated."
        )
    if xpath is not None:
        return QueryText(xpath, "--xpath")
    return wanted if xquery is None else read_xquery(xquery)


def lines_in(format_: str) -> Lines:
    if format_ not in list(Format):
        raise ConfigError(f"hits have no format '{format_}'. {choices(format_, Format)}")
    on_terminal = sys.stdout.isatty()
    return Lines(Format(format_), on_terminal, on_terminal and not os.environ.get("NO_COLOR"))


def print_results(
    request: SearchRequest,
    inputs: Sequence[str],
    lines: Lines,
    store: bool | None,
    workers: int | None,
) -> int:
    """Gives the exit status."""
    search = Search(request, workers)
    try:
        with closing(ParsedCorpus(inputs, request.reading, request.view, store)) as corpus:
            _print_hits(search, corpus, lines)
    except KeyboardInterrupt:
        logger.error("the search was interrupted.")
        return _INTERRUPTED
    except BrokenPipeError:  # `head` has all that it wants
        drop_unwritable_output()
        return 0
    if not search.tally.documents:
        raise ConfigError(
            f"there are no documents to search in {', '.join(inputs)}. Check the path. "
            "A run must write whole documents, as with -f xmi, and not only rows or pages."
        )
    status = search.missing.report(request.needs(), request.view)
    return max(status, 1 if search.tally.failures else 0)


def _print_hits(search: Search, corpus: ParsedCorpus, lines: Lines) -> None:
    request, counts = search.request, Counter[str]()

    def tallies() -> Generator[Tally, None, None]:
        header = [lines.header()]  # it waits until the query is known to be sound
        with closing(search.hits(corpus)) as batches:
            for hits in batches:
                if request.lines:
                    _print([*header, *hits])
                    header = []
                else:
                    counts.update(hits)
                yield search.tally

    with closing(tallies()) as steps:
        progress.follow(steps, None, may_draw=not (request.lines and lines.for_terminal))
    if request.count_by:
        _print(lines.of_counts(counts))
    elif not request.lines and search.tally.documents:
        _print([f"{counts.total()}\n"])


def _print(lines: Iterable[str]) -> None:
    sys.stdout.buffer.write("".join(lines).encode("utf-8", "backslashreplace"))
    sys.stdout.buffer.flush()
