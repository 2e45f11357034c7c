"""One type's annotations in one document."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from itertools import chain, repeat
from operator import attrgetter, gt
from typing import Any, TypeAlias

import attrs
from cassis import Cas
from cassis.typesystem import Type

from paxflow.typesystem.cassis_internals import (
    class_of,
    id_generator,
    subtypes,
    take_ids,
    type_index,
)
from paxflow.typesystem.index import TEXT_ORDER, Index
from paxflow.typesystem.lookup import find_type

# cassis makes a class for each type at run time, so features cannot be checked statically.
# Two annotations of one type always compare equal: tell them apart with `is` or `id`.
Annotation: TypeAlias = Any

_ARRAYS = frozenset(
    f"uima.cas.{item}Array"
    for item in ("Boolean", "Byte", "Double", "FS", "Float", "Integer", "Long", "Short", "String")
)
_BEGIN, _ORDER = attrgetter("begin"), attrgetter("order")


class Layer:
    """The annotations of one type and its subtypes. Iterating gives them in text order."""

    def __init__(self, cas: Cas, type_: Type) -> None:
        self.cas = cas
        self.type = type_

    def __iter__(self) -> Iterator[Annotation]:
        indexes = self._indexes()
        annotations = list(chain.from_iterable(indexes))
        if len(indexes) > 1 or _has_order(annotations, self.type):
            in_text_order(annotations, self.type)
        return iter(annotations)

    def __len__(self) -> int:
        return sum(map(len, self._indexes()))

    def add(self, begin: int, end: int, **features: Any) -> Annotation:
        """Annotate a span. A list or tuple will do for a feature that holds an array."""
        make, sofa, length, arrays, next_id, index = self._for_adding
        if not 0 <= begin <= end <= length:
            raise ValueError(f"the span {begin}-{end} is outside the document's text")
        annotation = make()  # setting features afterwards is twice as fast as passing them
        annotation.sofa, annotation.xmiID = sofa, next_id()
        annotation.begin, annotation.end = begin, end
        for name, value in features.items():
            if value is None:
                continue
            if name in arrays and isinstance(value, (list, tuple)):
                items, value = list(value), arrays[name]()
                value.elements = items
            try:
                setattr(annotation, name, value)
            except AttributeError:
                raise self._unknown(name) from None
        index(annotation)
        return annotation

    def add_many(
        self, begins: Sequence[int], ends: Sequence[int], **features: Iterable[Any]
    ) -> list[Annotation]:
        """Like `add` for each span, but faster. A feature is a column of values, and no array."""
        make, sofa, length, *_ = self._for_adding
        if begins and (min(begins) < 0 or max(ends) > length or any(map(gt, begins, ends))):
            raise ValueError("a span is outside the document's text")
        ids = take_ids(self.cas, len(begins))
        given = {"sofa": repeat(sofa), "xmiID": ids, "begin": begins, "end": ends, **features}
        columns = [given.pop(field.name, repeat(field.default)) for field in attrs.fields(make)]
        if given:
            raise self._unknown(next(iter(given)))
        annotations = list(map(make, *columns))
        type_index(self.cas)[self.type.name].update(annotations)
        return annotations

    @contextmanager
    def in_bulk(self) -> Iterator[None]:
        """What is added meanwhile is indexed at the end, in one go, and is not seen until then."""
        *same, _ = usual = self._for_adding
        added: list[Annotation] = []
        self._for_adding = (*same, added.append)
        try:
            yield
        finally:
            self._for_adding = usual
            type_index(self.cas)[self.type.name].update(added)

    def split(self, spans: Sequence[Annotation]) -> list[list[Annotation]]:
        """For each of the spans, which are in text order, the annotations that begin in it."""
        return group(self, spans)

    def _unknown(self, feature: str) -> TypeError:
        return TypeError(f"{self.type.short_name} has no feature '{feature}'")

    def _indexes(self) -> list[Any]:
        by_type = type_index(self.cas)
        types = [self.type]
        for type_ in types:
            types += subtypes(type_)
        return [index for type_ in types if (index := by_type.get(type_.name))]

    @cached_property
    def _for_adding(self) -> tuple[Any, ...]:
        """What cassis would look up again for each of a document's many annotations."""
        cas, features = self.cas, self.type.all_features
        arrays = {f.name: class_of(f.rangeType) for f in features if f.rangeType.name in _ARRAYS}
        by_type = type_index(cas)
        if self.type.name not in by_type:
            by_type[self.type.name] = Index()
        next_id, index = id_generator(cas), by_type[self.type.name].add
        return class_of(self.type), cas.get_sofa(), len(cas.sofa_string), arrays, next_id, index


def group(annotations: Iterable[Annotation], spans: Sequence[Annotation]) -> list[list[Annotation]]:
    """Both are in text order. Where spans overlap, the later one takes what they share."""
    annotations = list(annotations)
    begins = list(map(_BEGIN, annotations))
    starts = [bisect_left(begins, span.begin) for span in spans]
    return [
        annotations[start : bisect_left(begins, span.end, start, limit)]
        for span, start, limit in zip(spans, starts, [*starts[1:], len(begins)], strict=False)
    ]


def in_text_order(annotations: list[Annotation], type_: Type) -> None:
    annotations.sort(key=_word_order if _has_order(annotations, type_) else TEXT_ORDER)


def _has_order(annotations: list[Annotation], type_: Type) -> bool:
    """DKPro's `order` separates words that share offsets."""
    return bool(type_.get_feature("order")) and any(map(_ORDER, annotations))


def _word_order(word: Annotation) -> tuple[int, int, int, int]:
    return word.begin, word.end, word.order or 0, word.xmiID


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
