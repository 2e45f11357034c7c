"""The pairs of nouns in a sentence that a model must judge."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from paxflow.components.english.graph import Node
from paxflow.components.patterns.paths import NounPath, paths_in, pattern_of
from paxflow.components.patterns.terms import term_of


class Candidate(NamedTuple):
    """Two nouns, each in one role, and the path that joins them."""

    x: Node
    y: Node
    pair: tuple[str, str]
    pattern: str
    path: NounPath


def candidates_in(sentence: Sequence[Node]) -> Iterator[tuple[Candidate, Candidate]]:
    """Both ways round. A negated path states no relation, nor does one from a term to itself."""
    for path in paths_in(sentence):
        start, end, between = path.start, path.end, path.between
        terms = term_of(start), term_of(end)
        if terms[0] != terms[1] and not path.is_negated:
            yield (
                Candidate(start, end, terms, pattern_of(between, True), path),
                Candidate(end, start, terms[::-1], pattern_of(between, False), path),
            )
