"""Reading and writing documents in any format, from Python."""

import logging
import os
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import Any

from cassis import Cas, TypeSystem

from paxflow.pipeline.errors import DocumentError, as_document_error
from paxflow.pipeline.formats.reader import ReadOptions, Source, too_deep, warn_if_no_text
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.plan import Plan
from paxflow.pipeline.registry import allow_formats, find_reader, find_writer
from paxflow.pipeline.running.inputs.files import find_files
from paxflow.pipeline.running.inputs.items import Corpus
from paxflow.pipeline.running.inputs.runs import without_repeats
from paxflow.pipeline.running.inputs.streams import unpacked_name
from paxflow.pipeline.running.layout import safe_name
from paxflow.typesystem import names
from paxflow.typesystem.document import call_document, ensure_language, stored_name
from paxflow.typesystem.lookup import TypeSystemError
from paxflow.typesystem.merge import standard_typesystem

logger = logging.getLogger(__name__)


def read(
    *inputs: str | os.PathLike[str], skip_errors: bool = False, **options: Any
) -> Iterator[Cas]:
    """The documents in files, folders, globs or URLs, lazily and in order.

    The options are those of `paxflow run`, with `format` for `--from`. A bad document raises
    `DocumentError`, or with `skip_errors` is skipped with a warning.
    """
    if options.get("typesystem"):
        options["typesystem"] = os.fspath(options["typesystem"])
    kept = options.pop("keep_fields", None) or ()
    options["keep_fields"] = (kept,) if isinstance(kept, str) else tuple(kept)
    settings, typesystem = ReadOptions(**options), standard_typesystem()
    allow_formats(settings.format)
    files = find_files([os.fspath(each) for each in inputs])
    for item in Corpus(without_repeats(files, settings.format), settings):
        try:
            if isinstance(item.source, DocumentError):
                raise item.source
            cas = read_source(item.source, settings, typesystem)
        except DocumentError as error:
            placed = DocumentError(error.message, error.line, item.file)
            if not skip_errors:
                raise placed from None
            logger.warning("skipped %s", placed)
        else:
            yield cas


def export(
    cas: Cas,
    format: str,
    *,
    layer: str = "Pas",
    min_confidence: float = 0.0,
    modifiers: bool = False,
) -> str:
    """A document in any format of `paxflow run -f`."""
    if not isinstance(cas, Cas):
        raise TypeError("export() takes one document. Give it pipeline(text), or loop over many.")
    allow_formats(format)
    writer_class, selection = find_writer(format), Selection((layer,), min_confidence, modifiers)
    writer = writer_class(selection.with_schema_of(cas) if writer_class.needs_schema else selection)
    return "".join([writer.header(), *writer.render(cas)])


def read_source(source: Source, options: ReadOptions, typesystem: TypeSystem) -> Cas:
    try:
        cas: Cas = find_reader(source.format)(options, typesystem).read(source)
    except TypeSystemError as error:
        raise DocumentError(str(error)) from None
    except RecursionError:
        raise too_deep() from None
    warn_if_no_text(cas, source)
    call_document(cas, _name(cas, source.name))
    return cas


def read_for(plan: Plan, source: Source, options: ReadOptions) -> Cas | DocumentError:
    """A document that is ready for a pipeline's steps, or why it cannot be read."""
    try:
        cas = read_source(source, options, plan.typesystem)
        if plan.steps:
            ensure_language(cas, options.language)
    except Exception as error:
        return as_document_error(error)
    return cas


def _name(cas: Cas, file: str) -> str:
    """`a.txt.xmi` still holds `a.txt`. Other stored ids, such as a user's name, say too little."""
    stored = stored_name(cas) if cas.typesystem.contains_type(names.METADATA) else None
    stem = PurePosixPath(unpacked_name(file)).stem
    return stored if stored and stem in _stems_for(stored) else file


def _stems_for(name: str) -> set[str]:
    """What a run may call the files of a document that is named by a path, an id or `FILE:LINE`."""
    base, line = PurePosixPath(name).name, name.rpartition(":")[2]
    return {base, safe_name(base), safe_name(name), line}
