"""`paxflow infoboxes`."""

import codecs
import csv
import json
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from paxflow.cli import options
from paxflow.cli.messages import logger
from paxflow.pipeline.errors import ConfigError, choices
from paxflow.pipeline.formats.escaping import one_line, spreadsheet_text
from paxflow.pipeline.formats.reader import ReadOptions

if TYPE_CHECKING:
    from paxflow.infoboxes.completion import Finding

_Option = typer.Option
_FORMATS = ("tsv", "csv", "jsonl")
_INPUTS = "MediaWiki dumps, pages of wikitext, or tables of tuples: files, folders or globs."
_LINKS = "Language links: a table of titles, or a wiki's langlinks.sql.gz. Repeatable."
_DATA = "A TOML file, named by a language's code, that adds to what is known of it. Repeatable."
_DATABASE = "Keep the tuples in this file, and reuse them while the inputs stay the same."
_MATCHES = "Keep pairs that match on N pages. [default: 5, or 3 below 10,000 pairs of pages]"
_INFERRED = "[default: as the alignment shows]"

Inputs = Annotated[list[str], typer.Argument(metavar="INPUT...", help=_INPUTS)]
Links = Annotated[list[Path] | None, _Option("--links", metavar="FILE", help=_LINKS)]
LanguageData = Annotated[list[Path] | None, _Option(metavar="FILE", help=_DATA)]
Database = Annotated[Path | None, _Option(metavar="FILE", help=_DATABASE)]
AllTemplates = Annotated[
    bool, _Option("--all-templates", help="Use every template, not only infoboxes.")
]


def align(
    inputs: Inputs,
    source: Annotated[str, _Option(metavar="L", help="The language to take from, such as en.")],
    target: Annotated[str, _Option(metavar="L", help="The language to fill in, such as nl.")],
    links: Links = None,
    min_matches: Annotated[int | None, _Option(min=1, metavar="N", help=_MATCHES)] = None,
    all_templates: AllTemplates = False,
    language_data: LanguageData = None,
    database: Database = None,
    encoding: options.Encoding = None,
    workers: options.Workers = None,
) -> None:
    """Find the attributes that mean the same in two languages, and print them as TSV."""
    from paxflow.infoboxes import alignment, extraction, loading, pairing, store

    settings = extraction.LoadOptions(
        ReadOptions(encoding=encoding), tuple(language_data or ()), all_templates
    )
    with store.open_store(database) as tuples:
        failures = loading.load(tuples, inputs, links or [], settings, workers)
        pages = pairing.pair_pages(tuples, source, target, links or [], settings)
        counts = alignment.count_matches(pages)
    min_matches = min_matches or counts.enough
    aligned = alignment.align(counts.matches, min_matches)
    rows = ((*one, *other, str(count)) for (one, other), count in aligned.items())
    _print_rows(alignment.HEADER, rows, "tsv")
    summary = f"{counts.pages:,}", f"{counts.matches.total():,}", f"{len(aligned):,}"
    logger.info("Pairs of pages: %s. Matching values: %s. Aligned attributes: %s.", *summary)
    if not counts.pages:
        logger.warning("no two pages with infoboxes were paired. Give or check --links.")
    elif counts.matches and not aligned and min_matches > 1:
        logger.warning(
            "no pair matched %d times. Give more pages, or lower --min-matches.", min_matches
        )
    raise typer.Exit(1 if failures else 0)


def complete(
    inputs: Inputs,
    alignment_file: Annotated[
        Path, _Option("--alignment", metavar="FILE", help="What `align` printed.")
    ],
    links: Links = None,
    source: Annotated[str | None, _Option(metavar="L", help=_INFERRED)] = None,
    target: Annotated[str | None, _Option(metavar="L", help=_INFERRED)] = None,
    format_: Annotated[
        str, _Option("--format", "-f", metavar="FORMAT", help="tsv, csv or jsonl.")
    ] = "tsv",
    all_templates: AllTemplates = False,
    language_data: LanguageData = None,
    database: Database = None,
    encoding: options.Encoding = None,
    workers: options.Workers = None,
) -> None:
    """Propose missing attributes and infoboxes; report disagreements and irregular names."""
    from paxflow.infoboxes import alignment, completion, extraction, loading, pairing, store

    if format_ not in _FORMATS:
        raise ConfigError(f"there is no format '{format_}'. {choices(format_, _FORMATS)}")
    aligned = alignment.read_alignment(alignment_file)
    settings = extraction.LoadOptions(
        ReadOptions(encoding=encoding), tuple(language_data or ()), all_templates
    )
    counts = Counter[str]()

    def counted(finding: "Finding") -> "Finding":
        counts[finding.finding] += 1
        return finding

    with store.open_store(database) as tuples:
        failures = loading.load(tuples, inputs, links or [], settings, workers)
        source, target = alignment.languages_of(aligned, tuples, source, target)
        pages = pairing.pair_pages(tuples, source, target, links or [], settings)
        findings = map(counted, completion.Completer(pages, aligned))
        _print_rows(completion.Finding._fields, findings, format_)
    summary = ", ".join(f"{count:,} {name}" for name, count in counts.most_common())
    logger.info("From %s to %s: %s.", source, target, summary or "nothing was found")
    raise typer.Exit(1 if failures else 0)


def _print_rows(header: Sequence[str], rows: Iterable[Sequence[str]], format_: str) -> None:
    """In UTF-8, whatever the locale."""
    out = codecs.getwriter("utf-8")(sys.stdout.buffer)
    table = csv.writer(out, delimiter="," if format_ == "csv" else "\t", lineterminator="\n")
    if format_ != "jsonl":
        table.writerow(header)
    for row in rows:
        cells = list(map(one_line, row))
        if format_ == "jsonl":
            out.write(json.dumps(dict(zip(header, cells, strict=True)), ensure_ascii=False) + "\n")
        else:
            table.writerow(map(spreadsheet_text, cells) if format_ == "csv" else cells)
    out.flush()
