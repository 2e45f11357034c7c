"""Checking which of a host's features stand for those of a port."""

from collections.abc import Mapping

from cassis import TypeSystem
from cassis.typesystem import Type, is_primitive

from paxflow.pipeline.errors import ConfigError, choices
from paxflow.typesystem import names
from paxflow.typesystem.definitions import FeatureDefinition, TypeDefinition, uima_name
from paxflow.typesystem.lookup import TypeSystemError
from paxflow.typesystem.mapped import features_along

# A layer says nothing without these. The other features may be missing.
_ESSENTIAL = {
    names.POS: ("PosValue",),
    names.LEMMA: ("value",),
    names.DEPENDENCY: ("Governor", "DependencyType"),
    names.CONSTITUENT: ("constituentType",),
}
_UNMAPPED = {
    names.TOKEN: "only the spans of tokens are used",
    names.SENTENCE: "only the spans of sentences are used",
    names.PAS: "the exports know structures by their own features",
}


def checked_mapping(shape: TypeDefinition, mapping: object, is_read: bool) -> dict[str, str]:
    """A mapping as a user wrote it, for a port of that shape."""
    if shape.name in _UNMAPPED:
        raise ConfigError(f"{_UNMAPPED[shape.name]}. Bind the port, and map no features.")
    if not isinstance(mapping, Mapping):
        raise ConfigError("a mapping is written like `{PosValue: partOfSpeech}`.")
    known = [feature.name for feature in shape.features]
    for ours, theirs in mapping.items():
        if ours not in known:
            owner = names.short_name(shape.name)
            raise ConfigError(f"{owner} has no feature '{ours}' to map. {choices(ours, known)}")
        is_valid = names.is_type_name if is_read else names.is_identifier  # inputs take `pos.tag`
        if not (isinstance(theirs, str) and is_valid(theirs)):
            raise ConfigError(f"{theirs!r} is not a feature's name. Give the host's for '{ours}'.")
    return dict(mapping)


def check_readable(
    port: str, shape: TypeDefinition, mapping: Mapping[str, str], type_: Type
) -> None:
    """Fail unless a host's type has all that the port needs of it."""
    for wanted in shape.features:
        if wanted.name not in (*mapping, *_ESSENTIAL.get(shape.name, ())):
            continue
        path = mapping.get(wanted.name, wanted.name)
        remedy = f"Name the host's with `features: {{{port}: {{{wanted.name}: NAME}}}}`."
        if not (found := features_along(type_, path)):
            present = {uima_name(each) for each in type_.all_features} - {"sofa", "begin", "end"}
            options = choices(path, present) if present else "It has none."
            raise TypeSystemError(f"{type_.name} has no feature '{path}'. {remedy} {options}")
        if not _is_alike(found[-1].rangeType, wanted, type_.typesystem):
            raise TypeSystemError(
                f"{type_.name}.{path} holds {found[-1].rangeType.name}, but '{wanted.name}' is "
                f"a {names.short_name(wanted.range)}. {remedy}"
            )


def _is_alike(range_: Type, wanted: FeatureDefinition, typesystem: TypeSystem) -> bool:
    if wanted.range.startswith("uima.cas."):
        return bool(typesystem.subsumes(wanted.range, range_))
    return not is_primitive(range_)
