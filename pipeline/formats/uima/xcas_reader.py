"""XCAS, the XML format that UIMA had before XMI."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from typing import Any

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import Reader, Source, wrong_format
from paxflow.pipeline.formats.uima.cas_builder import INITIAL_VIEW, Stored, build_cas
from paxflow.pipeline.formats.xml_tree import Element, parse_xml, root_tag
from paxflow.typesystem import names

_ROOT = "CAS"
_DOCUMENT = "uima.tcas.Document"  # holds the text in UIMA 1, which had no sofas


class XcasReader(Reader):
    """Reads XCAS, with its views and its foreign types."""

    suffixes = (".xcas",)
    needs_typesystem = True

    @classmethod
    def recognises(cls, start: str) -> bool:
        return root_tag(start) == _ROOT

    def read(self, source: Source) -> Cas:
        root = parse_xml(self.decode(source))
        if root.tag != _ROOT:
            raise wrong_format("XCAS", f"has the root <{root.tag}>", root.line)
        elements = list(root.children())
        stored = list(map(_stored, elements))
        free_ids = count(max((each.id for each in stored), default=0) + 1)
        for each in stored:
            each.id = each.id or next(free_ids)
        return build_cas(stored, list(_views(elements, stored)), source.types, self.options)


def _stored(element: Element) -> Stored:
    written = element.attributes
    number = _number(written.get("_id", "0"), element)
    if element.tag == _DOCUMENT:
        sofa = {"sofaID": INITIAL_VIEW, "sofaNum": "1", "sofaString": element.text}
        return Stored(number, names.SOFA, sofa, element.line)
    values: dict[str, Any] = {k: v for k, v in written.items() if not k.startswith("_")}
    for key in (key for key in written if key.startswith("_ref_")):
        values[key.removeprefix("_ref_")] = _number(written[key], element)
    if "_content" in written:
        values[written["_content"]] = element.text
    if element.tag.startswith("uima.cas.") and values.pop("size", None) is not None:
        values["elements"] = [item.text for item in element.children("i")]
    return Stored(number, element.tag, values, element.line)


def _views(elements: list[Element], stored: list[Stored]) -> Iterator[Stored]:
    """XCAS names a view by its sofa's number, where XMI has the sofa's id."""
    sofas = {each.values.get("sofaNum"): each.id for each in stored if each.type == names.SOFA}
    members = defaultdict(list)
    for element, each in zip(elements, stored, strict=True):
        if "sofa" in element.attributes:  # as UIMA 1 wrote it
            each.values["sofa"] = sofas.get(element.attributes["sofa"], 0)
        for number in element.attributes.get("_indexed", "").replace("true", "1").split():
            if number not in ("0", "false") and each.type != names.SOFA:
                members[number].append(each.id)
    for number, ids in members.items():
        if number not in sofas and number != "1":
            raise DocumentError(f"it indexes in view {number}, which it lacks. Export it again.")
        yield Stored(0, "uima.cas.View", {"sofa": sofas.get(number), "members": ids})


def _number(written: str, element: Element) -> int:
    if not written.isdecimal():
        raise DocumentError(f"the id {written!r} is no number. Export it again.", element.line)
    return int(written)
