"""Enumerations whose members are as quick to look up as any other constant."""

from enum import Enum
from typing import TypeVar, cast

E = TypeVar("E", bound=type[Enum])


def quick_members(enum: E) -> E:
    """Put an enum's members in a plain class, which can still be called with a value.

    In Python 3.11 `Rel.SUBJECT` is six times as slow as a plain attribute, and the rules ask
    for such members millions of times.
    """
    members = dict(enum.__members__)
    namespace = {"__new__": lambda _, value: enum(value), "__members__": members, **members}
    return cast(E, type(enum.__name__, (), namespace))
