"""A document's metadata fields, such as a collection's columns or a mail's headers."""

from collections.abc import Mapping

from cassis import Cas

from paxflow.typesystem.layer import layer_of, select

METADATA_FIELD = "de.tudarmstadt.ukp.dkpro.core.api.metadata.type.MetaDataStringField"


def add_metadata(cas: Cas, fields: Mapping[str, str]) -> None:
    for key, value in fields.items():
        layer_of(cas, METADATA_FIELD).add(0, 0, key=key, value=value)


def metadata_of(cas: Cas) -> dict[str, str]:
    """The fields by name, in the order in which they were added."""
    return {field.key: field.value or "" for field in select(cas, METADATA_FIELD) if field.key}
