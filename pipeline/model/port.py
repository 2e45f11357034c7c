"""A component's named input or output."""

from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field, replace
from typing import Any, get_args, get_origin

from cassis import TypeSystem

from paxflow.typesystem import names
from paxflow.typesystem.definitions import FeatureDefinition, TypeDefinition, catalogue
from paxflow.typesystem.lookup import full_name

_PRIMITIVES = {bool: "Boolean", float: "Double", int: "Integer", str: "String"}
_RESERVED_FEATURES = ("begin", "end", "self", "sofa", "type", "xmiID")


@dataclass(frozen=True)
class Port:
    """Where a component reads or writes one layer. A pipeline may bind it to another type."""

    type: str
    """The default type, by its short or full name."""
    _: KW_ONLY
    features: Mapping[str, Any] = field(default_factory=dict)
    """Features to add to the type: `bool`, `float`, `int`, `str`, a type's name, or a `list[]`."""
    optional: bool = False
    """The component also works without this input."""
    many: bool = False
    """This input is bound to a list of layers."""
    alternative: str | None = None
    """Another input that will do in this one's place."""
    when: str | None = None
    """The parameter that switches this port on."""

    def __post_init__(self) -> None:
        for name, range_ in self.features.items():
            if not names.is_identifier(name) or name in _RESERVED_FEATURES:
                raise ValueError(f"'{name}' cannot be the name of a feature. Choose another.")
            if not isinstance(item := _item(range_), str) and item not in _PRIMITIVES:
                raise TypeError(
                    f"the feature '{name}' cannot hold {range_!r}. "
                    "Use bool, float, int, str, the name of a type, or a list[] of one of these."
                )

    @property
    def defaults(self) -> tuple[str, ...]:
        """An optional list of layers is empty until a pipeline names some."""
        return () if self.many and self.optional else (self.type,)

    def own_features(self, typesystem: TypeSystem) -> tuple[FeatureDefinition, ...]:
        return tuple(
            FeatureDefinition.parse(feature, _notation(range_, typesystem))
            for feature, range_ in self.features.items()
        )

    def definition(self, typesystem: TypeSystem) -> TypeDefinition:
        """The default type, with this port's own features."""
        name = full_name(self.type, typesystem)
        base = catalogue().get(name, TypeDefinition(name))
        return replace(base, features=base.features + self.own_features(typesystem))


def _item(range_: Any) -> Any:
    return get_args(range_)[0] if get_origin(range_) is list else range_


def _notation(range_: Any, typesystem: TypeSystem) -> str:
    item = _item(range_)
    name = full_name(item, typesystem) if isinstance(item, str) else _PRIMITIVES[item]
    return name if item is range_ else f"{name}[]"
