"""What an export shows of a document."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Self

from cassis import Cas

from paxflow.pipeline.errors import DocumentError, closest, option_names
from paxflow.pipeline.formats.csv.columns import Column, columns_for
from paxflow.typesystem.layer import Layer, elements, select
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.metadata import metadata_of
from paxflow.typesystem.names import short_name
from paxflow.typesystem.records import AnnotationRecord, is_annotation_type, records
from paxflow.typesystem.structures import (
    Row,
    Triple,
    arguments_of,
    is_pas_type,
    structure_rows,
    triple_from,
)


@dataclass(frozen=True)
class Selection:
    """Which layers an export shows, and which of their structures or annotations."""

    layers: tuple[str, ...] = ("Pas",)
    min_confidence: float = 0.0
    modifiers: bool = False
    """Whether the phrase exports include modifier predications, as the others always do."""
    schema: tuple[Column, ...] = ()
    """The columns of a CSV file, which must be known before its first row."""

    def is_confident(self, confidence: float | None) -> bool:
        return (confidence or 0.0) >= self.min_confidence

    def layers_of(self, cas: Cas) -> list[Layer]:
        """The selected layers. It is an error if the document does not know one's type."""
        return [_layer(cas, name) for name in self.layers]

    def pas_types(self, cas: Cas) -> list[str]:
        """The full names of those of the layers that hold structures in this document."""
        types = (find_type(name, cas.typesystem) for name in self.layers)
        return [type_.name for type_ in types if type_ and is_pas_type(type_)]

    def with_schema_of(self, cas: Cas) -> Self:
        """This selection, with the columns that one document needs."""
        types = [layer.type for layer in self.layers_of(cas)]
        return replace(self, schema=columns_for(types, metadata_of(cas)))

    def structures(self, layer: Layer) -> Iterator[Triple]:
        return map(triple_from, self.structure_rows(layer))

    def structure_rows(self, layer: Layer) -> Iterator[Row]:
        return (row for row in structure_rows(layer) if self.is_confident(row["confidence"]))

    def annotations(self, layer: Layer) -> Iterator[AnnotationRecord]:
        """Those with no number as their `confidence` are always shown."""
        for record in records(layer):
            confidence = record.features.get("confidence")
            if not isinstance(confidence, float) or self.is_confident(confidence):
                yield record

    def left_out(self, cas: Cas) -> set[int]:
        """The `id` of each structure of too little confidence, and of each of its arguments."""
        layers = (select(cas, name) for name in self.pas_types(cas) if self.min_confidence)
        doubtful = [
            pas for layer in layers for pas in layer if not self.is_confident(pas.confidence)
        ]
        found = [argument for pas in doubtful for argument in arguments_of(pas)]
        for argument in found:
            found += elements(argument.attributes)
        return set(map(id, doubtful + found))


def _layer(cas: Cas, name: str) -> Layer:
    type_ = find_type(name, cas.typesystem)
    if type_ is None or not is_annotation_type(type_):
        raise missing_layer(cas, name)
    return Layer(cas, type_)


def missing_layer(cas: Cas, name: str) -> DocumentError:
    """The error for a layer that a document lacks, with the likeliest remedy."""
    name = short_name(name)
    filled = {annotation.type.short_name for annotation in cas.select_all_annotations()}
    guess = closest(name, sorted(filled - {name}), cutoff=0.75)
    step = "a `pax` step" if name.endswith("Pas") else "a step that writes it"
    return DocumentError(
        f"it has no {name} layer to show. "
        + (f"Did you mean '{guess}'? Otherwise run" if guess else "Run")
        + f" a pipeline with {step}, or choose a format for whole documents, "
        + f"such as {option_names.get().xmi_output}."
    )
