"""XQuery and later XPath, by Saxon. A query is compiled once, to a function of a tree."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from lxml import etree

from paxflow.pipeline.errors import NotInstalledError
from paxflow.pipeline.formats.alpino.files import Element, serialise
from paxflow.query.hits import Result, parse_tree
from paxflow.query.saxon_errors import SaxonError
from paxflow.query.syntax import QueryText
from paxflow.query.xquery_text import CORPUS_PARAMETER, MODULE_IMPORT, XQueryText

INSTALL = "Run: pip install 'paxflow[query]'"

# What `driver.xq` says of one result, or of one run of a query.
Report = dict[str, Any]

# Unless it is lifted, the XML parser's limit is 100, which a long list of conjuncts exceeds.
_MOST_LEVELS = "http://saxon.sf.net/feature/parserProperty?uri=jdk.xml.maxElementDepth"
_MODULE_FUNCTION = re.compile(r"(?<![\w$-])alpino:([\w-]+)(?:#\d+)?")
_LOOK_UP = "function($name) { (1, 2) ! function-lookup(xs:QName('alpino:' || $name), .) }"


def is_installed() -> bool:
    return find_spec("saxonche") is not None


class Compiled:
    def __init__(self, text: XQueryText, body: int | None = None) -> None:
        self._text, self._body = text, body

    def run(self, trees: Iterable[str], context: str) -> list[Report]:
        """`driver.xq` lists the contexts."""
        saxon = _saxon()
        if not (parsed := [saxon.parse_xml(xml_text=tree, encoding="utf-8") for tree in trees]):
            return []
        corpus = saxon.make_array(parsed)
        try:
            with _own_errors():  # the driver cannot catch them all: endless recursion, for one
                function = self._function_for(corpus)
                answer = _driver().call([function, corpus, saxon.make_string_value(context)])
        except SaxonError as error:
            raise error.as_fault(self._text, self._body) from None
        reports: list[Report] = json.loads(answer.head.get_string_value("utf-8"))
        return reports

    def results_in(self, outcome: Report, sentence: str | None = None) -> list[Report]:
        if "results" not in outcome:
            raise SaxonError(**outcome).as_fault(self._text, self._body, sentence)
        results: list[Report] = outcome["results"]
        return results

    def _function_for(self, corpus: Any) -> Any:
        raise NotImplementedError


class XQuery(Compiled):
    def __init__(self, text: XQueryText) -> None:
        _check_syntax(text)
        body = _find_body(text)
        super().__init__(text, body)
        self._source, self._function = text.as_function(body), None

    def _function_for(self, corpus: Any) -> Any:
        """The prolog may use a whole corpus too, so that cannot be the function's argument."""
        if self._text.needs_whole_corpus:
            return _evaluate(self._source, self._text.uri, corpus)
        if self._function is None:
            self._function = _evaluate(self._source, self._text.uri)
        return self._function


class LaterXPath(Compiled):
    """It compares as XPath 1.0 does, or `@begin < @end` would put 10 before 9."""

    attributes = None

    def __init__(self, written: QueryText) -> None:
        super().__init__(text := XQueryText.of_xpath(written))
        _check_syntax(text)  # Saxon's XPath compiler gives no positions
        compiler = _saxon().new_xpath_processor()
        compiler.set_backwards_compatible(True)
        expression = f"function($alpino) {{ function($it) {{ $it ! (\n{_dynamic(written)}\n) }} }}"
        try:
            with _own_errors():
                maker = compiler.evaluate_single(expression, encoding="utf-8").get_function_value()
                self._function = maker.call([_evaluate(MODULE_IMPORT + _LOOK_UP)])
        except SaxonError as error:
            raise error.as_fault(text) from None

    def results(self, context: Element) -> list[Result]:
        root = context.getroottree().getroot()
        elements = elements_of(root)
        (outcome,) = self.run([serialise(root)], str(elements.index(context)))
        return [result_of(report, elements) for report in self.results_in(outcome)]

    def _function_for(self, corpus: Any) -> Any:
        return self._function


def elements_of(root: Element) -> list[Element]:
    return list(root.iter(etree.Element))


def result_of(report: Report, elements: Sequence[Element]) -> Result:
    if "xml" in report:
        return Result(parse_tree(report["xml"].encode()), is_built=True)
    element = elements[report["element"]] if "element" in report else None
    return Result(element, report.get("value"), is_truth="truth" in report)


def _check_syntax(text: XQueryText) -> None:
    if error := _static_error(text.as_written(), text.uri):
        raise error.as_fault(text)


def _find_body(text: XQueryText) -> int:
    """Only Saxon can tell where the prolog ends, so each place where it might is tried."""
    for body in text.possible_bodies():
        if not _static_error(text.as_function(body), text.uri):
            return body
    raise text.written.fault(0, "the query's body cannot be found. Begin it on a new line.")


def _static_error(query: str, uri: str) -> SaxonError | None:
    """Saxon compiles a query only to run it. Having no tree may explain any other error."""
    try:
        _evaluate(query, uri, _saxon().parse_json(json_text="[]"))
    except SaxonError as error:
        return error if error.is_static else None
    return None


def _dynamic(written: QueryText) -> str:
    """XPath cannot import a module, so the module's functions are handed to it."""
    text = written.text
    for call in reversed(list(_MODULE_FUNCTION.finditer(written.code()))):
        text = f"{text[: call.start()]}($alpino('{call[1]}')){text[call.end() :]}"
    return text


def _evaluate(query: str, uri: str | None = None, corpus: Any = None) -> Any:
    compiler = _saxon().new_xquery_processor()
    if uri:
        compiler.set_query_base_uri(uri)
    if corpus is not None:
        compiler.set_parameter(CORPUS_PARAMETER, corpus)
    with _own_errors():
        return compiler.run_query_to_value(query_text=query, encoding="utf-8")


@cache
def _saxon() -> Any:
    if not is_installed():
        raise NotInstalledError(f"XQuery needs Saxon. {INSTALL}")
    from saxonche import PySaxonProcessor

    saxon = PySaxonProcessor(license=False)
    saxon.set_configuration_property(_MOST_LEVELS, "0")
    return saxon


@cache
def _driver() -> Any:
    source = Path(__file__).with_name("driver.xq").read_text(encoding="utf-8")
    return _evaluate(source).head.get_function_value()


@contextmanager
def _own_errors() -> Iterator[None]:
    from saxonche import PySaxonApiError

    try:
        yield
    except PySaxonApiError as error:
        raise SaxonError.from_message(str(error)) from None
