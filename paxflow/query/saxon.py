"""XQuery and later XPath, by Saxon. A query is compiled once, to a function of a tree."""

import json
import re
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from lxml import etree

from paxflow.pipeline.errors import ConfigError, NotInstalledError, Problem
from paxflow.pipeline.formats.alpino.files import Element
from paxflow.query.hits import Result, parse_tree
from paxflow.query.wording import Wording
from paxflow.query.xquery_text import MODULE_IMPORT, XQueryText

INSTALL = "Install paxflow with its extra: pip install '.[query]'."

# What the driver says of one result, or of one run of a query.
Report = dict[str, Any]

# Unless it is lifted, the XML parser's limit is 100, which a long list of conjuncts exceeds.
_MOST_LEVELS = "http://saxon.sf.net/feature/parserProperty?uri=jdk.xml.maxElementDepth"
_NO_CONTEXT = "XPDY0002"
_ERROR = re.compile(
    r"(?:on line (?P<line>\d+)(?: at)?(?: column (?P<column>\d+))?)?"
    r" of (?P<file>\S+?):? *\n\s*(?:[A-Z]{4}\d{4}\s+)?(?P<cause>.+?)(?:\n\S|\s*\Z)",
    re.DOTALL,
)
_CULPRIT = re.compile(r"`([^`]+)`|token (\S+)|(\$[\w:-]+)|([\w-]+)(?:\(\)|#\d)")
_MODULE_FUNCTION = re.compile(r"(?<![\w$-])alpino:([\w-]+)(?:#\d+)?")
_LOOK_UP = "function($name) { (1, 2) ! function-lookup(xs:QName('alpino:' || $name), .) }"


def is_installed() -> bool:
    return find_spec("saxonche") is not None


class Compiled:
    """A query as a function. `place` turns a line and a column of that into the user's."""

    def __init__(self, wording: Wording, function: Any, place: Callable[[int, int], int]) -> None:
        self.wording, self._function, self._place = wording, function, place

    def run(self, trees: Iterable[str], context: str) -> list[Report]:
        """See `driver.xq` for the contexts."""
        saxon = _saxon()
        if not (parsed := [saxon.parse_xml(xml_text=tree, encoding="utf-8") for tree in trees]):
            return []
        arguments = [self._function, saxon.make_array(parsed), saxon.make_string_value(context)]
        answer = _driver().call(arguments)
        reports: list[Report] = json.loads(answer.head.get_string_value("utf-8"))
        return reports

    def results_in(self, outcome: Report, circumstance: str = "") -> list[Report]:
        if "results" in outcome:
            results: list[Report] = outcome["results"]
            return results
        cause = _sentence(outcome["cause"] or "the query raised an error") + circumstance
        line, column = outcome["line"] or 1, outcome["column"] or 1
        raise _fault(self.wording, outcome["module"] or "", line, self._place(line, column), cause)


class LaterXPath(Compiled):
    """It compares as XPath 1.0 does, or `@begin < @end` would put 10 before 9."""

    attributes = None

    def __init__(self, wording: Wording) -> None:
        _check(XQueryText.of_xpath(wording))
        compiler = _saxon().new_xpath_processor()
        compiler.set_backwards_compatible(True)
        expression = f"function($alpino) {{ function($it) {{ $it ! (\n{_dynamic(wording)}\n) }} }}"
        try:
            maker = compiler.evaluate_single(expression, encoding="utf-8").get_function_value()
        except _saxon_error() as error:
            raise wording.fault(
                0, f"{_sentence(str(error))} Is it XQuery? Give --xquery."
            ) from None
        function = maker.call([_evaluate(MODULE_IMPORT + _LOOK_UP)])
        super().__init__(wording, function, lambda line, column: wording.offset(line - 1, column))

    def results(self, context: Element) -> list[Result]:
        root = context.getroottree().getroot()
        elements = elements_of(root)
        tree = etree.tostring(root, encoding="unicode")
        (outcome,) = self.run([tree], str(elements.index(context)))
        return [result_of(report, elements) for report in self.results_in(outcome)]


def compile_xquery(text: XQueryText) -> Compiled:
    """Only Saxon can tell where the prolog ends, so it is tried on each place where it might."""
    _check(text)
    for body in text.possible_bodies():
        try:
            function = _evaluate(text.as_function(body), text.location)
        except _saxon_error():
            continue
        return Compiled(text.wording, function, lambda *place, at=body: text.offset(*place, at))
    raise text.wording.fault(0, "the query's body cannot be found. Begin it on a new line.")


def elements_of(root: Element) -> list[Element]:
    return list(root.iter(etree.Element))


def result_of(report: Report, elements: Sequence[Element]) -> Result:
    if "xml" in report:
        return Result(parse_tree(report["xml"].encode()), is_built=True)
    element = elements[report["element"]] if "element" in report else None
    return Result(element, report.get("value"), is_truth="truth" in report)


def _check(text: XQueryText) -> None:
    """Run the query as it was written but on no tree, for faults with their true positions."""
    try:
        _evaluate(text.as_written(), text.location)
    except _saxon_error() as error:
        if _NO_CONTEXT in str(error):
            return
        if not (found := _ERROR.search(str(error))):
            raise ConfigError(Problem(_sentence(str(error)), text.wording.source)) from None
        on_one_line = re.search(r"at char (\d+)", str(error))
        line = int(found["line"] or 1)
        column = int(found["column"] or (on_one_line[1] if on_one_line else 1))
        cause = _sentence(found["cause"])
        raise _fault(text.wording, found["file"], line, text.offset(line, column), cause) from None


def _fault(wording: Wording, file: str, line: int, offset: int, cause: str) -> ConfigError:
    """Saxon reads ahead, so the position moves to the nearest word that the cause names."""
    if file and not file.endswith(XQueryText.STAND_IN):
        return ConfigError(
            Problem(f"{cause} It was raised in {file}, line {line}.", wording.source)
        )
    for culprit in reversed([each[each.lastindex or 0] for each in _CULPRIT.finditer(cause)]):
        if places := [each.start() for each in re.finditer(re.escape(culprit), wording.code())]:
            return wording.fault(min(places, key=lambda place: abs(place - offset)), cause)
    return wording.fault(offset, cause)


def _dynamic(wording: Wording) -> str:
    """XPath cannot import a module, so the module's functions are handed to it."""
    text = wording.text
    for call in reversed(list(_MODULE_FUNCTION.finditer(wording.code()))):
        text = f"{text[: call.start()]}($alpino('{call[1]}')){text[call.end() :]}"
    return text


def _sentence(message: str) -> str:
    return " ".join(message.replace("before ...", "").split()).rstrip(".") + "."


def _evaluate(query: str, location: Path = Path(XQueryText.STAND_IN)) -> Any:
    compiler = _saxon().new_xquery_processor()
    compiler.set_query_base_uri(location.absolute().as_uri())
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


def _saxon_error() -> type[Exception]:
    _saxon()
    from saxonche import PySaxonApiError

    return PySaxonApiError  # type: ignore[no-any-return]
