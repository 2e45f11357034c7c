"""The rows that JSONL, CSV and data frames share: records with their page and metadata."""

from collections.abc import Iterator

from cassis import Cas

from paxflow.pipeline.formats.selection import Selection
from paxflow.typesystem.metadata import metadata_of
from paxflow.typesystem.pages import Pages
from paxflow.typesystem.structures import Row, is_pas_type


def rows_of(cas: Cas, selection: Selection) -> Iterator[Row]:
    """Layer by layer. Only a paged document's rows have `page`."""
    pages, metadata = Pages(cas), metadata_of(cas)
    for layer in selection.layers_of(cas):
        is_pas = is_pas_type(layer.type)
        records = (dict(vars(each)) for each in selection.annotations(layer))
        for row in selection.structure_rows(layer) if is_pas else records:
            if pages:
                row["page"] = pages.number_at(_begin(row) if is_pas else row["begin"])
            if metadata or not is_pas:
                row["metadata"] = metadata
            yield row


def _begin(structure: Row) -> int:
    """Where the predicate's head is. An implied predicate has none, and stands at its object."""
    phrase = structure["predicate" if structure["predicate"]["head"] else "object"]
    return int((phrase and phrase["head_begin"]) or structure["sentence_begin"])
