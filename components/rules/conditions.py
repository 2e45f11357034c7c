"""What follows `if`: Boolean tests on dependencies and on the features of nodes."""

import operator
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from paxflow.components.rules.features import Features
from paxflow.components.rules.sentence import Atoms, Link, Sentence

Scope = dict[int, Any]
"""Each variable's node, by its number. Under `MARKED` are the dependencies that ^ matched."""

MARKED = -1

_ORDERS = {"<": operator.lt, ">": operator.gt, "==": operator.eq, "!=": operator.ne}


class Condition(ABC):
    """A test in a rule's `if`. Solving it gives each binding of the variables that passes."""

    needs: Sequence[Atoms] = ()
    """As for a pattern, but these are the names of dependencies."""

    @abstractmethod
    def solve(self, sentence: Sentence, scope: Scope) -> Iterator[Scope]:
        """Each way to make it true, by binding more variables."""


@dataclass
class Operand(Condition):
    """`#1[verb]`, or `?` for any word."""

    variable: int | None
    test: Features | None = None

    def solve(self, sentence: Sentence, scope: Scope) -> Iterator[Scope]:
        node = scope.get(self.variable or 0)
        if node and (not self.test or self.test.hold_for(node.atoms)):
            yield scope


@dataclass
class Linked(Condition):
    """`^SUBJ[post](#1, #2[noun])`. A chunk stands for its head word."""

    name: str | None
    test: Features | None
    governor: Operand
    dependent: Operand
    marked: bool

    def __post_init__(self) -> None:
        self.needs = [frozenset([self.name])] if self.name else ()

    def solve(self, sentence: Sentence, scope: Scope) -> Iterator[Scope]:
        candidates = self._candidates(sentence, scope)
        sentence.spend(1 + len(candidates))
        for link in candidates:
            if link not in sentence.links or (self.test and not self.test.hold_for(link.atoms)):
                continue
            found = _unify(self.governor, link.governor, sentence, scope)
            found = (
                found if found is None else _unify(self.dependent, link.dependent, sentence, found)
            )
            if found is not None:
                yield {**found, MARKED: (*found.get(MARKED, ()), link)} if self.marked else found

    def _candidates(self, sentence: Sentence, scope: Scope) -> list[Link]:
        """A copy, so that a rule does not go on to match what it has just made."""
        links: Iterable[Link]
        if (variable := self.dependent.variable) in scope:
            links = sentence.up[scope[variable].head]
        elif (variable := self.governor.variable) in scope:
            links = sentence.down[scope[variable].head]
        else:
            links = sentence.named.get(self.name, ()) if self.name else sentence.links
        name = self.name
        return [link for link in links if link.name == name] if name else list(links)


def _unify(end: Operand, word: int, sentence: Sentence, scope: Scope) -> Scope | None:
    if end.variable is None:
        return scope
    known = scope.get(end.variable)
    node = known or sentence.words[word]
    if node.head != word or (end.test and not end.test.hold_for(node.atoms)):
        return None
    return scope if known else {**scope, end.variable: node}


@dataclass
class Agreeing(Condition):
    """`#1[case]:#2[case]`: the two have a value in common."""

    variables: tuple[int, int]
    features: tuple[str, str]

    def solve(self, sentence: Sentence, scope: Scope) -> Iterator[Scope]:
        first, second = map(scope.get, self.variables)
        if first and second and first.values(self.features[0]) & second.values(self.features[1]):
            yield scope


@dataclass
class Ordered(Condition):
    """`#1 < #2`: by the places of their head words."""

    variables: tuple[int, int]
    order: str

    def solve(self, sentence: Sentence, scope: Scope) -> Iterator[Scope]:
        first, second = map(scope.get, self.variables)
        if first and second and _ORDERS[self.order](first.head, second.head):
            yield scope


@dataclass
class Not(Condition):
    inner: Condition

    def solve(self, sentence: Sentence, scope: Scope) -> Iterator[Scope]:
        if next(self.inner.solve(sentence, scope), None) is None:
            yield scope


@dataclass
class Both(Condition):
    first: Condition
    second: Condition

    def __post_init__(self) -> None:
        self.needs = [*self.first.needs, *self.second.needs]

    def solve(self, sentence: Sentence, scope: Scope) -> Iterator[Scope]:
        for partial in self.first.solve(sentence, scope):
            sentence.spend(1)
            yield from self.second.solve(sentence, partial)


@dataclass
class AnyOf(Condition):
    choices: Sequence[Condition]

    def solve(self, sentence: Sentence, scope: Scope) -> Iterator[Scope]:
        for choice in self.choices:
            yield from choice.solve(sentence, scope)
