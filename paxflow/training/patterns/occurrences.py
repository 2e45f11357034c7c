"""What is counted in a document: each path between two nouns, with its sentence."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from cassis import Cas

from paxflow.components.english.graph import Node
from paxflow.components.english.parses import ParseConsumer
from paxflow.components.patterns.paths import paths_in
from paxflow.components.patterns.terms import term_of
from paxflow.pipeline.errors import DocumentError

PARSING = ("tokenizer", "spacy")
"""The steps that paths need. They keep a parse that a document has."""


class SentencePaths(NamedTuple):
    text: str
    paths: list[tuple[str, str, str]]
    """The first term, the pattern between the two, and the second term."""


def occurrences_in(cas: Cas) -> Iterator[SentencePaths]:
    parses = list(_graphs().parses(cas))
    if any(map(str.isalpha, cas.sofa_string or "")) and not any(parse.scheme for parse in parses):
        raise DocumentError("it has no parse. Choose a pipeline with a parser with -c.")
    for parse in parses:
        if paths := counted_paths(parse.nodes):
            text = cas.sofa_string[parse.sentence.begin : parse.sentence.end]
            yield SentencePaths(" ".join(text.split()), paths)


def counted_paths(sentence: Sequence[Node]) -> list[tuple[str, str, str]]:
    """Each once. A negated path is no evidence, nor is one that joins a term to itself."""
    paths = (path for path in paths_in(sentence) if not path.is_negated)
    rows = dict.fromkeys((term_of(path.start), path.between, term_of(path.end)) for path in paths)
    return [row for row in rows if row[0] != row[2]]


@cache
def _graphs() -> ParseConsumer:
    return ParseConsumer()
