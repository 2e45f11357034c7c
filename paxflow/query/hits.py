"""What an expression finds, and which words of its sentence that stands for."""

import re
from dataclasses import dataclass
from functools import cached_property

from lxml import etree

from paxflow.pipeline.formats.alpino.files import ROOT, Element, leaves_of, span_of
from paxflow.query.parts import Sentence

# All that `Hit.spans` looks at.
PLACING_ATTRIBUTES = frozenset(("begin", "end", "index", "positions", "word"))

_PARSER = etree.XMLParser(resolve_entities=False, collect_ids=False, huge_tree=True)
_POSITION = re.compile(r"\b\d{1,9}\b")
_ANTECEDENT = etree.XPath("//node[@index = $index and (@word or node)]")


def parse_tree(xml: bytes) -> Element:
    return etree.fromstring(xml, _PARSER)


@dataclass(frozen=True)
class Result:
    """An element, or a value. An attribute or a text is a value with the element that has it."""

    element: Element | None = None
    value: str | None = None
    is_built: bool = False
    """The query made the element, which is no part of a tree."""
    is_truth: bool = False
    """The value is `true` or `false`, and no string."""


@dataclass(frozen=True)
class Hit:
    result: Result
    document: str | None = None
    sentence: Sentence | None = None
    """Only what is worked out from a whole corpus has none."""

    @property
    def is_in_tree(self) -> bool:
        return self.result.value is None and not self.result.is_built

    @cached_property
    def spans(self) -> list[tuple[int, int]]:
        """Each run of its words, within the sentence's text. Failing any, the whole sentence."""
        return self._own_spans or ([(0, len(self.sentence.text))] if self.sentence else [])

    @property
    def text(self) -> str:
        element, value = self.result.element, self.result.value
        if value is not None or element is None:
            return value or ""
        written = "".join(element.itertext()).strip()
        if not self.sentence or (not self._own_spans and element.tag != ROOT):
            return written
        words = " ".join(self.sentence.text[begin:end] for begin, end in self.spans)
        return written if self.result.is_built and written else words

    @cached_property
    def _own_spans(self) -> list[tuple[int, int]]:
        if self.sentence is None or self.result.element is None:
            return []
        offsets, spans = self.sentence.offsets, list[tuple[int, int]]()
        phrases = _phrases(self.result)
        for position in sorted(each for each in phrases if each < len(offsets) // 2):
            goes_on = phrases.get(position - 1) is phrases[position]
            begin = spans.pop()[0] if goes_on else offsets[2 * position]
            spans.append((begin, offsets[2 * position + 1]))
        return spans


def _phrases(result: Result) -> dict[int, Element]:
    """The position of each word, and the phrase that it is in.

    An index stands for its antecedent, and a structure for its predicate, subject and object.
    """
    element: Element = result.element
    if element.tag == "node" and not result.is_built:
        if not len(element) and not element.get("word") and (index := element.get("index")):
            element = next(iter(_ANTECEDENT(element, index=index)), element)
        return {position: element for leaf in leaves_of(element) for position in span_of(leaf)}
    return {
        int(position): phrase
        for phrase in (*element.iterchildren("subject", "object"), element)
        for position in _POSITION.findall(phrase.get("positions", ""))
    }
