"""Every use of cassis's private attributes. Check this module before allowing a newer cassis."""

import weakref
from collections.abc import Callable, Iterable
from typing import Any

from cassis import Cas
from cassis.cas import IdGenerator
from cassis.typesystem import Feature, Type


def type_index(cas: Cas) -> Any:
    """For each type's name, its own annotations in this view, sorted by span and then by id."""
    return cas._current_view.type_index


def views(cas: Cas) -> Any:
    """Each view's index by name. Unlike `Cas.add`, it leaves a structure's id and sofa alone."""
    return cas._views


def id_generator(cas: Cas) -> Callable[[], int]:
    return cas._xmi_id_generator.generate_id  # type: ignore[no-any-return]


def take_ids(cas: Cas, count: int) -> range:
    generator = cas._xmi_id_generator
    generator._next_id += count
    return range(generator._next_id - count, generator._next_id)


def reserve_ids(cas: Cas, highest: int) -> None:
    """Leave the ids up to `highest` to a file's structures. The sofa gets the next one."""
    cas._xmi_id_generator = IdGenerator(highest + 1)
    cas.get_sofa().xmiID = cas._get_next_xmi_id()


def set_offset_converter(cas: Cas, converter: object) -> None:
    cas.get_sofa()._offset_converter = converter


def has_reserved_name(feature: Feature) -> bool:
    return bool(feature._has_reserved_name)


def set_reserved_name(feature: Feature, is_reserved: bool) -> None:
    feature._has_reserved_name = is_reserved


def subtypes(type_: Type) -> Iterable[Type]:
    """As `Type.children`, without the cost of a generator."""
    return type_._children.values()  # type: ignore[no-any-return]


def class_of(type_: Type) -> Any:
    return type_._constructor or type(type_())


def add_slot(type_: Type, feature: str) -> None:
    """cassis fixes a type's Python class, slots and all, when it makes the first instance."""
    for affected in type_.descendants:
        if (current := affected._constructor) is not None:
            outdated = (current, *getattr(current, "_outdated", ()))
            for class_ in outdated:
                setattr(class_, feature, _late_slot())
            affected._constructor = affected._constructor_fn()
            affected._constructor._outdated = outdated


def _late_slot() -> property:
    """Storage for a feature on the instances that were made before their type had it."""
    values: dict[int, Any] = {}

    def store(instance: object, value: Any) -> None:
        if id(instance) not in values:
            weakref.finalize(instance, values.pop, id(instance))
        values[id(instance)] = value

    return property(lambda instance: values.get(id(instance)), store)
