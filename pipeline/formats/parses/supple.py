"""SUPPLE's semantics. The file has no text, so one is made of the words in its terms."""

import re
from collections.abc import Iterator

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.parses.sentences import (
    ParsedSentence,
    dependency_document,
    numbered_lines,
)
from paxflow.pipeline.formats.parses.supple_terms import (
    TERM,
    semantics_of,
    terms_in,
)
from paxflow.pipeline.formats.reader import Reader, Source

_START = re.compile(rf"\s*+(?:semantics[ \t]+\d+[ \t]+\d+\s++|qlf ?= ?\[\s*+){TERM.pattern}")
_SYNTAX_FIRST = re.compile(r"\s*+syntax[ \t]+\d+[ \t]+\d+[ \t]")
_HEADER = re.compile(r"semantics\s+\d+\s+\d+\b")
_SYNTAX = re.compile(r"syntax\s+\d+\s+\d+\b")


class SuppleReader(Reader):
    suffixes = (".supple", ".qlf")

    @classmethod
    def recognises(cls, start: str) -> bool:
        if _SYNTAX_FIRST.match(start):
            start = start[start.find("\nsemantics") :]
        return bool(_START.match(start))

    def read(self, source: Source) -> Cas:
        return dependency_document(self, source, _chunks(self.decode(source)), "supple")


def _chunks(content: str) -> Iterator[ParsedSentence]:
    """SUPPLE gives one set of terms for each stretch that it could parse."""
    lines: list[tuple[int, str]] = []
    for number, line in numbered_lines(content):
        header = _HEADER.match(line)
        if lines and (header or line.startswith(("qlf=", "qlf ="))):
            yield _semantics(lines)
            lines = []
        if not _SYNTAX.match(line):
            lines.append((number, line[header.end() if header else 0 :]))
    if lines:
        yield _semantics(lines)


def _semantics(lines: list[tuple[int, str]]) -> ParsedSentence:
    """Some of the terms are no text for another parser, so a malformed set keeps no words."""
    try:
        terms = [term for number, line in lines for term in terms_in(line, number)]
    except DocumentError as error:
        return ParsedSentence(lines[0][0], fault=error)
    return semantics_of(terms, lines[0][0])
