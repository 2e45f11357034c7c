"""The XMI elements of one type, written a feature at a time for many structures at once."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from itertools import chain, islice, repeat
from operator import is_not
from typing import Any

from cassis.typesystem import Annotation, Feature, Type, is_array, is_list, is_primitive

from paxflow.pipeline.formats.uima.cas_graph import CasGraph, checked, items_of, non_finite_name
from paxflow.pipeline.formats.xml_tree import escape
from paxflow.typesystem import names
from paxflow.typesystem.definitions import uima_name

_REFERENCE_COLLECTIONS = (names.FS_ARRAY, "uima.cas.FSList")
_STRING_COLLECTIONS = (names.STRING_ARRAY, "uima.cas.StringList")
# Ids and offsets are most of a file, and looking one up takes less than half the time of `str`.
_DECIMALS = {number: str(number) for number in range(10_000)}

_Column = Iterable[str]
"""A piece of text for each structure."""
_Speller = Callable[[CasGraph, list[Any]], _Column]


class ElementWriter:
    """Writes the instances of one type, with all that depends on the type worked out once."""

    def __init__(self, type_: Type, class_: type, tag: str) -> None:
        self._tag = tag
        self._has_span = issubclass(class_, Annotation)
        self._attributes: list[tuple[str, str, _Speller]] = []
        self._string_collections: list[tuple[str, str]] = []
        for feature in type_.all_features:
            if self._has_span and feature.name in ("sofa", "begin", "end"):
                continue
            name = uima_name(feature)
            collection = type_.name if is_array(type_) else _inline_collection(feature)
            if collection in _STRING_COLLECTIONS:
                self._string_collections.append((feature.name, name))
            else:
                self._attributes.append((feature.name, name, _speller(feature, collection)))

    def lines(self, graph: CasGraph, structures: list[Any]) -> Iterator[str]:
        """It raises `KeyError` if they refer to a structure that has no number yet."""
        columns = [repeat(f'<{self._tag} xmi:id="'), _references(graph, structures)]
        if self._has_span:
            columns += _spans(graph, structures)
        for feature, name, spell in self._attributes:
            values = list(map(getattr, structures, repeat(feature), repeat(None)))
            if all(values):
                columns += repeat(f'" {name}="'), spell(graph, values)
            elif any(map(is_not, values, repeat(None))):
                given = iter(spell(graph, [each for each in values if each is not None]))
                columns.append(["" if v is None else f'" {name}="{next(given)}' for v in values])
        columns.append(map(self._end, structures) if self._string_collections else repeat('"/>\n'))
        return map("".join, zip(*columns, strict=False))

    def referred_to(self, structure: Any) -> Iterator[Any]:
        for feature, _, spell in self._attributes:
            if (value := getattr(structure, feature, None)) is None:
                continue
            if spell is _references:
                yield value
            elif spell is _reference_lists:
                yield from items_of(value)

    def _end(self, structure: Any) -> str:
        """Strings may hold spaces, so those of a collection are child elements."""
        empty = children = ""
        for feature, name in self._string_collections:
            if (value := getattr(structure, feature, None)) is not None:
                children += _children(name, items := tuple(items_of(value)))
                empty += "" if items else f' {name}=""'
        return f'"{empty}>{children}</{self._tag}>\n' if children else f'"{empty}/>\n'


def element_writer(structure: Any, tag: str) -> ElementWriter:
    """The writer for a structure's type, which documents share until the type gains a feature."""
    class_: type = type(structure)
    return _prepared(class_, structure.type, len(structure.type.all_features), tag)


@lru_cache(maxsize=256)
def _prepared(class_: type, type_: Type, _features: int, tag: str) -> ElementWriter:
    return ElementWriter(type_, class_, tag)


def _spans(graph: CasGraph, annotations: list[Any]) -> list[_Column]:
    if (sofa := graph.plain_sofa) is None:
        spans = map(graph.span, annotations)
        return [[f'" sofa="{number}" begin="{begin}" end="{end}' for number, begin, end in spans]]
    begins = decimals([annotation.begin or 0 for annotation in annotations])
    ends = decimals([annotation.end or 0 for annotation in annotations])
    return [repeat(f'" sofa="{sofa.xmiID}" begin="'), begins, repeat('" end="'), ends]


@lru_cache(maxsize=64)
def _children(name: str, items: tuple[str | None, ...]) -> str:
    """Every document has the same Step records, and every structure the same `source`."""
    return "".join([f"<{name}>{escape(item or '')}</{name}>" for item in items])


def _inline_collection(feature: Feature) -> str | None:
    """The range of an array or list that is written in its owner, as only that can refer to it."""
    range_ = feature.rangeType
    inline = (is_array(range_) or is_list(range_)) and not feature.multipleReferencesAllowed
    return range_.name if inline else None


def _speller(feature: Feature, collection: str | None) -> _Speller:
    if collection in _REFERENCE_COLLECTIONS:
        return _reference_lists
    if collection == "uima.cas.ByteArray":
        return _byte_arrays
    if collection:
        return _primitive_lists
    if feature.rangeType.name == names.STRING:
        return _strings
    return partial(_primitives, feature) if is_primitive(feature.rangeType) else _references


def _references(graph: CasGraph, structures: list[Any]) -> _Column:
    return decimals(graph.known_numbers(structures))


def _reference_lists(graph: CasGraph, collections: list[Any]) -> _Column:
    lists = list(map(items_of, collections))
    numbers = iter(_references(graph, list(chain.from_iterable(lists))))
    return [" ".join(islice(numbers, len(items))) for items in lists]


def _byte_arrays(_: CasGraph, arrays: list[Any]) -> _Column:
    return ["".join(f"{byte & 0xFF:02X}" for byte in items_of(array)) for array in arrays]


def _primitive_lists(_: CasGraph, collections: list[Any]) -> _Column:
    return [" ".join(map(_primitive, items_of(collection))) for collection in collections]


def _strings(_: CasGraph, values: list[Any]) -> _Column:
    with suppress(TypeError):  # cassis lets a component set anything
        if escape(joined := "".join(values)) == joined:
            return values
    return map(_primitive, values)


def _primitives(feature: Feature, _: CasGraph, values: list[Any]) -> _Column:
    return [_primitive(checked(value, feature)) for value in values]


def decimals(numbers: Sequence[int]) -> _Column:
    try:
        return list(map(_DECIMALS.__getitem__, numbers))
    except KeyError:
        return map(str, numbers)


def _primitive(value: Any) -> str:
    if isinstance(value, str):
        return escape(value)
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float) and not math.isfinite(value):
        return non_finite_name(value)
    return str(value)
