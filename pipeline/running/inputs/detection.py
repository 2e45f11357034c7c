"""Telling a file's format from its name and its first lines."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import PurePosixPath

from paxflow.pipeline.errors import ConfigError, DocumentError, option_names
from paxflow.pipeline.formats.reader import Reader
from paxflow.pipeline.formats.uima.descriptor import ROOT_TAG
from paxflow.pipeline.formats.xml_tree import root_tag
from paxflow.pipeline.registry import READERS, find_reader, registered
from paxflow.pipeline.running.inputs.streams import unpacked_name

# These are documents, although they cannot be read: they must fail, and not be skipped.
_WORD_PROCESSED = (".doc", ".epub", ".odt", ".rtf")
_WEBANNO_TSV = re.compile(r"#FORMAT=WebAnno TSV|\s*# (?:de\.tudarmstadt\.|webanno\.custom\.)\S+ \|")


def detect(name: str, start: str) -> str | None:
    """The name of the reader for a file, or None if nothing says that it is a document."""
    suffix = PurePosixPath(unpacked_name(name.lower())).suffix
    readers = _readers()
    by_name = [key for key, reader in readers.items() if suffix in reader.suffixes]
    if by_name and not readers[by_name[0]].is_general and readers[by_name[0]].recognises(start):
        return by_name[0]  # name and content agree, so no other reader need look
    by_content = [key for key, reader in readers.items() if reader.recognises(start)]
    if by_name:  # a text file may well begin like JSON, and a line of JSON may hold any key
        by_content = [key for key in by_content if key in by_name or not readers[key].is_general]
        by_content = [] if suffix in (".jsonl", ".ndjson") else by_content
    by_content.sort(key=lambda key: (readers[key].is_general, key not in by_name))
    is_text = suffix in ("", *_WORD_PROCESSED) or suffix[1:].isdecimal()
    return next(iter(by_content + by_name), "text" if is_text else None)


def is_lock_file(name: str) -> bool:
    """Microsoft Office keeps `~$a.docx` beside a document while it is open."""
    return PurePosixPath(name).name.startswith("~$")


def is_typesystem(start: str) -> bool:
    return root_tag(start) == ROOT_TAG


def check_is_supported(start: str) -> None:
    """This format would pass for a collection whose header is missing."""
    if _WEBANNO_TSV.match(start):
        raise DocumentError(
            "this is WebAnno TSV, which cannot be read. Export it as UIMA CAS XMI or CoNLL-U."
        )


def check_is_not_damaged(name: str, start: str) -> None:
    """An XML file with no root may well have been a document, so it is not just skipped."""
    if unpacked_name(name.lower()).endswith(".xml") and not root_tag(start):
        problem = "it does not begin like XML" if start.strip() else "the file is empty"
        option = option_names.get().input_format
        raise DocumentError(f"{problem}. Copy or export it again, or give {option}.")


def last_resort(start: str) -> str:
    """The format of a file that was asked for, and that no reader claims."""
    if is_typesystem(start):
        option = option_names.get().typesystem
        raise DocumentError(f"this is a type system, not a document. Give it with {option}.")
    if start.lstrip().startswith("<?xml"):
        raise DocumentError(
            f"this is XML, but of no known format: its root is <{root_tag(start) or '?'}>. "
            f"To take all the text between its tags, give {option_names.get().html_input}."
        )
    return "text"


@cache
def _readers() -> Mapping[str, type[Reader]]:
    readers = {}
    for name in registered(READERS):
        try:
            readers[name] = find_reader(name)
        except ConfigError:  # a broken plug-in says so when it is asked for by name
            continue
    return readers
