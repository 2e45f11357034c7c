"""The work of `paxflow query`: printing the hits, and what went wrong."""

import os
import sys
from collections import Counter
from collections.abc import Generator, Iterable, Sequence
from contextlib import closing

from paxflow.cli import progress
from paxflow.cli.messages import INTERRUPTED, drop_unwritable_output, logger
from paxflow.pipeline.errors import ConfigError, choices
from paxflow.pipeline.running.runner import Tally
from paxflow.query.corpus import ParsedCorpus
from paxflow.query.filters import LayerFilter
from paxflow.query.finders import Query
from paxflow.query.lines import Format, Lines
from paxflow.query.search import Search
from paxflow.query.searcher import SearchRequest
from paxflow.query.syntax import QueryText
from paxflow.query.word_patterns import WordPattern
from paxflow.query.xquery_text import read_xquery


def features_in(conditions: Sequence[str]) -> dict[str, list[str]]:
    """The values that `--where` gives for each feature."""
    features: dict[str, list[str]] = {}
    for condition in conditions:
        name, sign, value = map(str.strip, condition.partition("="))
        if not (sign and name.isidentifier()):
            raise ConfigError(f"--where cannot read {condition!r}. Write it like status=wanted.")
        features.setdefault(name, []).append(value)
    return features


def the_query(
    xpath: str | None, xquery: str | None, words: str | None, wanted: LayerFilter, has_layer: bool
) -> Query:
    """A layer with no other question stands for all its annotations."""
    given = sum((xpath is not None, xquery is not None, words is not None, not wanted.is_empty))
    if given > 1 or not (given or has_layer):
        raise ConfigError(
            "a search asks one question. Give --words, or --xpath, or --xquery, "
            "or any of --layer, --where, --subject, --predicate, --object and --negated."
        )
    if words is not None:
        return WordPattern.parse(words)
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
        return INTERRUPTED
    except BrokenPipeError:  # `head` has all that it wants
        drop_unwritable_output()
        return 0
    if not search.tally.documents:
        raise ConfigError(
            f"there are no documents to search in {', '.join(inputs)}. Check the path. "
            "A run must write whole documents, as with -f xmi, and not only rows or pages."
        )
    status = search.missing.report(request.needs(), request.view)
    if status < 2 and search.tally.words:
        _explain(search)
    return max(status, 1 if search.tally.failures else 0)


def _explain(search: Search) -> None:
    if not search.has_hits:
        logger.info(
            "There are no hits in %s.", progress.counted(search.tally.documents, "document")
        )
        if isinstance(query := search.request.query, LayerFilter) and query.predicates:
            logger.info("--predicate finds every form of a verb by its lemma, such as buy.")
    for doubt in search.vocabulary.doubts(search.has_hits):
        logger.warning("%s", doubt)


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
