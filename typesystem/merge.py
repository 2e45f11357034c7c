"""Adding our types to a type system, in which the host's own definitions win."""

from collections.abc import Sequence

from cassis import TypeSystem
from cassis.typesystem import Feature, Type

from paxflow.typesystem import names
from paxflow.typesystem.cassis_internals import add_slot
from paxflow.typesystem.definitions import FeatureDefinition, TypeDefinition, catalogue
from paxflow.typesystem.lookup import TypeSystemError

STANDARD_TYPES = (
    *(names.METADATA, names.TAGSET, names.STEP, names.SENTENCE, names.TOKEN),
    *(names.DEPENDENCY_ROOT, names.CONSTITUENT, names.NAMED_ENTITY),
    *(names.NOUN_PHRASE, names.NEGATION, names.PAS),
)


def standard_typesystem() -> TypeSystem:
    """A new type system with our types and the DKPro Core types of the standard layers."""
    typesystem = TypeSystem()
    for name in STANDARD_TYPES:
        ensure_type(typesystem, name)
    return typesystem


def ensure_type(typesystem: TypeSystem, name: str) -> Type:
    """The type of that full name, which is added from the catalogue if it is missing."""
    if not typesystem.contains_type(name, True):
        if name not in catalogue():
            raise TypeSystemError(f"the type {name} is not defined. Check its spelling.")
        add_types(typesystem, [catalogue()[name]])
    return typesystem.get_type(name)


def add_types(typesystem: TypeSystem, definitions: Sequence[TypeDefinition]) -> None:
    """Add whatever types and features are missing. The definitions may refer to each other."""
    for definition in definitions:
        supertype = ensure_type(typesystem, definition.supertype)
        if not typesystem.contains_type(definition.name, True):
            typesystem.create_type(definition.name, supertype.name, definition.description)
    for definition in definitions:
        type_ = typesystem.get_type(definition.name)
        for feature in definition.features:
            ensure_type(typesystem, feature.target)
            if (present := type_.get_feature(feature.name)) is None:
                _add_feature(typesystem, type_, feature)
            elif not _can_hold(typesystem, present, feature):
                raise TypeSystemError(
                    f"{type_.name} declares '{feature.name}' as "
                    f"{(present.elementType or present.rangeType).name}, but {feature.target} "
                    "is needed. Bind the port to a layer of another name."
                )


def _can_hold(typesystem: TypeSystem, present: Feature, wanted: FeatureDefinition) -> bool:
    if wanted.range == names.STRING:  # the host may restrict it to a list of values
        return bool(typesystem.subsumes(names.STRING, present.rangeType))
    if present.elementType and not typesystem.subsumes(present.elementType, wanted.target):
        return False
    return bool(typesystem.subsumes(present.rangeType, wanted.range))


def _add_feature(typesystem: TypeSystem, type_: Type, feature: FeatureDefinition) -> None:
    typesystem.create_feature(
        type_, feature.name, feature.range, feature.element, feature.description, feature.shared
    )
    add_slot(type_, feature.name)
