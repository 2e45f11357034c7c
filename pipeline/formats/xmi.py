"""UIMA's XMI, written in one pass. cassis's own writer takes quadratic time on a long document."""

import logging
import math
import re
from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator, Set
from dataclasses import dataclass
from itertools import count
from typing import Any

from cassis import Cas
from cassis.typesystem import Feature, Type, is_array, is_list, is_primitive

from paxflow.pipeline.formats.writer import Writer
from paxflow.typesystem import names
from paxflow.typesystem.document import document_name
from paxflow.typesystem.structures import arguments_of, pas_layer

logger = logging.getLogger(__name__)

_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SPECIAL = re.compile('[\x00-\x1f&<>"\x7f-\x9f\u2028\ud800-\udfff\ufffe\uffff]')
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_ASTRAL = re.compile("[\U00010000-\U0010ffff]")
_REFERENCE_COLLECTIONS = (names.FS_ARRAY, "uima.cas.FSList")
_STRING_COLLECTIONS = (names.STRING_ARRAY, "uima.cas.StringList")


class XmiWriter(Writer):
    suffix = ".xmi"
    per_document = True

    def render(self, cas: Cas) -> Iterator[str]:
        if illegal := _ILLEGAL.findall(cas.sofa_string or ""):
            logger.warning(
                "%s has characters that XML cannot hold (%d, the first U+%04X). "
                "Each is a space in the XMI; offsets are unchanged.",
                document_name(cas) or "the document",
                len(illegal),
                ord(illegal[0]),
            )
        hidden = {
            id(structure)
            for layer in (self.selection.layers if self.selection.min_confidence else ())
            for pas in pas_layer(cas, layer)
            if not self.selection.is_confident(pas.confidence)
            for structure in (pas, *arguments_of(pas))
        }
        return _Serializer(cas, hidden).lines()


@dataclass(frozen=True)
class _Layout:
    """How the instances of one type are written."""

    tag: str
    has_span: bool
    attributes: list[tuple[str, str, Callable[[Any], str]]]
    string_collections: list[tuple[str, str]]


class _Serializer:
    def __init__(self, cas: Cas, hidden: Set[int]) -> None:
        self.cas = cas
        self.members = [
            sorted((fs for fs in view.get_all_fs() if id(fs) not in hidden), key=_xmi_id)
            for view in cas.views
        ]
        indexed = {id(fs): fs for members in self.members for fs in members}
        self.queue = sorted(indexed.values(), key=_xmi_id)
        self.ids = {id(fs): str(fs.xmiID) for fs in (*self.queue, *cas.sofas)}
        self.free_ids = count(max(map(int, self.ids.values())) + 1)
        self.astral = {
            id(sofa): [found.start() for found in _ASTRAL.finditer(sofa.sofaString or "")]
            for sofa in cas.sofas
        }
        self.prefixes = _prefixes(cas.typesystem)
        self.layouts: dict[str, _Layout] = {}

    def lines(self) -> Iterator[str]:
        namespaces = "".join(
            f' xmlns:{prefix}="http:///{package.replace(".", "/")}.ecore"'
            for package, prefix in self.prefixes.items()
        )
        yield '<?xml version="1.0" encoding="UTF-8"?>\n'
        yield f'<xmi:XMI xmlns:xmi="http://www.omg.org/XMI"{namespaces} xmi:version="2.0">\n'
        yield '<cas:NULL xmi:id="0"/>\n'
        sofas = [self._element(sofa) for sofa in self.cas.sofas]
        for structure in self.queue:  # grows as references to unindexed structures turn up
            yield self._element(structure)
        yield from sofas
        for view, members in zip(self.cas.views, self.members, strict=True):
            yield f'<cas:View sofa="{view.sofa.xmiID}" members="{self._references(members)}"/>\n'
        yield "</xmi:XMI>\n"

    def _element(self, structure: Any) -> str:
        layout = self.layouts.get(structure.type.name) or self._layout(structure.type)
        parts = [f'<{layout.tag} xmi:id="{self.ids[id(structure)]}"']
        if layout.has_span:
            sofa = structure.sofa or self.cas.get_sofa()
            begin, end = structure.begin or 0, structure.end or 0
            if astral := self.astral[id(sofa)]:  # each counts twice in UTF-16
                begin, end = begin + bisect_left(astral, begin), end + bisect_left(astral, end)
            parts.append(f'sofa="{sofa.xmiID}" begin="{begin}" end="{end}"')
        for feature, name, spell in layout.attributes:
            if (value := getattr(structure, feature, None)) is not None:
                parts.append(f'{name}="{spell(value)}"')
        children = []
        for feature, name in layout.string_collections:
            if (value := getattr(structure, feature, None)) is not None:
                children += [f"<{name}>{_escape(item or '')}</{name}>" for item in _items(value)]
                parts += [] if _items(value) else [f'{name}=""']
        return " ".join(parts) + (f">{''.join(children)}</{layout.tag}>\n" if children else "/>\n")

    def _layout(self, type_: Type) -> _Layout:
        has_span = self.cas.typesystem.subsumes(names.ANNOTATION, type_)
        tag = f"{self.prefixes[_package(type_)]}:{type_.short_name}"
        layout = self.layouts[type_.name] = _Layout(tag, has_span, [], [])
        for feature in type_.all_features:
            if has_span and feature.name in ("sofa", "begin", "end"):
                continue
            name = feature.name[:-1] if feature._has_reserved_name else feature.name
            collection = type_.name if is_array(type_) else _inline_collection(feature)
            if collection in _STRING_COLLECTIONS:
                layout.string_collections.append((feature.name, name))
            else:
                layout.attributes.append((feature.name, name, self._speller(feature, collection)))
        return layout

    def _speller(self, feature: Feature, collection: str | None) -> Callable[[Any], str]:
        if collection in _REFERENCE_COLLECTIONS:
            return lambda value: self._references(_items(value))
        if collection == "uima.cas.ByteArray":
            return lambda value: "".join(f"{byte & 0xFF:02X}" for byte in _items(value))
        if collection:
            return lambda value: " ".join(map(_primitive, _items(value)))
        return _primitive if is_primitive(feature.rangeType) else self._reference

    def _reference(self, structure: Any) -> str:
        if structure is None:
            return "0"
        if id(structure) not in self.ids:
            self.ids[id(structure)] = str(next(self.free_ids))
            self.queue.append(structure)
        return self.ids[id(structure)]

    def _references(self, structures: Iterable[Any]) -> str:
        return " ".join(map(self._reference, structures))


def _xmi_id(structure: Any) -> int:
    return int(structure.xmiID)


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


def _items(collection: Any) -> list[Any]:
    if isinstance(collection, list | tuple | bytes):
        return list(collection)
    if hasattr(collection, "elements"):
        return collection.elements or []
    items = []
    while hasattr(collection, "tail"):
        items.append(collection.head)
        collection = collection.tail
    return items


def _primitive(value: Any) -> str:
    if isinstance(value, str):
        return _escape(value)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float) and not math.isfinite(value):
        return "NaN" if math.isnan(value) else "Infinity" if value > 0 else "-Infinity"
    return str(value)


def _escape(text: str) -> str:
    return _SPECIAL.sub(_escape_character, text)


def _escape_character(found: re.Match[str]) -> str:
    character = found[0]
    return " " if _ILLEGAL.match(character) else _ENTITIES.get(character, f"&#{ord(character)};")
