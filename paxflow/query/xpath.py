"""XPath 1.0, by lxml."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from lxml import etree

from paxflow.pipeline.errors import ConfigError, closest
from paxflow.pipeline.formats.alpino.files import Element
from paxflow.query.hits import Result
from paxflow.query.syntax import QueryText, Token

# By how many arguments they take. lxml notices a wrong call only if a tree leads to it.
_FUNCTIONS = {
    name: arguments
    for arguments, names in {
        range(1): "last position true false comment text node",
        range(2): "local-name namespace-uri name string string-length normalize-space number "
        "processing-instruction",
        range(1, 2): "count id boolean not lang sum floor ceiling round",
        range(2, 3): "starts-with contains substring-before substring-after",
        range(2, 4): "substring",
        range(3, 4): "translate",
        range(2, 1000): "concat",
    }.items()
    for name in names.split()
}
_OPERATORS = ("and", "or", "div", "mod")
_TAKING_NODES = ("count", "sum", "name", "local-name", "namespace-uri", "|")
_SEEING_EVERYTHING = ("attribute", "comment", "id", "lang", "processing-instruction")


class XPath:
    def __init__(self, written: QueryText) -> None:
        self.written = written
        tokens = written.tokens()
        try:
            self._evaluate = etree.XPath(written.text)
        except etree.XPathSyntaxError as error:
            raise self._syntax_fault(tokens, error.error_log.last_error.column) from None
        for number, token in enumerate(tokens):
            self._check(token, tokens[number + 1 :])
        self.attributes = _attributes_seen(tokens)

    def results(self, context: Element) -> list[Result]:
        try:
            found = self._evaluate(context)
        except etree.XPathError as error:
            suspects = (each.start() for each in self.written.tokens() if each[0] in _TAKING_NODES)
            cause = f"{str(error).lower()}. Only nodes can be counted, summed, named or joined."
            raise self.written.fault(next(suspects, 0), cause) from None
        if isinstance(found, list):
            return [_result(each) for each in found]
        if isinstance(found, bool):
            return [Result(value=str(found).lower(), is_truth=True)]
        return [Result(value=_number(found) if isinstance(found, float) else str(found))]

    def _syntax_fault(self, tokens: Sequence[Token], byte: int) -> ConfigError:
        offset = len(self.written.text.encode()[:byte].decode(errors="ignore"))
        token = next((each for each in tokens if each.end() > offset), None)
        if token is None:
            return self.written.fault(len(self.written.text.rstrip()), "the query ends too early.")
        return self.written.fault(token.start(), f"XPath 1.0 does not allow {token[0]} here.")

    def _check(self, token: Token, rest: Sequence[Token]) -> None:
        name, is_called = token[0], bool(rest) and rest[0][0] == "("
        if name == "$":
            raise self.written.fault(token.start(), "no variable is defined.")
        if token.lastgroup != "name" or name in _OPERATORS:
            return
        if is_called and name not in _FUNCTIONS:
            guess = f" Did you mean {guess}()?" if (guess := closest(name, _FUNCTIONS, 0.8)) else ""
            raise self.written.fault(token.start(), f"XPath 1.0 has no function {name}().{guess}")
        if is_called and (given := _count_arguments(rest)) not in _FUNCTIONS[name]:
            raise self.written.fault(token.start(), f"{name}() cannot take {given} argument(s).")
        if ":" in name and not name.startswith("xml:"):
            raise self.written.fault(token.start(), f"the prefix of {name} is not defined.")


def _count_arguments(call: Sequence[Token]) -> int:
    """The tokens begin with the call's opening bracket."""
    return 0 if call[1][0] == ")" else 1 + sum(token[0] == "," for token in _outermost(call))


def _outermost(call: Sequence[Token]) -> Iterator[Token]:
    depth = 0
    for token in call:
        depth += (token[0] == "(") - (token[0] == ")")
        if depth == 0:
            return
        if depth == 1:
            yield token


def _attributes_seen(tokens: Sequence[Token]) -> frozenset[str] | None:
    """The only attributes that can make a difference to the result, if that can be told."""
    words = [token[0] for token in tokens]
    seen = set()
    for (before, word), (_, after) in pairwise(pairwise(["", *words, ""])):
        if word in _SEEING_EVERYTHING and after in ("(", "::"):
            return None
        if before == "@":
            if word == "*" or after == "(" or ":" in word:
                return None
            seen.add(word)
    return frozenset(seen)


def _result(found: Element) -> Result:
    if etree.iselement(found):
        is_comment = not isinstance(found.tag, str)
        return Result(found.getparent(), found.text or "") if is_comment else Result(found)
    if isinstance(found, tuple):  # a namespace
        return Result(value=found[1])
    owner = found.getparent()  # of an attribute or a text
    return Result(owner.getparent() if found.is_tail else owner, str(found))


def _number(number: float) -> str:
    return "NaN" if math.isnan(number) else str(int(number) if number.is_integer() else number)
