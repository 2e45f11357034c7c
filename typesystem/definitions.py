"""The catalogue of known types (DKPro Core's and ours), as immutable definitions."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from importlib.resources import files

import cassis

from paxflow.typesystem import names
from paxflow.typesystem.cassis_internals import has_reserved_name
from paxflow.typesystem.glossary import DEFINITION, DEFINITION_PHRASE

_BUILT_IN = {
    "Annotation": names.ANNOTATION,
    **{name: f"uima.cas.{name}" for name in ("Boolean", "Double", "Integer", "String")},
}

# A type that exists only as part of another gets a sibling whenever its owner does.
_PARTS = {
    names.PAS: (names.ARGUMENT,),
    names.COREFERENCE_LINK: (names.COREFERENCE_CHAIN,),
    DEFINITION: (DEFINITION_PHRASE,),
}


@dataclass(frozen=True)
class FeatureDefinition:
    """A feature's declaration, independent of any type system."""

    name: str
    range: str
    element: str | None = None
    description: str | None = None
    shared: bool | None = None

    @classmethod
    def parse(cls, name: str, range_: str, description: str | None = None) -> "FeatureDefinition":
        """Read the notation of `types/*.toml`, in which `X[]` is an array of X."""
        item = range_.removesuffix("[]")
        full_item = _BUILT_IN.get(item, item)
        if item == range_:
            return cls(name, full_item, description=description)
        if full_item.startswith("uima.cas."):
            return cls(name, f"{full_item}Array", description=description)
        return cls(name, names.FS_ARRAY, full_item, description)

    @property
    def target(self) -> str:
        """The type of the value, or of each value in an array."""
        return self.element or self.range


@dataclass(frozen=True)
class TypeDefinition:
    """A type's declaration, independent of any type system."""

    name: str
    supertype: str = names.ANNOTATION
    description: str | None = None
    features: tuple[FeatureDefinition, ...] = ()
    allowed_values: tuple[str, ...] = ()

    @property
    def references(self) -> list[str]:
        """The types that this definition names."""
        ranges = (name for feature in self.features for name in (feature.range, feature.target))
        return [self.supertype, *ranges]

    def retargeted(self, targets: Mapping[str, str]) -> "TypeDefinition":
        """This definition, with its references to some types pointed at others."""
        features = tuple(
            replace(
                feature,
                range=targets.get(feature.range, feature.range),
                element=feature.element and targets.get(feature.element, feature.element),
            )
            for feature in self.features
        )
        return replace(self, features=features)


def sibling(original: TypeDefinition, name: str) -> list[TypeDefinition]:
    """A type shaped like the original that refers to itself in its place, and then its parts."""
    originals = [original, *(catalogue()[part] for part in _PARTS.get(original.name, ()))]
    renamed = {part.name: name + names.short_name(part.name) for part in originals[1:]}
    if name == original.name:
        return originals
    renamed[original.name] = name
    return [replace(each.retargeted(renamed), name=renamed[each.name]) for each in originals]


@cache
def catalogue() -> Mapping[str, TypeDefinition]:
    """Every type that is known without being declared, by full name."""
    dkpro = (definition_of(type_) for type_ in cassis.load_dkpro_core_typesystem().get_types())
    return {definition.name: definition for definition in (*dkpro, *_own_definitions())}


def _own_definitions() -> list[TypeDefinition]:
    paths = sorted((files(__package__) / "types").iterdir(), key=lambda path: path.name)
    tables = tomllib.loads("\n".join(path.read_text(encoding="utf-8") for path in paths))
    return [
        TypeDefinition(
            name,
            table.get("supertype", names.ANNOTATION),
            table["description"],
            tuple(FeatureDefinition.parse(key, *row) for key, row in table["features"].items()),
        )
        for name, table in tables.items()
    ]


def definition_of(type_: cassis.typesystem.Type) -> TypeDefinition:
    features = tuple(
        FeatureDefinition(
            uima_name(feature),
            feature.rangeType.name,
            feature.elementType.name if feature.elementType else None,
            feature.description,
            feature.multipleReferencesAllowed,
        )
        for feature in type_.features
    )
    return TypeDefinition(type_.name, type_.supertype.name, type_.description, features)


def uima_name(feature: cassis.typesystem.Feature) -> str:
    """A feature's name without the underscore that makes `type` or `class` an attribute."""
    return str(feature.name[:-1] if has_reserved_name(feature) else feature.name)
