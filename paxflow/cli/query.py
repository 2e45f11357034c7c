"""`paxflow query`."""

from typing import Annotated

import typer

from paxflow.cli import options, searching
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.reader import MOST_CHARACTERS, MOST_MEGABYTES, ReadOptions
from paxflow.query.filters import LayerFilter
from paxflow.query.reading import View
from paxflow.query.searcher import SearchRequest
from paxflow.query.syntax import QueryText

_Option = typer.Option
_CORPUS = "A run's output folder, or parsed files, folders, globs or URLs; - for standard input."
_STORE = "Keep the trees beside the corpus, for later queries. [default: in a run's folder]"
_WORDS = "A sequence of forms, lemmas and tags, such as 'lemma:buy tag:DT *'."
_WHERE = "Annotations of the layer with this value. Repeatable."
_LAYER = "The layer to search, of any type."
_FORMATS = "concordance, jsonl, csv or xml."


def _slot(name: str) -> object:
    return _Option(f"--{name}", metavar="WORDS", help=f"Structures with this {name}. Repeatable.")


def query(
    inputs: Annotated[list[str], typer.Argument(metavar="CORPUS...", help=_CORPUS)],
    words: Annotated[str | None, _Option(metavar="PATTERN", help=_WORDS)] = None,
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
        bool | None, _Option("--negated/--not-negated", help="What is negated, or is not.")
    ] = None,
    where: Annotated[list[str] | None, _Option(metavar="FEATURE=VALUE", help=_WHERE)] = None,
    count: Annotated[bool, _Option("--count", help="Print the number of hits.")] = False,
    count_by: Annotated[
        str | None, _Option(metavar="EXPR", help="Count the hits by this XPath's value at each.")
    ] = None,
    limit: Annotated[int | None, _Option(min=1, metavar="N", help="Stop after N hits.")] = None,
    format_: Annotated[
        str, _Option("--format", "-f", metavar="FORMAT", help=_FORMATS)
    ] = "concordance",
    tree: Annotated[
        str | None, _Option(metavar="NAME", help="The dependency or constituent layer to search.")
    ] = None,
    layer: Annotated[str, _Option(metavar="NAME", help=_LAYER)] = "Pas",
    store: Annotated[bool | None, _Option("--store/--no-store", help=_STORE)] = None,
    workers: options.Workers = None,
    input_format: options.InputFormat = None,
    encoding: options.Encoding = None,
    replace_bad_bytes: options.ReplaceBadBytes = False,
    typesystem: options.TypeSystemFile = None,
    max_characters: options.MaxCharacters = MOST_CHARACTERS,
    max_megabytes: options.MaxMegabytes = MOST_MEGABYTES,
) -> None:
    """Search a parsed corpus, by its words, structures or any layer, or with XPath or XQuery.

    Try: paxflow query DIR --predicate buy --negated
    """
    if count and count_by is not None:
        raise ConfigError("--count gives one number, and --count-by a table. Give one of them.")
    features = searching.features_in(where or [])
    wanted = LayerFilter(subjects or [], predicates or [], objects or [], negated, features)
    reading = ReadOptions(
        format=input_format,
        encoding=encoding,
        replace_bad_bytes=replace_bad_bytes,
        typesystem=typesystem,
        max_characters=max_characters,
        max_megabytes=max_megabytes,
    )
    lines = searching.lines_in(format_)
    request = SearchRequest(
        searching.the_query(xpath, xquery, words, wanted, has_layer=layer != View.layer),
        reading,
        View(tree, layer),
        lines=None if count or count_by is not None else lines,
        count_by=None if count_by is None else QueryText(count_by, "--count-by"),
        limit=limit,
    )
    raise typer.Exit(searching.print_results(request, inputs, lines, store, workers))
