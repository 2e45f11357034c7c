"""One type's annotations in one document."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter
from typing import Any, TypeAlias

from cassis import Cas
from cassis.typesystem import Type

from paxflow.typesystem.lookup import find_type

# cassis makes a class for each type at run time, so features cannot be checked statically.
# Two annotations of one type always compare equal: tell them apart with `is` or `id`.
Annotation: TypeAlias = Any

_ARRAYS = frozenset(
    f"uima.cas.{item}Array"
    for item in ("Boolean", "Byte", "Double", "FS", "Float", "Integer", "Long", "Short", "String")
)
_SPAN = attrgetter("begin", "end")


class Layer:
    """The annotations of one type and its subtypes. Iterating gives them in text order."""

    def __init__(self, cas: Cas, type_: Type) -> None:
        self.cas = cas
        self.type = type_
        self._arrays = {
            feature.name: feature.rangeType
            for feature in type_.all_features
            if feature.rangeType.name in _ARRAYS
        }

    def __iter__(self) -> Iterator[Annotation]:
        return iter(in_text_order(self.cas.select(self.type), self.type))

    def __len__(self) -> int:
        return len(self.cas.select(self.type))

    def add(self, begin: int, end: int, **features: Any) -> Annotation:
        """Annotate a span. A list or tuple will do for a feature that holds an array."""
        if not 0 <= begin <= end <= len(self.cas.sofa_string):
            raise ValueError(f"the span {begin}-{end} is outside the document's text")
        for name, array_type in self._arrays.items():
            if isinstance(features.get(name), list | tuple):
                features[name] = array_type(elements=list(features[name]))
        annotation = self.type(begin=begin, end=end, **features)
        self.cas.add(annotation)
        return annotation

    def split(self, spans: Sequence[Annotation]) -> list[list[Annotation]]:
        """For each of the spans, which are in text order, the annotations that begin in it."""
        return group(self, spans)


def group(annotations: Iterable[Annotation], spans: Sequence[Annotation]) -> list[list[Annotation]]:
    begins = [span.begin for span in spans]
    groups: list[list[Annotation]] = [[] for _ in spans]
    for annotation in annotations:
        index = bisect_right(begins, annotation.begin) - 1
        if index >= 0 and annotation.begin < spans[index].end:
            groups[index].append(annotation)
    return groups


def in_text_order(annotations: list[Annotation], type_: Type) -> list[Annotation]:
    """Sort in place; the order that cassis gives across subtypes changes with the hash seed."""
    annotations.sort(key=attrgetter("xmiID"))
    if type_.get_feature("order"):  # DKPro's way to separate words that share offsets
        annotations.sort(key=lambda word: word.order or 0)
    annotations.sort(key=_SPAN)
    return annotations


def layer_of(cas: Cas, full_name: str) -> Layer:
    """The layer of a type that the document is known to have."""
    return Layer(cas, cas.typesystem.get_type(full_name, True))


def select(cas: Cas, name: str) -> list[Annotation]:
    """The named layer in text order, or nothing if the document does not know the type."""
    type_ = find_type(name, cas.typesystem)
    return list(Layer(cas, type_)) if type_ else []


def elements(array: Any) -> list[Any]:
    """The items of an array feature, which may be unset."""
    return (array.elements or []) if array is not None else []
