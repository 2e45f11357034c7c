"""Feature structures of any type as rows of plain data, for the page's inspector.

A row is `[type, begin, end, value...]`. Among the values a number refers to another row, and every
primitive is a string, which keeps longs and NaN intact in JSON.
"""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from cassis import Cas
from cassis.typesystem import Feature, Type, is_array, is_list

from paxflow.pipeline.formats.uima.cas_graph import items_of
from paxflow.typesystem import names
from paxflow.typesystem.definitions import uima_name
from paxflow.typesystem.offsets import Utf16Offsets

_BOOLEAN = "uima.cas.Boolean"
_SPAN_FEATURES = ("sofa", "begin", "end")
_GATE_FEATURES = {(names.GATE_ANNOTATION, "features"), (names.GATE_DOCUMENT, "features")}

_Converter = Callable[[Any], Any]


@dataclass(frozen=True)
class _Shape:
    """How the rows of one type are made."""

    number: int
    has_span: bool
    features: list[tuple[Feature, _Converter]]


class Nodes:
    def __init__(self, cas: Cas) -> None:
        self.to_units = Utf16Offsets(cas.sofa_string).to_units
        self._sofa = cas.get_sofa()
        self._structures: list[Any] = []
        self._numbers: dict[int, int] = {}
        self._shapes: dict[str, _Shape] = {}

    def number(self, structure: Any) -> int:
        if (number := self._numbers.get(id(structure))) is None:
            number = self._numbers[id(structure)] = len(self._structures)
            self._structures.append(structure)
        return number

    def tables(self) -> dict[str, Any]:
        """The rows of all that was numbered, and of all that those refer to, with their types."""
        rows = [self._row(structure) for structure in self._structures]  # it grows meanwhile
        types = [
            {
                "name": name,
                "features": [uima_name(feature) for feature, _ in shape.features],
                "flags": [uima_name(f) for f, _ in shape.features if f.rangeType.name == _BOOLEAN],
            }
            for name, shape in self._shapes.items()
        ]
        return {"types": types, "nodes": rows}

    def _row(self, structure: Any) -> list[Any]:
        shape = self._shapes.get(structure.type.name) or self._add_shape(structure.type)
        row: list[Any] = [shape.number, None, None]
        if shape.has_span and (structure.sofa is None or structure.sofa is self._sofa):
            row[1:] = self.to_units(structure.begin or 0), self.to_units(structure.end or 0)
        for feature, convert in shape.features:
            value = getattr(structure, feature.name)
            row.append(None if value is None else convert(value))
        while row[-1] is None:
            row.pop()
        return row

    def _add_shape(self, type_: Type) -> _Shape:
        has_span = all(map(type_.get_feature, _SPAN_FEATURES))
        features = [
            (feature, self._converter(feature))
            for feature in type_.all_features
            if not (has_span and feature.name in _SPAN_FEATURES)
        ]
        self._shapes[type_.name] = _Shape(len(self._shapes), has_span, features)
        return self._shapes[type_.name]

    def _converter(self, feature: Feature) -> _Converter:
        if (feature.domainType.name, feature.name) in _GATE_FEATURES:
            return _gate_features
        is_many = is_array(feature.rangeType) or is_list(feature.rangeType)
        return self._values if is_many else self._value

    def _values(self, collection: Any) -> list[Any]:
        return [self._value(item) for item in items_of(collection)]

    def _value(self, value: Any) -> Any:
        if value is None or isinstance(value, str):
            return value
        if isinstance(value, int | float):
            return json.dumps(value)
        if isinstance(value, list | tuple | bytes):
            return self._values(value)
        return value.sofaID if hasattr(value, "sofaID") else self.number(value)


def _gate_features(stored: str) -> dict[str, str] | str:
    """GATE's features are kept as one JSON object, and are shown one by one."""
    try:
        return {
            name: value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
            for name, value in json.loads(stored).items()
        }
    except (ValueError, AttributeError):
        return stored
