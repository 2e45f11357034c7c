"""From the syntax tree of one statement to what it adds to a grammar."""

from functools import reduce
from typing import Any

from lark import Token, v_args

from paxflow.components.rules import conditions, results, steps
from paxflow.components.rules.conditions import Condition, Operand
from paxflow.components.rules.features import Feature, Features, as_category, category
from paxflow.components.rules.grammar import Grammar
from paxflow.components.rules.pattern_compiling import (
    PatternCompiler,
    RuleError,
    number_of,
    unquoted,
)
from paxflow.components.rules.patterns import Pattern
from paxflow.pipeline.model.port import Port

Category = tuple[Token, Features]
Field = tuple[Token | None, results.Value | str | int | bool]

_MOST_TESTS = 100


@v_args(inline=True)
class Compiler(PatternCompiler):
    """Turns a grammar file's syntax tree into rules, with one method for each kind of node."""

    def __init__(self, grammar: Grammar, name: str) -> None:
        super().__init__(grammar)
        self.name = name
        self.bound: set[int] = set()
        self.needed: list[Token] = []
        self.mark: Token | None = None

    # ---- Statements

    def use(self) -> None:
        self.grammar.uses_dependencies = True

    def entry(self, kind: Token, *rest: Any) -> None:
        *words, name, features = rest
        said = (as_category(name) if name else Features()) + (features or Features())
        for key in (f"{kind}:{unquoted(word)}".lower() for word in words):
            self.grammar.lexicon[key] = self.grammar.lexicon.get(key, Features()) + said

    def category(self, name: Token, features: Features | None) -> Category:
        return name, features or Features()

    def disambiguation(self, *parts: Any) -> None:
        *readings, left, (chosen, change), right = parts
        test = reduce(Features.__add__, (category(name) + each for name, each in readings))
        dropped = (prefix + name.lower() for name, _ in readings for prefix in ("", "="))
        change = (
            Features([Feature(a, negated=True) for a in dropped]) + as_category(chosen) + change
        )
        contexts = steps.Contexts(left, right)
        self.grammar.rules.append(steps.Disambiguation(self.name, self.one(test), contexts, change))

    def chunk_rule(
        self, layer: Token, made: Category, left: Any, body: Pattern, right: Any
    ) -> None:
        if body.variables - {steps.HEAD} or any(c.variables for c in (left, right) if c):
            raise RuleError(
                "the only variable of a chunk rule is #0, which marks the chunk's head."
            )
        name, features = made
        change, contexts = as_category(name) + features, steps.Contexts(left, right)
        self.grammar.add_chunk_rule(
            steps.ChunkRule(self.name, int(layer), str(name), change, body, contexts)
        )

    def label(self, label: Token) -> str:
        return f" ({unquoted(label)})"

    def extraction(
        self, label: str | None, pattern: Pattern | None, condition: Condition | None, made: Any
    ) -> None:
        known = self.bound | (pattern.variables if pattern else set())
        for variable in self.needed:
            if number_of(variable) not in known:
                message = f"nothing gives {variable} a node. Use it in the pattern or a dependency."
                raise RuleError(message, variable)
        if None in made and not self.mark:
            raise RuleError("there is nothing to delete. Put ^ before a dependency after `if`.")
        rule = steps.Extraction(
            self.name + (label or ""), pattern, condition, [*filter(None, made)]
        )
        self.grammar.rules.append(rule)

    # ---- Conditions

    def condition(self, condition: Condition) -> Condition:
        return condition

    def any_of(self, *choices: Condition) -> Condition:
        return choices[0] if len(choices) == 1 else conditions.AnyOf(choices)

    def all_of(self, *tests: Condition) -> Condition:
        if len(tests) > _MOST_TESTS:
            raise RuleError("this rule has too many tests. Split it.")
        return reduce(conditions.Both, tests)

    def negation(self, inner: Condition) -> Condition:
        return conditions.Not(inner)

    def link(self, mark: Token | None, name: Token, features: Any, *ends: Any) -> Condition:
        self.mark = self.mark or mark
        governor, dependent = (end if isinstance(end, Operand) else Operand(None) for end in ends)
        self.bound.update(end.variable for end in (governor, dependent) if end.variable is not None)
        wanted = None if name == "?" else name.lower()
        return conditions.Linked(wanted, features, governor, dependent, bool(mark))

    def operand(self, variable: Token, kind: Token | None, features: Features | None) -> Operand:
        if kind:
            features = Features([Feature(kind[1:].lower())]) + (features or Features())
        return Operand(self._needed(variable), features)

    def comparison(self, first: Operand, sign: Token, second: Operand) -> Condition:
        names = [f.name for each in (first, second) if each.test for f in each.test.features]
        if len(names) != 2 or not (first.test and second.test):
            raise RuleError("compare one feature of each node, as in #1[case]:#2[case].", sign)
        agreeing = conditions.Agreeing(_variables(first, second), (names[0], names[1]))
        return agreeing if sign == ":" else conditions.Not(agreeing)

    def order(self, first: Operand, sign: Token, second: Operand) -> Condition:
        ordered = conditions.Ordered(_variables(first, second), str(sign))
        return self.all_of(*(each for each in (first, second) if each.test), ordered)

    # ---- Results

    def results(self, *made: Any) -> tuple[Any, ...]:
        return made

    def deletion(self) -> None:
        return None

    def new_link(self, name: Token, features: Features | None, *ends: Token) -> Any:
        self.grammar.makes_dependencies = True
        return results.NewLink(name.lower(), features or Features(), *map(self._needed, ends))

    def assignment(self, variable: Token, features: Features) -> Any:
        return results.Assignment(self._needed(variable), features)

    def value_of(self, feature: Token) -> str:
        return feature.lower()

    def field(self, name: Token | None, value: Token, feature: str | None) -> Field:
        if value.type in ("VARIABLE", "REFERENCE"):
            return name, results.Value(self._needed(value), feature, value.type == "REFERENCE")
        if value in ("true", "false"):
            return name, value == "true"
        return name, int(value) if value.type == "NUMBER" else unquoted(value)

    def annotation(self, type_: Token, *fields: Field) -> Any:
        variables = [value.variable for _, value in fields if isinstance(value, results.Value)]
        if not variables:
            raise RuleError(f"{type_} has no span. Name a node in it, as in {type_}(#1).", type_)
        ranges = self.grammar.written_types.setdefault(type_[1:], {})
        for name, value in fields:
            if name:
                _declare(ranges, name, value)
        return results.NewAnnotation(type_[1:], variables, {str(n): v for n, v in fields if n})

    def _needed(self, variable: Token) -> int:
        self.needed.append(variable)
        return number_of(variable)


def _variables(first: Operand, second: Operand) -> tuple[int, int]:
    return first.variable or 0, second.variable or 0


def _declare(ranges: dict[str, object], name: Token, value: object) -> None:
    range_: object = type(value)
    if isinstance(value, results.Value):
        range_ = "Annotation" if value.is_reference else str
    try:
        Port("Annotation", features={str(name): range_})
    except ValueError as error:
        raise RuleError(str(error), name) from None
    if ranges.setdefault(str(name), range_) != range_:
        raise RuleError(f"'{name}' holds another kind of value in another rule. Rename it.", name)
