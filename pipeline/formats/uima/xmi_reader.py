"""UIMA's XMI, with features as attributes or as child elements."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from typing import Any

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import Reader, Source, wrong_format
from paxflow.pipeline.formats.uima.cas_builder import Stored, build_cas
from paxflow.pipeline.formats.unkept import other_keys, warn_of_unkept
from paxflow.pipeline.formats.xml_tree import Element, parse_xml, root_tag
from paxflow.typesystem import names

_ID = "http://www.omg.org/XMI id"
_VIEW, _NULL = "uima.cas.View", "uima.cas.NULL"


class XmiReader(Reader):
    suffixes = (".xmi",)
    needs_typesystem = True

    @classmethod
    def recognises(cls, start: str) -> bool:
        return root_tag(start) == "XMI"

    def read(self, source: Source) -> Cas:
        stored, views = read_xmi(self.decode(source), source.name)
        return build_cas(stored, views, source.types, self.options)


def read_xmi(text: str, name: str = "the document") -> tuple[list[Stored], list[Stored]]:
    """The feature structures, and the views."""
    root = parse_xml(text)
    if root.tag != "XMI":
        raise wrong_format("XMI", f"has the root <{root.tag}>", root.line)
    elements = [_stored(each) for each in root.children() if each.namespace != root.namespace]
    stored = [each for each in elements if each.type not in (_VIEW, _NULL)]
    free_ids = count(max((each.id for each in stored), default=0) + 1)
    for each in stored:  # an id is needed only by what is referred to
        each.id = each.id or next(free_ids)
    views = [each for each in elements if each.type == _VIEW]
    warn_of_unkept(name, _unkept(root, views))
    return stored, views or _implied_views(stored)


def _unkept(root: Element, views: list[Stored]) -> Iterator[str]:
    """XMI's own elements, elements inside a feature's value, and the changes of a delta CAS."""
    for element in root.children():
        if element.namespace == root.namespace:
            yield f"<xmi:{element.tag}>"
        elif element.content:
            inside = (each for feature in element.children() for each in feature.children())
            yield from (f"<{each.tag}>" for each in inside)
    for view in views:
        yield from other_keys(view.values, ("sofa", "members"))


def _stored(element: Element) -> Stored:
    values: dict[str, Any] = element.attributes
    number = values.pop(_ID, "0")
    if not number.isdecimal():
        raise DocumentError(f"the id {number!r} is no number. Export it again.", element.line)
    for child in element.children() if element.content else ():
        if not isinstance(values.get(child.tag), list):
            values[child.tag] = []
        link = child.attributes.get("href")
        values[child.tag].append(link.removeprefix("#") if link else child.text)
    package = element.namespace.removeprefix("http:///").removesuffix(".ecore").replace("/", ".")
    name = f"{package}.{element.tag}".removeprefix("uima.noNamespace.")
    if name == names.SOFA:
        values = {key: "".join(value) for key, value in values.items()}
    return Stored(int(number), name, values, element.line)


def _implied_views(stored: list[Stored]) -> list[Stored]:
    """A file that lists no views has each annotation in the view of its own sofa."""
    members = defaultdict(list)
    for each in stored:
        if isinstance(sofa := each.values.get("sofa"), str):
            members[sofa].append(each.id)
    return [Stored(0, _VIEW, {"sofa": sofa, "members": ids}) for sofa, ids in members.items()]
