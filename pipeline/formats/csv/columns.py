"""The columns of CSV files and data frames, each of which is one field of a JSONL row."""

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import lru_cache
from typing import Any, get_args

from cassis.typesystem import Feature, Type

from paxflow.pipeline.errors import ConfigError
from paxflow.typesystem.records import (
    AnnotationRecord,
    features_of,
    is_annotation_type,
    label_feature,
)
from paxflow.typesystem.structures import Object, Phrase, Triple, is_pas_type

_PHRASES = {"subject": Phrase, "predicate": Phrase, "object": Object}
_RANGES = {
    "uima.cas.Boolean": bool,
    **{f"uima.cas.{name}": int for name in ("Byte", "Short", "Integer", "Long")},
    **{f"uima.cas.{name}": float for name in ("Float", "Double")},
}
_PREFIXES = {"features": "feature", "metadata": "metadata"}


@dataclass(frozen=True)
class Column:
    """A column's heading, where its value is in a row, and the Python type of that value."""

    name: str
    path: tuple[str, ...]
    type: type = str

    def value(self, row: Mapping[str, Any]) -> str | float | None:
        value = row.get(self.path[0])
        for key in self.path[1:]:
            if value is None:
                return None
            value = value.get(key) if isinstance(value, dict) else getattr(value, key, None)
        if not isinstance(value, tuple | list | dict):
            return value
        if self.path == ("source",):
            return " ".join(value)
        if self.path[1:] and all(isinstance(item, dict) and "begin" in item for item in value):
            return " ".join(item.get("text", "") for item in value)
        return json.dumps(value, ensure_ascii=False, default=vars)


_PAGE = Column("page", ("page",), int)


def columns_for(types: Sequence[Type], metadata: Iterable[str] = ()) -> tuple[Column, ...]:
    """The columns for layers of these types, or for structures if there are none."""
    others = [type_ for type_ in types if not is_pas_type(type_)]
    if others and len(others) < len(types):
        raise ConfigError(
            f"structures and {others[0].short_name} annotations have different columns. "
            "Choose one kind of layer, or write JSONL."
        )
    if not others:
        return _structure_schema(tuple(metadata))
    return _schema([*_annotation_columns(others), _PAGE], metadata)


@lru_cache(maxsize=64)
def _structure_schema(metadata: tuple[str, ...]) -> tuple[Column, ...]:
    """Newer columns follow the older ones, for programs that go by position."""
    references = (
        Column(f"{phrase}_{name}", (phrase, name))
        for phrase in ("subject", "object")
        for name in ("entity", "referent")
    )
    return _schema([*_structure_columns(), _PAGE, *references], metadata)


def _schema(own: Iterable[Column], metadata: Iterable[str]) -> tuple[Column, ...]:
    kept = (Column(name, ("metadata", name)) for name in metadata)
    return _with_distinct_names([*own, *kept])


def _structure_columns() -> Iterator[Column]:
    for outer in fields(Triple):
        if outer.name not in _PHRASES:
            yield Column(outer.name, (outer.name,), _scalar(outer.type))
            continue
        for inner in fields(_PHRASES[outer.name]):
            path = outer.name, inner.name
            yield Column("_".join(path), path, _scalar(inner.type))


def _annotation_columns(types: Sequence[Type]) -> Iterator[Column]:
    for field in fields(AnnotationRecord):
        if field.name != "features":
            yield Column(field.name, (field.name,), _scalar(field.type))
    for type_ in types:
        for name, feature in features_of(type_).items():
            yield from _feature_columns(name, feature)


def _feature_columns(name: str, feature: Feature) -> Iterator[Column]:
    """A reference gives its text under the feature's name, and then its offsets."""
    path, range_ = ("features", name), feature.rangeType
    if label_feature(range_):
        yield Column(name, (*path, "value"))
    elif is_annotation_type(range_):
        yield Column(name, (*path, "text"))
        yield from (Column(f"{name}_{end}", (*path, end), int) for end in ("begin", "end"))
    else:
        yield Column(name, path, _RANGES.get(range_.name, str))


def _scalar(annotation: Any) -> type:
    options = annotation, *get_args(annotation)
    return next((each for each in (bool, int, float) if each in options), str)


def _with_distinct_names(columns: Iterable[Column]) -> tuple[Column, ...]:
    """A kept field `source` must not hide the structure's, so it becomes `metadata_source`."""
    by_name: dict[str, Column] = {}
    for column in {column.path: column for column in columns}.values():
        while column.name in by_name:
            prefix = _PREFIXES.get(column.path[0], "document")
            column = replace(column, name=f"{prefix}_{column.name}")
        by_name[column.name] = column
    return tuple(by_name.values())
