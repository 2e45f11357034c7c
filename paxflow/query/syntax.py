"""The text of a query: its tokens, what it asks about, and pointing at a place in it."""

import re
from dataclasses import dataclass

from paxflow.pipeline.errors import ConfigError, Problem
from paxflow.pipeline.formats.xml_tree import legal
from paxflow.query.parts import Need

_TOKEN = re.compile(
    r"""(?P<comment>\(:.*?:\))|(?P<string>"[^"]*"|'[^']*')
    |(?P<name>[^\W\d][\w.-]*(?::[^\W\d][\w.-]*)?)|::|\S""",
    re.VERBOSE | re.DOTALL,
)
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_ABOUT_STRUCTURES = re.compile(
    r"(?:^|[/\[(]|::)\s*(?:pas|subject|object|argument|annotation)(?![\w.:-])"
)
_ABOUT_NODES = re.compile(r"(?<![@\w$-])node\b|alpino:")
_ABOUT_ENTITIES = re.compile(r"\b(?:neclass|person-node|location-dependents)\b")
# In XQuery, quotation marks also stand around `{code}`, and in the text of an <element>.
_OF_A_CONSTRUCTOR = re.compile("[{<]")
_WIDEST_EXCERPT = 70

Token = re.Match[str]


@dataclass(frozen=True)
class QueryText:
    """An XPath or XQuery as the user wrote it."""

    text: str
    source: str
    """The flag or the file that it came from."""

    def tokens(self) -> list[Token]:
        return [token for token in _TOKEN.finditer(self.text) if token.lastgroup != "comment"]

    def code(self) -> str:
        """The text, with blanks in its comments and strings."""

        def blanked(token: Token) -> str:
            is_string = token.lastgroup == "string" and not _OF_A_CONSTRUCTOR.search(token[0])
            return blank(token[0]) if is_string or token.lastgroup == "comment" else token[0]

        return _TOKEN.sub(blanked, self.text)

    def needs(self) -> set[Need]:
        code = self.code()
        asks_of_structures = _ABOUT_STRUCTURES.search(code)
        asked = {
            Need.PARSE: _ABOUT_NODES.search(code) or not asks_of_structures,
            Need.STRUCTURES: asks_of_structures,
            Need.ENTITIES: _ABOUT_ENTITIES.search(code),
        }
        return {need for need, is_asked in asked.items() if is_asked}

    def check_characters(self) -> None:
        for offset, character in enumerate(self.text):
            if legal(character) != character:
                raise self.fault(offset, "XML cannot hold this character. Remove it.")

    def check_brackets(self) -> None:
        """An engine would blame the end of the query, and not the place where the mistake is."""
        opened: list[Token] = []
        for token in self.tokens():
            if token[0] in ("'", '"'):
                raise self.fault(token.start(), "this quotation mark is never closed.")
            if token[0] in _CLOSERS:
                opened.append(token)
            elif token[0] in _CLOSERS.values():
                if not opened:
                    raise self.fault(token.start(), f"this {token[0]} closes nothing.")
                if token[0] != (due := _CLOSERS[opened.pop()[0]]):
                    raise self.fault(token.start(), f"expected {due}, found {token[0]}.")
        if opened:
            raise self.fault(opened[-1].start(), f"this {opened[-1][0]} is never closed.")

    def offset(self, line: int, column: int) -> int:
        """Both count from 1."""
        lines = self.text.split("\n")
        line = min(max(line, 1), len(lines))
        start = sum(len(each) + 1 for each in lines[: line - 1])
        return start + min(max(column - 1, 0), len(lines[line - 1]))

    def fault(self, offset: int, cause: str) -> ConfigError:
        """The position and the cause, and below them the line with a mark at the position."""
        before = self.text[:offset].split("\n")
        left, right = before[-1].expandtabs(1), self.text[offset:].partition("\n")[0].expandtabs(1)
        place = f"{self.source}, line {len(before)}, column {len(left) + 1}"
        left = left[-_WIDEST_EXCERPT:].lstrip()
        excerpt = f"  {left}{right[:_WIDEST_EXCERPT]}\n  {' ' * len(left)}^"
        return ConfigError(Problem(f"{cause}\n{excerpt}", place))


def blank(text: str) -> str:
    """Spaces in its place, so that what follows keeps its line and column."""
    return re.sub(r"[^\n]", " ", text)
