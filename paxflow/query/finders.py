"""Choosing the engine for a query, and taking it through the sentences of a corpus."""

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from typing import NamedTuple, Protocol

from lxml import etree

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.alpino.files import Element
from paxflow.query import saxon
from paxflow.query.filters import LayerFilter
from paxflow.query.hits import Hit, Result, parse_tree
from paxflow.query.parts import Part, Sentence
from paxflow.query.syntax import QueryText
from paxflow.query.word_patterns import WordPattern
from paxflow.query.xpath import XPath
from paxflow.query.xquery_text import XQueryText

Query = QueryText | XQueryText | LayerFilter | WordPattern
# The attributes of a tree that something looks at, unless it may look at all.
Attributes = frozenset[str] | None


class Expression(Protocol):
    @property
    def attributes(self) -> Attributes: ...

    def results(self, context: Element) -> list[Result]: ...


class Finder(Protocol):
    def hits(self, parts: Sequence[Part]) -> Iterator[Hit]: ...


def make_finder(query: Query, shown: Attributes) -> Finder:
    """`shown` is what the hits must have."""
    if isinstance(query, XQueryText):
        context = "all" if query.needs_whole_corpus else "each"
        return _SaxonFinder(saxon.XQuery(query), context)
    expression = compile_xpath(query) if isinstance(query, QueryText) else query
    if isinstance(expression, saxon.LaterXPath):
        return _SaxonFinder(expression, context="0")
    return _SievingFinder(expression, shown)


def compile_xpath(written: QueryText) -> Expression:
    """By lxml if it is XPath 1.0, and else by Saxon."""
    if not written.tokens():
        raise ConfigError(f"{written.source} is empty. Give an expression, such as //node.")
    written.check_characters()
    written.check_brackets()
    try:
        return XPath(written)
    except ConfigError as error:
        if not saxon.is_installed():
            raise ConfigError(f"{error}\nLater XPath needs Saxon. {saxon.INSTALL}") from None
    return saxon.LaterXPath(written)


def value_of(expression: Expression, hit: Hit) -> str:
    """The expression's results at a hit, as text. A node's text is its words."""
    with _as_context(hit.result) as context:
        results = expression.results(context)
        sentence = None if hit.result.is_built else hit.sentence
        return " ".join(Hit(result, hit.document, sentence).text for result in results)


def union(first: Attributes, second: Attributes) -> Attributes:
    return None if first is None or second is None else first | second


class _SievingFinder:
    """It tries each tree with only the attributes that the query can see, which is much faster."""

    def __init__(self, expression: Expression, shown: Attributes) -> None:
        self._expression, self._seen = expression, expression.attributes
        self._needed = union(self._seen, shown)

    def hits(self, parts: Sequence[Part]) -> Iterator[Hit]:
        for part in parts:
            is_enough = self._seen == self._needed or not part.trees.names
            fuller: list[bytes] = []
            for number, tree in enumerate(part.trees.documents(self._seen)):
                if (results := self._results(tree)) and not is_enough:
                    fuller = fuller or part.trees.documents(self._needed)
                    results = self._results(fuller[number])
                yield from (Hit(each, part.document, part.sentences[number]) for each in results)

    def _results(self, tree: bytes) -> list[Result]:
        root = parse_tree(tree)
        return _as_matches(self._expression.results(root), root)


class _SaxonFinder:
    def __init__(self, query: saxon.Compiled, context: str) -> None:
        self._query, self._context = query, context
        self._is_xpath = isinstance(query, saxon.LaterXPath)

    def hits(self, parts: Sequence[Part]) -> Iterator[Hit]:
        trees = [
            _Tree(part.document, sentence, xml)
            for part in parts
            for sentence, xml in zip(part.sentences, part.trees.documents(), strict=True)
        ]
        outcomes = self._query.run((tree.for_saxon() for tree in trees), self._context)
        searched = [None] if self._context == "all" else trees
        for own, outcome in zip(searched, outcomes, strict=False):
            for report in self._query.results_in(outcome, own.name if own else None):
                yield from self._hits(report, trees[report["tree"]] if "tree" in report else own)

    def _hits(self, report: saxon.Report, tree: "_Tree | None") -> list[Hit]:
        if tree is None:
            return [Hit(saxon.result_of(report, []))]
        results = [saxon.result_of(report, _elements(tree.xml) if "element" in report else [])]
        if self._is_xpath and "truth" in report:
            results = _as_matches(results, _elements(tree.xml)[0])
        return [Hit(result, tree.document, tree.sentence) for result in results]


class _Tree(NamedTuple):
    document: str
    sentence: Sentence
    xml: bytes

    @property
    def name(self) -> str:
        return f"{self.document}:{self.sentence.number}"

    def for_saxon(self) -> str:
        """`alpino:file-id` finds its name in an instruction before the tree."""
        name = json.dumps(self.name).replace(">", r"\u003e")
        return f"<?sentence {name}?>{self.xml.decode()}"


@lru_cache(maxsize=1)
def _elements(xml: bytes) -> list[Element]:
    return saxon.elements_of(parse_tree(xml))


def _as_matches(results: list[Result], root: Element) -> list[Result]:
    """An XPath that is true matches the whole sentence, and one that is false matches nothing."""
    matching = (each for each in results if not (each.is_truth and each.value == "false"))
    return [Result(root) if each.is_truth else each for each in matching]


@contextmanager
def _as_context(result: Result) -> Iterator[Element]:
    """Only an element can be lxml's context, so one stands in for a value, in the value's place."""
    if result.value is None:
        yield result.element
        return
    stand_in = etree.Element("value")
    stand_in.text = result.value
    if result.element is not None:
        result.element.append(stand_in)
    yield stand_in
    if result.element is not None:
        result.element.remove(stand_in)
