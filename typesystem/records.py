"""Reading any layer as plain records, as `structures` does for a PAS layer."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from cassis.typesystem import Feature, Type

from paxflow.typesystem import names
from paxflow.typesystem.definitions import uima_name
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Layer, elements
from paxflow.typesystem.structures import with_sentences

_SPAN_FEATURES = ("sofa", "begin", "end")
# These span the token that refers to them, so their text says nothing and their label does.
_LABELS = {
    names.POS: "PosValue",
    names.LEMMA: "value",
    names.MORPHOLOGY: "value",
    names.TOKEN_FORM: "value",
}


@dataclass(frozen=True)
class AnnotationRecord:
    """One annotation, with the fields of the JSONL export."""

    document: str | None
    layer: str
    begin: int
    end: int
    text: str
    sentence: int
    sentence_text: str
    features: dict[str, Any]


def records(layer: Layer) -> Iterator[AnnotationRecord]:
    """The annotations of a layer, in text order."""
    text, document = layer.cas.sofa_string or "", document_name(layer.cas)
    by_type: dict[str, dict[str, Feature]] = {}
    for annotation, number, sentence in with_sentences(layer):
        if annotation.type.name not in by_type:
            by_type[annotation.type.name] = features_of(annotation.type)
        yield AnnotationRecord(
            document=document,
            layer=layer.type.short_name,
            begin=annotation.begin,
            end=annotation.end,
            text=text[annotation.begin : annotation.end],
            sentence=number,
            sentence_text=text[sentence.begin : sentence.end],
            features={
                name: _feature_value(annotation, feature, text)
                for name, feature in by_type[annotation.type.name].items()
            },
        )


def features_of(type_: Type) -> dict[str, Feature]:
    """A type's own and inherited features by their UIMA names, without the span."""
    return {uima_name(f): f for f in type_.all_features if f.name not in _SPAN_FEATURES}


def is_annotation_type(type_: Type) -> bool:
    return names.ANNOTATION in _lineage(type_)


def label_feature(type_: Type) -> str | None:
    """The feature that holds the label of a tag, a lemma or another part of a token."""
    return next((_LABELS[name] for name in _lineage(type_) if name in _LABELS), None)


def _lineage(type_: Type | None) -> Iterator[str]:
    while type_ is not None:
        yield type_.name
        type_ = type_.supertype


def _feature_value(structure: Any, feature: Feature, text: str) -> Any:
    value = getattr(structure, feature.name)
    # To UIMA an unset Boolean is false, so a stored layer gives the same rows as a fresh one.
    return bool(value) if feature.rangeType.name == "uima.cas.Boolean" else _plain(value, text)


def _plain(value: Any, text: str, is_item: bool = False) -> Any:
    """A value as JSON can hold it. References are followed one step, so that cycles end."""
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if value is None or isinstance(value, str | int):
        return value
    if is_annotation_type(value.type):
        span = {"text": text[value.begin : value.end], "begin": value.begin, "end": value.end}
        label = label_feature(value.type)
        return span | {"value": getattr(value, label)} if label else span
    if (items := _items(value)) is not None:
        return None if is_item else [_plain(item, text, is_item=True) for item in items]
    own = {name: getattr(value, f.name) for name, f in features_of(value.type).items()}
    return {name: _plain(each, text) for name, each in own.items() if _is_leaf(each)}


def _is_leaf(value: Any) -> bool:
    """A primitive, or an annotation, which is shown by its span alone, as a link's target is."""
    if isinstance(value, str | int | float):
        return True
    return hasattr(value, "type") and is_annotation_type(value.type)


def _items(value: Any) -> list[Any] | None:
    """What an array or a linked list holds. None for any other structure."""
    lineage = set(_lineage(value.type))
    if "uima.cas.ArrayBase" in lineage:
        return list(elements(value))
    if "uima.cas.ListBase" not in lineage:
        return None
    cells: dict[int, Any] = {}
    while hasattr(value, "head") and id(value) not in cells:
        cells[id(value)], value = value.head, value.tail
    return list(cells.values())
