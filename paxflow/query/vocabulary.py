"""Noticing the attributes and values that a query names and that no tree has."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, field
from html import unescape
from typing import NamedTuple

from paxflow.pipeline.errors import closest
from paxflow.query.columns import Columns
from paxflow.query.syntax import QueryText

_NAME = re.compile(r' ([\w.-]+)="')
_MAX_CANDIDATES = 300  # for a suggestion; an attribute with more values is an open class


class Term(NamedTuple):
    """An attribute, with the value that it is compared with, if any."""

    attribute: str
    value: str | None = None


@dataclass
class Vocabulary:
    """For each term that no tree has had so far, what the trees have in its place."""

    unseen: dict[Term, set[str]] = field(default_factory=dict)

    @classmethod
    def of(cls, terms: Iterable[Term]) -> "Vocabulary":
        """An attribute is looked for on its own too, to tell which of the two is wrong."""
        return cls({each: set() for term in terms for each in (Term(term.attribute), term)})

    def observe(self, trees: Columns) -> None:
        xml = trees.pack().decode() if self.unseen else ""
        for term, candidates in list(self.unseen.items()):
            if term.value is None:
                found = set(trees.names or _NAME.findall(xml))
            else:
                values = re.findall(f' {re.escape(term.attribute)}="([^"]*)"', xml)
                found = set(map(unescape, set(values)))
            if (term.attribute if term.value is None else term.value) in found:
                del self.unseen[term]
            elif len(candidates) < _MAX_CANDIDATES:
                candidates |= found

    def merge(self, other: "Vocabulary") -> None:
        for term, candidates in list(self.unseen.items()):
            if term not in other.unseen:
                del self.unseen[term]
            elif len(candidates) < _MAX_CANDIDATES:
                candidates |= other.unseen[term]

    def doubts(self, has_hits: bool) -> Iterator[str]:
        """Where there are hits, only what looks like a mistyped name is worth a warning."""
        for (attribute, value), candidates in self.unseen.items():
            if value is None:
                if not has_hits or closest(attribute, candidates, 0.8):
                    yield f"no tree has the attribute '{attribute}'.{_hint(attribute, candidates)}"
            elif not has_hits and Term(attribute) not in self.unseen:
                yield f"no tree has {attribute}='{value}'.{_hint(value, candidates)}"


def terms_in(query: QueryText) -> Iterator[Term]:
    tokens = query.tokens()
    for number, token in enumerate(tokens[1:], 1):
        if tokens[number - 1][0] == "@" and token.lastgroup == "name":
            match tokens[number + 1 : number + 3]:
                case [sign, value] if sign[0] == "=" and value.lastgroup == "string":
                    yield Term(token[0], value[0][1:-1])
                case _:
                    yield Term(token[0])


def _hint(word: str, candidates: Collection[str]) -> str:
    guess = closest(word, sorted(candidates), 0.75)
    return f" Did you mean '{guess}'?" if guess else ""
