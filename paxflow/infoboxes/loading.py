"""Filling the store from tables, and from dumps, whose pages the engine's workers parse."""

import csv
import logging
import time
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from functools import partial
from importlib.metadata import version
from pathlib import Path

from paxflow.infoboxes.extraction import LoadOptions, PageEntries, PageProcessor
from paxflow.infoboxes.store import Entry, Store
from paxflow.infoboxes.tables import LINES_SEARCHED, named_rows
from paxflow.pipeline.errors import ConfigError, DocumentError, Problem
from paxflow.pipeline.formats.csv.header import header_with
from paxflow.pipeline.formats.decoding import preview
from paxflow.pipeline.formats.mediawiki.language import Languages
from paxflow.pipeline.formats.mediawiki.page import normal_title
from paxflow.pipeline.formats.reader import Source
from paxflow.pipeline.model.pipeline import batches
from paxflow.pipeline.running.engine.local import LocalPool, default_workers
from paxflow.pipeline.running.engine.worker import WorkerSpec
from paxflow.pipeline.running.inputs.detection import detect
from paxflow.pipeline.running.inputs.files import InputFile, find_files
from paxflow.pipeline.running.inputs.items import Corpus, Item
from paxflow.pipeline.running.inputs.streams import open_stream
from paxflow.pipeline.running.runner import describe_failure, source_size

logger = logging.getLogger(__name__)

COLUMNS = ("language", "page", "template", "attribute", "value")

_SECONDS_FOR_A_BATCH = 600
_SECONDS_BETWEEN_LINES = 10


def load(
    store: Store,
    paths: Sequence[str],
    links: Sequence[Path],
    options: LoadOptions,
    workers: int | None,
) -> int:
    """Gives the number of pages and rows that failed. A store that has these inputs is reused."""
    _check(links, options)
    linking = [path.resolve() for path in links]  # they may lie in an input folder
    files = [
        file
        for file in find_files(paths)
        if not (isinstance(file.content, Path) and file.content.resolve() in linking)
    ]
    inputs = _fingerprint(files, options)
    if inputs and (failures := store.failures_in(inputs)) is not None:
        if failures:
            logger.error("%d page(s) or row(s) failed when the database was filled.", failures)
        return failures
    formats = [(file, _format_of(file)) for file in files]
    store.begin_loading()
    failures = sum(_load_table(store, f, options) for f, format_ in formats if format_ == "table")
    if dumps := [file for file, format_ in formats if format_ == "mediawiki"]:
        failures += _load_dumps(store, dumps, options, workers)
    store.end_loading(inputs, failures)
    return failures


def _check(links: Sequence[Path], options: LoadOptions) -> None:
    """What is wrong with the options must show before the hours that a dump takes."""
    Languages(options.language_files)
    Corpus([], options.reading)
    if missing := [path for path in links if not path.exists()]:
        raise ConfigError(f"there are no links at '{missing[0]}'. Check the path.")


def _fingerprint(files: list[InputFile], options: LoadOptions) -> str:
    """It is empty if an input is a pipe, which may hold anything."""
    paths = [*(file.content for file in files), *options.language_files]
    regular = [path for path in paths if isinstance(path, Path) and path.is_file()]
    states = [(path.parts[-2:], path.stat().st_size, path.stat().st_mtime) for path in regular]
    settings = options.reading.encoding, options.all_templates
    return ascii((version("paxflow"), settings, states)) if regular == paths else ""


def _format_of(file: InputFile) -> str | None:
    """A pipe cannot be looked into first, and is taken for a dump."""
    if not isinstance(file.content, Path) or file.size is None:
        return "mediawiki"
    try:
        with open_stream(file.content) as stream:
            start = preview(stream.start)
    except DocumentError as error:
        raise ConfigError(Problem(error.message, file.name)) from None
    if detect(file.name, start) == "mediawiki":
        return "mediawiki"
    with suppress(csv.Error):
        if header_with(COLUMNS, start.splitlines()[:LINES_SEARCHED]):
            return "table"
    problem = "is neither a MediaWiki dump nor a table with the columns " + ", ".join(COLUMNS)
    if file.named:
        cause = problem if start.strip() else "is empty"
        raise ConfigError(f"{file.name} {cause}. Check the path.")
    logger.warning("skipped %s, which %s.", file.name, problem)
    return None


def _load_table(store: Store, file: InputFile, options: LoadOptions) -> int:
    failures = 0
    try:
        with open_stream(file.content) as stream:
            for row in named_rows(stream.lines(file.name, options.reading), COLUMNS):
                if isinstance(row, DocumentError):
                    logger.error("%s", Problem(row.message, file.name, row.line))
                    failures += 1
                    continue
                language, page, *entry = (unicodedata.normalize("NFC", cell) for cell in row)
                store.add_page(language.lower(), title := normal_title(page))
                store.add_entries(language.lower(), title, [Entry(*entry)] if entry[-1] else [])
    except DocumentError as error:
        raise ConfigError(Problem(error.message, file.name, error.line)) from None
    return failures


def _load_dumps(
    store: Store, files: list[InputFile], options: LoadOptions, workers: int | None
) -> int:
    # The folder of a page of wikitext may name its language.
    files = [replace(f, name=str(f.content)) if f.content else f for f in files]
    corpus = Corpus(files, replace(options.reading, format="mediawiki"))
    spec = WorkerSpec(partial(PageProcessor, options), _SECONDS_FOR_A_BATCH)
    failures = 0
    with closing(LocalPool(spec, workers or default_workers(*corpus.extent()))) as pool:
        pool.start()
        for batch in pool.map(batches(_with_progress(corpus), source_size), _source_of):
            for item, result in batch:
                match result or item.source:
                    case DocumentError() as error:
                        logger.error("%s", describe_failure(item, error))
                        failures += 1
                    case PageEntries(language, title, id_, entries):
                        if store.add_page(language, title, id_):  # the first of two copies wins
                            store.add_entries(language, title, entries)
    return failures


def _with_progress(corpus: Corpus) -> Iterator[Item]:
    done, due = 0, time.monotonic() + _SECONDS_BETWEEN_LINES
    for count, item in enumerate(corpus):
        done += item.weight
        if time.monotonic() > due:
            share = f"{min(done / corpus.size, 1):.0%}: " if corpus.size else ""
            logger.info("%s%s pages", share, f"{count:,}")
            due = time.monotonic() + _SECONDS_BETWEEN_LINES
        yield item


def _source_of(item: Item) -> Source | None:
    return item.source if isinstance(item.source, Source) else None
