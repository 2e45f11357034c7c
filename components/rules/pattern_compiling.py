"""From the syntax tree of features and patterns to objects that match."""

import re
from typing import Any

from lark import Token, Transformer, v_args

from paxflow.components.rules.features import Feature, Features, category
from paxflow.components.rules.grammar import Grammar
from paxflow.components.rules.patterns import Annotated, Chain, Choice, One, Pattern, Repeated


class RuleError(Exception):
    """A rule that is well formed, and makes no sense."""

    def __init__(self, message: str, token: Token | None = None) -> None:
        self.message, self.token = message, token


def unquoted(value: str) -> str:
    return re.sub(r"\\(.)", r"\1", value[1:-1]) if value.startswith('"') else str(value)


def number_of(variable: Token) -> int:
    return int(variable.lstrip("&#"))


@v_args(inline=True)
class PatternCompiler(Transformer[Token, Any]):
    """Compiles patterns. Its methods are named after the rules of `notation.lark`."""

    def __init__(self, grammar: Grammar) -> None:
        super().__init__()
        self.grammar = grammar

    def nothing(self) -> None:
        return None

    def features(self, *features: Feature) -> Features:
        return Features(features)

    def feature(self, name: Token, test: tuple[tuple[str, ...], bool] | None) -> Feature:
        if test == ((), False):
            raise RuleError(
                f"'{name}:' has no value. Write {name}, {name}:VALUE or {name}:~.", name
            )
        values, negated = test or ((), False)
        return Feature(name.lower(), () if values == ("+",) else values, negated)

    def value_test(self, negated: Token | None, values: tuple[str, ...] | None) -> object:
        return values or (), bool(negated)

    def values(self, *values: Token) -> tuple[str, ...]:
        return tuple(unquoted(value).lower() for value in values)

    def context(self, pattern: Pattern) -> Pattern:
        return pattern

    children = context

    def sequence(self, *parts: Pattern) -> Pattern:
        seen: set[int] = set()
        for part in parts:
            if twice := seen & part.variables:
                raise RuleError(f"#{min(twice)} names two nodes of the pattern. Renumber one.")
            seen |= part.variables
        return parts[0] if len(parts) == 1 else Chain(parts)

    def choice(self, *choices: Pattern) -> Pattern:
        return choices[0] if len(choices) == 1 else Choice(choices)

    def node(
        self,
        kind: Token | None,
        repeat: Token | None,
        variable: Token | None,
        features: Features | None,
        children: Pattern | None,
    ) -> Pattern:
        test = features or Features()
        if kind and kind.type == "NAME":
            test = category(kind) + test
        elif kind and kind.type == "STRING":
            test = Features([Feature("word", (unquoted(kind).lower(),))]) + test
        one = self.one(test, number_of(variable) if variable else None, children)
        return _repeated(one, repeat) if repeat else one

    def one(self, test: Features, variable: int | None = None, children: Any = None) -> Pattern:
        self.grammar.tested |= test.mentioned
        return One(test, variable, children)

    def group(self, pattern: Pattern, repeat: Token | None) -> Pattern:
        return _repeated(pattern, repeat) if repeat else Choice([pattern, Chain([])])

    def span(self, type_: Token, variable: Token | None, features: Features | None) -> Pattern:
        test = features or Features()
        asked = self.grammar.read_types.setdefault(type_[1:], set())
        asked.update(feature.name for feature in test.features)
        return Annotated(type_[1:], test, number_of(variable) if variable else None)


def _repeated(pattern: Pattern, repeat: Token) -> Pattern:
    if pattern.variables:
        message = "a variable names one node, so it cannot repeat. Write `x*, x#1` for the last."
        raise RuleError(message, repeat)
    return Repeated(pattern, optional=repeat == "*")
