"""Binding ports to types, and declaring those types in a type system."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from cassis import Cas, TypeSystem

from paxflow.pipeline.errors import ConfigError, choices
from paxflow.pipeline.model.feature_mapping import check_readable, checked_mapping
from paxflow.pipeline.model.port import Port
from paxflow.typesystem import names
from paxflow.typesystem.definitions import TypeDefinition, catalogue, sibling
from paxflow.typesystem.layer import Layer
from paxflow.typesystem.lookup import TypeSystemError, find_type, full_name
from paxflow.typesystem.merge import add_types, ensure_type

Direction = Literal["reads", "writes"]


@dataclass(frozen=True)
class Binding:
    """A port, and the names of the types that it stands for, as they were written."""

    direction: Direction
    name: str
    port: Port
    types: tuple[str, ...]
    features: Mapping[str, str] = field(default_factory=dict)
    """What those types call the port's features, where they have other names."""

    def layers(self, cas: Cas) -> list[Layer]:
        """Those that the document knows, with their features' own names."""
        types = (find_type(name, cas.typesystem) for name in self.types)
        return [Layer(cas, type_) for type_ in types if type_]

    def renamed(self, definition: TypeDefinition) -> TypeDefinition:
        features = (replace(f, name=self.features.get(f.name, f.name)) for f in definition.features)
        return replace(definition, features=tuple(features))


def bind_port(ports: Mapping[str, Port], direction: Direction, name: str, types: object) -> Binding:
    if name not in ports:
        raise ConfigError(f"it {direction} no port '{name}'. {choices(name, ports)}")
    port = ports[name]
    listed = tuple(types) if isinstance(types, list | tuple) else (types,)
    if len(listed) != 1 and not port.many:
        raise ConfigError(f"the port '{name}' takes one type. Give it a single name.")
    for type_name in listed:
        check_type_name(type_name)
    return Binding(direction, name, port, listed)


def by_name(bindings: Sequence[Binding]) -> dict[str, Binding]:
    return {binding.name: binding for binding in bindings}


def map_features(bindings: Sequence[Binding], name: str, mapping: object) -> dict[str, str]:
    in_use = by_name(bindings)
    if name not in in_use:
        raise ConfigError(f"it has no port '{name}' in use. {choices(name, in_use)}")
    shape = in_use[name].port.definition(TypeSystem())
    return checked_mapping(shape, mapping, is_read=in_use[name].direction == "reads")


def check_type_name(name: object) -> None:
    if not isinstance(name, str) or not names.is_type_name(name):
        raise ConfigError(
            f"{name!r} is not a UIMA type name. Start with a letter, and use only letters, "
            "digits and underscores, with dots between the parts of a full name."
        )


def declare(binding: Binding, inputs: Sequence[Binding], typesystem: TypeSystem) -> None:
    """Add the types that one of a step's ports needs. An unknown input is left to the document."""
    for name in (full_name(name, typesystem) for name in binding.types):
        if name in catalogue():
            ensure_type(typesystem, name)
        if binding.direction == "writes":
            _declare_output(binding, name, inputs, typesystem)
        elif typesystem.contains_type(name):
            _declare_input(binding, name, typesystem)


def _declare_input(binding: Binding, name: str, typesystem: TypeSystem) -> None:
    own = binding.renamed(TypeDefinition(name, features=binding.port.own_features(typesystem)))
    direct = tuple(feature for feature in own.features if "." not in feature.name)
    add_types(typesystem, [replace(own, features=direct)])
    if binding.features or binding.types != binding.port.defaults:
        shape = binding.port.definition(typesystem)
        check_readable(binding.name, shape, binding.features, typesystem.get_type(name))


def _declare_output(
    binding: Binding, name: str, inputs: Sequence[Binding], typesystem: TypeSystem
) -> None:
    if name.startswith("uima."):
        raise TypeSystemError(f"{name} belongs to UIMA itself. Write to a layer of another name.")
    definitions = sibling(binding.port.definition(typesystem), name)
    definitions[0] = binding.renamed(definitions[0])
    misfits = _misfits(inputs, typesystem)
    if name not in catalogue():
        # A layer that is there need only hold what the step reads. A new one holds any annotation.
        widened = misfits
        if not typesystem.contains_type(name, True):
            widened = dict.fromkeys((*misfits, *_unseen(inputs, typesystem)), names.ANNOTATION)
        definitions = [definition.retargeted(widened) for definition in definitions]
    _check_references(definitions[0], binding, misfits)
    add_types(typesystem, definitions)
    if not typesystem.subsumes(names.ANNOTATION, name):
        raise TypeSystemError(f"{name} has no span. Bind '{binding.name}' to an annotation type.")


def _misfits(inputs: Sequence[Binding], typesystem: TypeSystem) -> dict[str, str]:
    """The default input types whose place is taken by a type that is not one of their own."""
    misfits = {}
    for binding in inputs:
        default = full_name(binding.port.type, typesystem)
        for name in binding.types:
            if (bound := find_type(name, typesystem)) is None or bound.name == default:
                continue
            if not (typesystem.contains_type(default) and typesystem.subsumes(default, bound)):
                misfits[default] = bound.name
    return misfits


def _unseen(inputs: Sequence[Binding], typesystem: TypeSystem) -> Iterator[str]:
    """The default input types whose place is taken by a type that only the documents know."""
    for binding in inputs:
        is_rebound = binding.types != binding.port.defaults
        if is_rebound and not all(find_type(name, typesystem) for name in binding.types):
            yield full_name(binding.port.type, typesystem)


def _check_references(written: TypeDefinition, binding: Binding, misfits: dict[str, str]) -> None:
    for feature in written.features:
        if feature.target in misfits and feature.target != written.name:
            layer = names.short_name(written.name)
            raise TypeSystemError(
                f"{layer}.{feature.name} must refer to a {names.short_name(feature.target)}, "
                f"but the step reads {names.short_name(misfits[feature.target])}. "
                f"Give it a layer of its own: `writes: {{{binding.name}: My{layer}}}`."
            )
