"""Type systems that come with documents: building one from definitions, and back."""

import keyword
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from weakref import WeakKeyDictionary

from cassis import TypeSystem

from paxflow.typesystem import names
from paxflow.typesystem.cassis_internals import set_reserved_name
from paxflow.typesystem.definitions import (
    FeatureDefinition,
    TypeDefinition,
    catalogue,
    definition_of,
)
from paxflow.typesystem.lookup import TypeSystemError

Definitions = tuple[TypeDefinition, ...]

BUILT_IN = frozenset(type_.name for type_ in TypeSystem(False).get_types(built_in=True))

# DKPro Core has a subtype for each tag, and has renamed them over the years.
_TAG_FAMILIES = {
    name.rpartition(".")[0]: name
    for name in (names.POS, names.DEPENDENCY, names.CONSTITUENT, names.NAMED_ENTITY, names.CHUNK)
}
# cassis makes each feature an attribute, beside these of its own.
_TAKEN_NAMES = ("get", "get_covered_text", "self", "set", "type", "xmiID")
_LANGUAGE = FeatureDefinition("language", names.STRING)

# cassis forgets the values that a subtype of String allows, and Java insists on them.
_ALLOWED_VALUES: WeakKeyDictionary[TypeSystem, dict[str, tuple[str, ...]]] = WeakKeyDictionary()


def definitions_of(typesystem: TypeSystem) -> Definitions:
    allowed = _ALLOWED_VALUES.get(typesystem, {})
    return tuple(
        replace(definition_of(type_), allowed_values=allowed.get(type_.name, ()))
        for type_ in sorted(typesystem, key=lambda type_: type_.name)
    )


def well_known(name: str) -> TypeDefinition | None:
    """The definition of a type that needs no declaring: ours, or DKPro Core's."""
    family = _TAG_FAMILIES.get(name.rpartition(".")[0])
    return catalogue().get(name) or (TypeDefinition(name, family) if family else None)


@lru_cache(maxsize=16)
def build_typesystem(declared: Definitions, used: frozenset[str] = frozenset()) -> TypeSystem:
    """The declared types, and the well-known ones that they or the `used` names need.

    Documents with the same types share the result.
    """
    typesystem, ordered = TypeSystem(False), _supertypes_first(_complete(declared, used))
    for definition in ordered:
        _require_name(definition.name, *definition.name.split("."))
        try:
            typesystem.create_type(definition.name, definition.supertype, definition.description)
        except ValueError as error:
            raise TypeSystemError(f"{error}. Correct the type system.") from None
    for definition in ordered:
        for feature in definition.features:
            _create_feature(typesystem, definition.name, feature)
    _ALLOWED_VALUES[typesystem] = {each.name: each.allowed_values for each in ordered}
    return typesystem


def merged(first: Iterable[TypeDefinition], second: Iterable[TypeDefinition]) -> Definitions | None:
    """Types that fit the documents of both, or None if they conflict. Descriptions never do."""
    types = {definition.name: definition for definition in first}
    for other in second:
        known = types.setdefault(other.name, other)
        if (known.supertype, known.allowed_values) != (other.supertype, other.allowed_values):
            return None
        have = {_shape(feature) for feature in known.features}
        if new := tuple(feature for feature in other.features if _shape(feature) not in have):
            types[other.name] = replace(known, features=known.features + new)
    if any(_has_clashing_features(definition, types) for definition in types.values()):
        return None
    return tuple(types[name] for name in sorted(types))


def _shape(feature: FeatureDefinition) -> tuple[str, str, str, bool]:
    return feature.name, feature.range, feature.element or names.TOP, bool(feature.shared)


def _has_clashing_features(type_: TypeDefinition, types: Mapping[str, TypeDefinition]) -> bool:
    shapes = set(map(_shape, type_.features))
    while type_.supertype in types:
        type_ = types[type_.supertype]
        shapes.update(map(_shape, type_.features))
    return len({name for name, *_ in shapes}) < len(shapes)


def _complete(declared: Definitions, used: Iterable[str]) -> dict[str, TypeDefinition]:
    types: dict[str, TypeDefinition] = {}
    for definition in declared:  # descriptors that import each other may each add features
        known = types.get(definition.name, replace(definition, features=()))
        types[definition.name] = replace(known, features=known.features + definition.features)
    document = types.get(names.DOCUMENT_ANNOTATION, TypeDefinition(names.DOCUMENT_ANNOTATION))
    types[document.name] = replace(document, features=(_LANGUAGE, *document.features))
    pending = [*sorted(used), *(name for each in types.values() for name in each.references)]
    while pending:
        if (name := pending.pop()) in types or name in BUILT_IN:
            continue
        if not (found := well_known(name)):
            raise TypeSystemError(f"the type {name} is not defined. Add it to the type system.")
        types[name] = found
        pending += found.references
    return {name: definition for name, definition in types.items() if name not in BUILT_IN}


def _supertypes_first(types: Mapping[str, TypeDefinition]) -> list[TypeDefinition]:
    ordered: dict[str, TypeDefinition] = {}
    for name in types:
        lineage: dict[str, TypeDefinition] = {}
        while name in types and name not in ordered:
            if name in lineage:
                raise TypeSystemError(f"{name} is its own supertype. Correct the type system.")
            lineage[name] = types[name]
            name = types[name].supertype
        ordered.update(reversed(lineage.items()))
    return list(ordered.values())


def _require_name(name: str, *parts: str) -> None:
    """cassis compiles these names into Python classes, so nothing else may pass."""
    if not all(names.is_identifier(part) for part in parts):
        raise TypeSystemError(f"{name!r} is not a UIMA name. Correct the type system.")


def _create_feature(typesystem: TypeSystem, owner: str, feature: FeatureDefinition) -> None:
    _require_name(feature.name, feature.name)
    reserved = feature.name in _TAKEN_NAMES or keyword.iskeyword(feature.name)
    attribute = f"{feature.name}_" if reserved else feature.name
    if present := typesystem.get_type(owner).get_feature(attribute):
        if present.rangeType.name != feature.range:
            raise TypeSystemError(
                f"{owner} declares '{feature.name}' as both {present.rangeType.name} and "
                f"{feature.range}. Correct the type system."
            )
        return
    created = typesystem.create_feature(
        owner, attribute, feature.range, feature.element, feature.description, feature.shared
    )
    set_reserved_name(created, reserved)
