"""UIMA's XMI, with features as attributes or as child elements."""

from collections import defaultdict

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import MOST_LEVELS, Reader, Source, too_deep, wrong_format
from paxflow.pipeline.formats.uima.cas_builder import Stored, build_cas
from paxflow.pipeline.formats.unkept import other_keys, warn_of_unkept
from paxflow.pipeline.formats.xml_tree import XmlHandler, root_tag
from paxflow.typesystem import names

_ID = "http://www.omg.org/XMI id"
_VIEW, _NULL = "uima.cas.View", "uima.cas.NULL"
_ROOT, _STRUCTURE, _FEATURE = 1, 2, 3  # the depths of their elements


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
    file = _XmiHandler()
    file.parse(text)
    if file.fault:
        raise file.fault
    stored = [each for each in file.elements if each.type not in (_VIEW, _NULL)]
    if unnumbered := [each for each in stored if not each.id]:  # nothing refers to these
        for number, each in enumerate(unnumbered, max(each.id for each in stored) + 1):
            each.id = number
    for sofa in (each for each in stored if each.type == names.SOFA):
        sofa.values = {key: "".join(value) for key, value in sofa.values.items()}
    views = [each for each in file.elements if each.type == _VIEW]
    changes = (key for view in views for key in other_keys(view.values, ("sofa", "members")))
    warn_of_unkept(name, [*file.unkept, *changes])  # a delta CAS lists its changes in its views
    return stored, views or _implied_views(stored)


class _XmiHandler(XmlHandler):
    """Collects the root's children, with no tree of elements in between."""

    def __init__(self) -> None:
        self.elements: list[Stored] = []
        self.unkept: list[str] = []
        """XMI's own elements, and those inside a feature's value."""
        self.fault: DocumentError | None = None
        """The first. It waits, since a flaw in the XML itself would explain more."""
        self._depth = 0
        self._types: dict[str, str] = {}
        self._own_namespace, self._is_in_own_element = "", False
        self._items: list[str] | None = None  # the open feature's; text goes to the last

    def start(self, name: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        line = self.parser.CurrentLineNumber
        if self._depth == _STRUCTURE and (type_ := self._types.get(name) or self._new_type(name)):
            if not (number := attributes.pop(_ID, "0")).isdecimal():
                self._note(DocumentError(f"the id {number!r} is no number. Export it again.", line))
                number = "0"
            self.elements.append(Stored(int(number), type_, attributes, line))
            self._is_in_own_element = False
        else:
            self._start_other(name, attributes, line)

    def end(self, name: str) -> None:
        self._depth -= 1

    def text(self, text: str) -> None:
        if self._depth == _FEATURE and self._items:
            self._items[-1] += text

    def _start_other(self, name: str, attributes: dict[str, str], line: int) -> None:
        namespace, _, tag = name.rpartition(" ")
        if self._depth > MOST_LEVELS:
            raise too_deep(line)
        if self._depth == _ROOT:
            self._own_namespace = namespace
            if tag != "XMI":
                self._note(wrong_format("XMI", f"has the root <{tag}>", line))
        elif self._depth == _STRUCTURE:
            self._is_in_own_element, self._items = True, None
            self.unkept.append(f"<xmi:{tag}>")
        elif self._is_in_own_element:
            return
        elif self._depth == _FEATURE:
            self._start_feature(tag, attributes.get("href"))
        elif self._depth == _FEATURE + 1:
            self.unkept.append(f"<{tag}>")

    def _start_feature(self, name: str, link: str | None) -> None:
        values = self.elements[-1].values
        if not isinstance(values.get(name), list):
            values[name] = []
        values[name].append((link or "").removeprefix("#"))
        self._items = None if link else values[name]

    def _new_type(self, name: str) -> str | None:
        """The name of an element's type, unless it is one of XMI's own."""
        namespace, _, tag = name.rpartition(" ")
        if namespace == self._own_namespace:
            return None
        package = namespace.removeprefix("http:///").removesuffix(".ecore").replace("/", ".")
        return self._types.setdefault(name, f"{package}.{tag}".removeprefix("uima.noNamespace."))

    def _note(self, fault: DocumentError) -> None:
        self.fault = self.fault or fault


def _implied_views(stored: list[Stored]) -> list[Stored]:
    """A file that lists no views has each annotation in the view of its own sofa."""
    members = defaultdict(list)
    for each in stored:
        if isinstance(sofa := each.values.get("sofa"), str):
            members[sofa].append(each.id)
    return [Stored(0, _VIEW, {"sofa": sofa, "members": ids}) for sofa, ids in members.items()]
