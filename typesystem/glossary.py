"""Definitions of terms, whose types are in `types/glossary.toml`."""

from cassis.typesystem import Type

DEFINITION = "paxflow.type.Definition"
DEFINITION_PHRASE = "paxflow.type.DefinitionPhrase"


def phrase_type(type_: Type) -> Type | None:
    """The type of a definition layer's terms, hypernyms and glosses. Other layers have none."""
    term = type_.get_feature("term")
    return term.rangeType if term and term.rangeType.name.endswith("DefinitionPhrase") else None
