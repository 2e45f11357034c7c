"""A user's XQuery, as it is given to Saxon: with our module, and with the corpus as its input.

Whatever is changed keeps its length, and what is added has lines of its own, so that a position
in Saxon's messages can be found in the user's file.
"""

import re
from functools import cached_property
from pathlib import Path

from paxflow.pipeline.errors import ConfigError, DocumentError, Problem, choices
from paxflow.pipeline.formats.decoding import decode
from paxflow.query.syntax import QueryText, blank

_MODULE = Path(__file__).with_name("alpino.xq").as_uri()
_CORPUS_MODULE = Path(__file__).with_name("corpus.xq").as_uri()
_SHIPPED = Path(__file__).with_name("examples")

_IMPORT = 'import module namespace {} = "{}" at "{}";'
_CORPUS_IMPORT = _IMPORT.format("_c", "paxflow-corpus", _CORPUS_MODULE)
MODULE_IMPORT = _IMPORT.format("alpino", "alpino.xq", _MODULE)

_VERSION = re.compile(r"\A\s*xquery\s+(?:version|encoding)\b[^;]*;")
_IMPORT_OF_OURS = re.compile(
    r"""import\s+module\s+namespace\s+(?P<prefix>[\w-]+)\s*=\s*(["'])alpino\.xq\2"""
    r"""(?:\s*at\s*(["'])(?P<file>.*?)\3)?\s*;"""
)
_OWN_PREFIX = re.compile(r"namespace\s+alpino\s*=")
_COLLECTION = re.compile(r"""(?<![\w$:-])(?:fn:)?collection\s*\(\s*(?:"[^"]*"|'[^']*')?\s*\)""")
_DECLARATION = re.compile(r"\s*(?:declare|import)\s")
_LOOP_OVER_THE_CORPUS = re.compile(r"\s*for\s+\$[\w-]+\s+in\s+(?:fn:)?collection\s*\(\s*\)\s*/")
_ACROSS_TREES = re.compile(r"\b(?:order|group)\s+by\b|\bcount\s+\$|\b(?:position|last)\s*\(|=>")

CORPUS_PARAMETER = "{paxflow-corpus}all"
# What stands for `collection()` must be no longer than that.
_WHOLE_CORPUS, _ONE_TREE, _NO_TREE = "($_c:all?*)", "(/)", "()"

Span = tuple[int, int]


class XQueryText:
    STAND_IN = "paxflow-query"
    """What Saxon calls the query, so that its faults can be told from a module's."""

    def __init__(self, written: QueryText, folder: Path, text: str | None = None) -> None:
        self.written, self.uri = written, (folder.absolute() / self.STAND_IN).as_uri()
        self._text, self._code = text or written.text, written.code()
        if version := _VERSION.match(self._code):
            self._remove(version.span())
        self._import = self._import_the_module(folder)
        self._collections = [call.span() for call in self._find(_COLLECTION)]

    @classmethod
    def of_xpath(cls, written: QueryText) -> "XQueryText":
        """XPath is XQuery too, except that an ampersand needs no escaping in it."""
        return cls(written, Path(), written.text.replace("&", "_"))

    @cached_property
    def needs_whole_corpus(self) -> bool:
        """A plain loop over `collection()` gives the same results one tree at a time."""
        bodies = (self._code[start:] for start in self.possible_bodies())
        loop = next(filter(_LOOP_OVER_THE_CORPUS.match, bodies), None)
        if len(self._collections) != 1 or loop is None:
            return bool(self._collections)
        return bool(_ACROSS_TREES.search(loop)) or _goes_on_after_return(loop)

    def possible_bodies(self) -> list[int]:
        """The prolog ends with a semicolon, but so does `&amp;`."""
        starts = (0, *(each.end() for each in re.finditer(";", self._code)))
        return [start for start in starts if not _DECLARATION.match(self._code, start)]

    def as_written(self) -> str:
        return f"{self._import}\n{self._with_corpus(_NO_TREE)}"

    def as_function(self, body: int) -> str:
        """The body becomes a function of one tree, or of all."""
        if self.needs_whole_corpus:
            imports, text = self._import + _CORPUS_IMPORT, self._with_corpus(_WHOLE_CORPUS)
            opening = "function($local:trees) { ("
        else:
            imports, text = self._import, self._with_corpus(_ONE_TREE)
            opening = "function($local:tree) { $local:tree ! ("
        indent = blank(text[:body].rpartition("\n")[2])
        return f"{imports}\n{text[:body]}{opening}\n{indent}{text[body:]}\n) }}"

    def offset(self, line: int, column: int, body: int | None = None) -> int:
        """Where a position in `as_written`, or in `as_function`, is in the user's text."""
        is_in_body = body is not None and line > self._text.count("\n", 0, body) + 2
        return self.written.offset(line - 1 - is_in_body, column)

    def _import_the_module(self, folder: Path) -> str:
        """It is imported unasked, unless the query has a module or a prefix of that name."""
        for found in self._find(_IMPORT_OF_OURS):
            if found["file"] and (folder / found["file"]).exists():
                return ""
            self._remove(found.span())
            return _IMPORT.format(found["prefix"], "alpino.xq", _MODULE)
        return "" if _OWN_PREFIX.search(self._code) else MODULE_IMPORT

    def _find(self, pattern: re.Pattern[str]) -> list[re.Match[str]]:
        """Outside comments and strings."""
        return [each for each in pattern.finditer(self._text) if self._code[each.start()] != " "]

    def _remove(self, span: Span) -> None:
        self._text, self._code = _replaced(self._text, span, ""), _replaced(self._code, span, "")

    def _with_corpus(self, corpus: str) -> str:
        text = self._text
        for call in self._collections:
            text = _replaced(text, call, corpus)
        return text


def read_xquery(name_or_path: str) -> XQueryText:
    """The shipped query of that name, or else the file at that path."""
    shipped = {path.stem: path for path in _SHIPPED.glob("*.xq")}
    path = shipped.get(name_or_path) or Path(name_or_path)
    try:
        text = decode(path.read_bytes(), name_or_path)
    except OSError as error:
        raise ConfigError(
            f"the query '{name_or_path}' cannot be read ({error.strerror}). Give the path of an "
            f"XQuery file or the name of a shipped query. {choices(path.stem, shipped)}"
        ) from None
    except DocumentError as error:
        raise ConfigError(Problem(error.message, name_or_path, error.line)) from None
    return XQueryText(QueryText(re.sub("\r\n?", "\n", text), name_or_path), path.parent)


def _replaced(text: str, span: Span, replacement: str) -> str:
    begin, end = span
    return text[:begin] + replacement + blank(text[begin + len(replacement) : end]) + text[end:]


def _goes_on_after_return(loop: str) -> bool:
    """Whether a comma outside all brackets may add something that comes only once."""
    rest, brackets = loop.partition("return")[2], re.compile(r"\([^()]*\)|\[[^][]*]|{[^{}]*}")
    while brackets.search(rest):
        rest = brackets.sub("", rest)
    return "," in rest
