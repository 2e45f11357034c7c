"""From the names that people write to the types that they mean."""

from collections.abc import Iterable
from functools import cache

from cassis import TypeSystem
from cassis.typesystem import Type

from paxflow.typesystem import names
from paxflow.typesystem.definitions import catalogue


class TypeSystemError(ValueError):
    """A type name or definition does not fit the type system at hand."""


def full_name(name: str, typesystem: TypeSystem) -> str:
    """The full name that `name` stands for, whether or not the type system has it yet.

    A bare name means the standard type of that name, else a layer that a pipeline created,
    else the host's type of that name, else a layer still to be created.
    """
    if "." in name:
        return name
    created = f"{names.LAYER_NAMESPACE}.{name}"
    matches = _standard_types_called(name)
    if not matches and not typesystem.contains_type(created):
        matches = _called(name, (type_.name for type_ in typesystem.get_types(built_in=True)))
    if len(matches) > 1:
        raise TypeSystemError(
            f"the type name '{name}' is ambiguous. Write it in full: {' or '.join(matches)}."
        )
    return matches[0] if matches else created


def find_type(name: str, typesystem: TypeSystem) -> Type | None:
    name = full_name(name, typesystem)
    return typesystem.get_type(name) if typesystem.contains_type(name, True) else None


@cache
def _standard_types_called(name: str) -> tuple[str, ...]:
    return _called(name, [names.ANNOTATION, *catalogue()])


def _called(name: str, full_names: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(full for full in full_names if names.short_name(full) == name))
