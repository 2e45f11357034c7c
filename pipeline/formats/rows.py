"""The rows that JSONL, CSV and data frames share: records with their page and metadata."""

from collections.abc import Iterator
from typing import Any

from cassis import Cas

from paxflow.pipeline.formats.selection import Selection
from paxflow.typesystem.metadata import metadata_of
from paxflow.typesystem.pages import Pages
from paxflow.typesystem.structures import Triple, is_pas_type


def rows_of(cas: Cas, selection: Selection) -> Iterator[dict[str, Any]]:
    """Layer by layer. Only a paged document's rows have `page`."""
    pages, metadata = Pages(cas), metadata_of(cas)
    for layer in selection.layers_of(cas):
        if is_pas_type(layer.type):
            located = ((vars(each), _begin(each)) for each in selection.structures(layer))
            last = {"metadata": metadata} if metadata else {}
        else:
            located = ((vars(each), each.begin) for each in selection.annotations(layer))
            last = {"metadata": metadata}
        for row, begin in located:
            yield row | {"page": pages.number_at(begin)} | last if pages else row | last


def _begin(triple: Triple) -> int:
    """Where the predicate's head is. An implied predicate has none, and stands at its object."""
    phrase = triple.predicate if triple.predicate.head else triple.object
    return (phrase and phrase.head_begin) or triple.sentence_begin
