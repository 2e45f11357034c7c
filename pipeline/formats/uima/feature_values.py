"""From a feature's values as a file has them, as text or JSON, to those of a CAS."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

from cassis import TypeSystem
from cassis.typesystem import Feature, Type, is_array, is_list, is_primitive

from paxflow.typesystem import names
from paxflow.typesystem.cassis_internals import class_of

_Converter = Callable[[Any], Any]


class FeatureValues:
    """Converts values. One that refers to no structure raises `KeyError`."""

    def __init__(self, typesystem: TypeSystem, by_id: Mapping[int, Any]) -> None:
        self._typesystem, self._by_id = typesystem, by_id

    def converted(self, owner: Type, feature: Feature, values: list[Any]) -> list[Any]:
        """One feature's values in many structures."""
        with suppress(AttributeError, KeyError, OverflowError, TypeError, ValueError):
            if not is_array(owner) and (usual := self._all_at_once(feature, values)):
                return usual
        convert = self._converter(owner, feature)
        return [None if value is None else convert(value) for value in values]

    def reference(self, value: Any) -> Any:
        if isinstance(value, list):  # XMI may give it as a child element
            (value,) = value
        number = int(value or 0)
        return self._by_id[number] if number else None

    def _all_at_once(self, feature: Feature, values: list[Any]) -> list[Any] | None:
        """The commonest ranges, written in the usual way. Anything else raises, or gives None."""
        range_, referred = feature.rangeType, self._by_id.__getitem__
        if range_.name == names.STRING:
            return values if set(map(type, values)) == {str} else None
        if range_.name == "uima.cas.Integer":
            return list(map(int, values))
        if 0 in self._by_id:  # as a reference, it still stands for none
            return None
        if range_.name == names.FS_ARRAY and not feature.multipleReferencesAllowed:
            make = class_of(range_)
            return [make(elements=[referred(int(id_)) for id_ in ids.split()]) for ids in values]
        if is_primitive(range_) or is_array(range_) or is_list(range_):
            return None
        return list(map(referred, map(int, values)))

    def _converter(self, owner: Type, feature: Feature) -> _Converter:
        range_ = feature.rangeType
        if is_array(owner):
            return lambda value: self._elements(owner, value)
        if is_primitive(range_):
            return _PRIMITIVES.get(range_.name, _string)
        if is_array(range_) or is_list(range_):
            return lambda value: self._collection(feature, value)
        return self.reference

    def _collection(self, feature: Feature, value: Any) -> Any:
        """An array or list is a structure of its own, or else is written inside its owner."""
        range_ = feature.rangeType
        if isinstance(value, int) or (feature.multipleReferencesAllowed and _is_id(value)):
            return self.reference(value)
        items = self._elements(range_, value)
        if is_array(range_):
            return range_(elements=items)
        kind = range_.short_name.removeprefix("NonEmpty").removeprefix("Empty")
        linked = self._typesystem.get_type(f"uima.cas.Empty{kind}")()
        for item in reversed(items):
            linked = self._typesystem.get_type(f"uima.cas.NonEmpty{kind}")(head=item, tail=linked)
        return linked

    def _elements(self, collection: Type, value: Any) -> list[Any]:
        item = collection.name.removesuffix("Array").removesuffix("List")
        if item == "uima.cas.Byte" and isinstance(value, str):
            return list(bytes.fromhex(value))
        convert = self.reference if item.endswith("FS") else _PRIMITIVES.get(item, _string)
        return [None if each is None else convert(each) for each in listed(value)]


def _is_id(value: Any) -> bool:
    return isinstance(value, str) and value.isdigit()


def listed(value: Any) -> Any:
    """The items of a list, or of a text that has spaces between them."""
    return value.split() if isinstance(value, str) else value


def _string(value: Any) -> str:
    if isinstance(value, list):
        (value,) = value
    if not isinstance(value, str):
        raise TypeError(value)
    return value


def _boolean(value: Any) -> bool:
    word = str(value if isinstance(value, bool) else _string(value)).strip().lower()
    return bool(("false", "true").index(word))


def _number(kind: Callable[[Any], Any]) -> _Converter:
    return lambda value: kind(_string(value) if isinstance(value, list) else value)


_PRIMITIVES: dict[str, _Converter] = {
    "uima.cas.Boolean": _boolean,
    **{f"uima.cas.{name}": _number(int) for name in ("Byte", "Short", "Integer", "Long")},
    **{f"uima.cas.{name}": _number(float) for name in ("Float", "Double")},
}
