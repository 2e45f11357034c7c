"""Descriptors, entities and relations, whose types are in `types/entities.toml`."""

from paxflow.typesystem.layer import Annotation, elements

DESCRIPTOR = "paxflow.type.Descriptor"
ENTITY = "paxflow.type.Entity"
ENTITY_RELATION = "paxflow.type.EntityRelation"

COREFERENCE = "coreference"
"""The relation between two mentions of one entity."""


def mentions_of(entity: Annotation) -> list[Annotation]:
    """Its names and its descriptors, in text order."""
    mentions = *elements(entity.names), *elements(entity.descriptors)
    return sorted(mentions, key=lambda mention: (mention.begin, mention.end))
