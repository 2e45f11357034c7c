"""SUPPLE's semantics. The file has no text, so one is made of the words in its terms."""

import re
from collections.abc import Iterator

from cassis import Cas

from paxflow.pipeline.formats.parses.sentences import dependency_document, numbered_lines
from paxflow.pipeline.formats.parses.supple_terms import (
    TERM,
    Semantics,
    Term,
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


def _chunks(content: str) -> Iterator[Semantics]:
    """SUPPLE gives one set of terms for each stretch that it could parse."""
    terms: list[Term] = []
    first = 1
    for number, line in numbered_lines(content):
        header = _HEADER.match(line)
        if header or line.startswith(("qlf=", "qlf =")):
            yield semantics_of(terms, first)
            terms, first = [], number
        if not _SYNTAX.match(line):
            terms += terms_in(line[header.end() if header else 0 :], number)
    yield semantics_of(terms, first)
