"""UIMA's XMI, written in one pass. cassis's own writer takes quadratic time on a long document."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from typing import Any

from cassis import Cas
from cassis.typesystem import Feature, Type, is_array, is_list, is_primitive

from paxflow.pipeline.formats.uima.cas_graph import CasGraph, checked, items_of, non_finite_name
from paxflow.pipeline.formats.writer import Writer
from paxflow.pipeline.formats.xml_tree import DECLARATION, escape, warn_of_illegal_characters
from paxflow.typesystem import names
from paxflow.typesystem.definitions import uima_name

_REFERENCE_COLLECTIONS = (names.FS_ARRAY, "uima.cas.FSList")
_STRING_COLLECTIONS = (names.STRING_ARRAY, "uima.cas.StringList")


class XmiWriter(Writer):
    suffix = ".xmi"
    per_document = True
    needs_typesystem = True

    def render(self, cas: Cas) -> Iterator[str]:
        warn_of_illegal_characters(cas)
        return _Serializer(CasGraph(cas, self.selection)).lines()


@dataclass(frozen=True)
class _Layout:
    """How the instances of one type are written."""

    tag: str
    has_span: bool
    attributes: list[tuple[str, str, Callable[[Any], object]]]
    string_collections: list[tuple[str, str]]


class _Serializer:
    def __init__(self, graph: CasGraph) -> None:
        self.graph = graph
        self.cas = graph.cas
        self.prefixes = _prefixes(self.cas.typesystem)
        self.layouts: dict[str, _Layout] = {}

    def lines(self) -> Iterator[str]:
        namespaces = "".join(
            f' xmlns:{prefix}="http:///{package.replace(".", "/")}.ecore"'
            for package, prefix in self.prefixes.items()
        )
        yield DECLARATION
        yield f'<xmi:XMI xmlns:xmi="http://www.omg.org/XMI"{namespaces} xmi:version="2.0">\n'
        yield '<cas:NULL xmi:id="0"/>\n'
        sofas = [self._element(sofa) for sofa in self.cas.sofas]
        yield from map(self._element, self.graph.structures)
        yield from sofas
        for view, members in zip(self.cas.views, self.graph.members, strict=True):
            yield f'<cas:View sofa="{view.sofa.xmiID}" members="{self._references(members)}"/>\n'
        yield "</xmi:XMI>\n"

    def _element(self, structure: Any) -> str:
        layout = self.layouts.get(structure.type.name) or self._layout(structure.type)
        graph = self.graph
        number = graph.number(structure)
        if layout.has_span:
            sofa, begin, end = graph.span(structure)
            start = f'<{layout.tag} xmi:id="{number}" sofa="{sofa}" begin="{begin}" end="{end}"'
        else:
            start = f'<{layout.tag} xmi:id="{number}"'
        for feature, name, spell in layout.attributes:
            if (value := getattr(structure, feature, None)) is not None:
                start += f' {name}="{spell(value)}"'
        children = ""
        for feature, name in layout.string_collections:
            if (value := getattr(structure, feature, None)) is not None:
                items = items_of(value)
                children += "".join([f"<{name}>{escape(item or '')}</{name}>" for item in items])
                start += "" if items else f' {name}=""'
        return f"{start}>{children}</{layout.tag}>\n" if children else f"{start}/>\n"

    def _layout(self, type_: Type) -> _Layout:
        has_span = self.cas.typesystem.subsumes(names.ANNOTATION, type_)
        tag = f"{self.prefixes[_package(type_)]}:{type_.short_name}"
        layout = self.layouts[type_.name] = _Layout(tag, has_span, [], [])
        for feature in type_.all_features:
            if has_span and feature.name in ("sofa", "begin", "end"):
                continue
            name = uima_name(feature)
            collection = type_.name if is_array(type_) else _inline_collection(feature)
            if collection in _STRING_COLLECTIONS:
                layout.string_collections.append((feature.name, name))
            else:
                layout.attributes.append((feature.name, name, self._speller(feature, collection)))
        return layout

    def _speller(self, feature: Feature, collection: str | None) -> Callable[[Any], object]:
        if collection in _REFERENCE_COLLECTIONS:
            return self._references
        if collection == "uima.cas.ByteArray":
            return lambda value: "".join(f"{byte & 0xFF:02X}" for byte in items_of(value))
        if collection:
            return lambda value: " ".join(map(_primitive, items_of(value)))
        if feature.rangeType.name == names.STRING:
            return _primitive if feature.domainType.name == names.SOFA else _common_string
        if is_primitive(feature.rangeType):
            return lambda value: _primitive(checked(value, feature))
        return self.graph.number

    def _references(self, collection: Any) -> str:
        return " ".join(map(str, self.graph.numbers(items_of(collection))))


def _package(type_: Type) -> str:
    return str(type_.name).rpartition(".")[0] or "uima.noNamespace"


def _prefixes(types: Iterable[Type]) -> dict[str, str]:
    """A namespace prefix for each package: its last part, numbered where that is taken."""
    prefixes = {"uima.cas": "cas", "uima.tcas": "tcas"}
    for package in sorted(set(map(_package, types)) - prefixes.keys()):
        stem = names.short_name(package)
        stem = f"_{stem}" if stem.lower().startswith(("xml", "xmi")) else stem
        candidates = (stem if number == 1 else f"{stem}{number}" for number in count(1))
        prefixes[package] = next(name for name in candidates if name not in prefixes.values())
    return prefixes


def _inline_collection(feature: Feature) -> str | None:
    """The range of an array or list that is written in its owner, as only that can refer to it."""
    range_ = feature.rangeType
    inline = (is_array(range_) or is_list(range_)) and not feature.multipleReferencesAllowed
    return range_.name if inline else None


@lru_cache(maxsize=5_000, typed=True)
def _common_string(value: Any) -> str:
    """Tags, labels and lemmas come again and again."""
    return _primitive(value)


def _primitive(value: Any) -> str:
    if isinstance(value, str):
        return escape(value)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float) and not math.isfinite(value):
        return non_finite_name(value)
    return str(value)
