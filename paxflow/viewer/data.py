"""From a CAS to the plain data that the page shows. Its offsets count UTF-16 units, as JS does."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from cassis import Cas

from paxflow.pipeline.formats.writer import Selection
from paxflow.typesystem import names
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, select
from paxflow.typesystem.structures import sentences_of
from paxflow.viewer.columns import Column, pas_columns
from paxflow.viewer.layers import ShownLayer, first_shown, layers_and_records
from paxflow.viewer.nodes import Nodes
from paxflow.viewer.passages import passages
from paxflow.viewer.structures import Structures

_WHOLE_DOCUMENT = (names.DOCUMENT_ANNOTATION, names.METADATA)


def view_data(cas: Cas, selection: Selection) -> dict[str, Any]:
    """Everything in the CAS's view, but for the structures of too little confidence."""
    text = cas.sofa_string or ""
    columns = pas_columns(cas, selection.layers)
    hidden = replace(selection, layers=tuple(c.layer.type.name for c in columns)).left_out(cas)
    layers, records = layers_and_records(cas, hidden)
    on = set(map(id, first_shown(layers, selection.layers)))
    nodes = Nodes(cas)
    sentences = _sentences(cas, columns)
    return {
        "name": document_name(cas) or "document",
        "text": text,
        "sentences": len(sentences),
        "passages": [(nodes.to_units(p.begin), p.sentence) for p in passages(text, sentences)],
        "layers": [_layer(layer, nodes) | {"isOn": id(layer) in on} for layer in layers],
        "records": [nodes.number(record) for record in records],
        "columns": [
            Structures(column.layer, layers, nodes).column(hidden)
            | {"isOn": column.is_on, "isVote": column.is_vote}
            for column in columns
        ],
        "minConfidence": selection.min_confidence,
        # Last, since it holds whatever the others refer to.
        **nodes.tables(),
    }


def _sentences(cas: Cas, columns: Sequence[Column]) -> list[Annotation]:
    """Those that the exports count, which may be of a host's own type."""
    found = sentences_of(columns[0].layer) if columns else select(cas, names.SENTENCE)
    is_whole = any(each.type.name in _WHOLE_DOCUMENT for each in found)
    return [] if is_whole else found


def _layer(layer: ShownLayer, nodes: Nodes) -> dict[str, Any]:
    """No annotation is in two layers, so each layer is one run of node numbers."""
    numbers = [nodes.number(annotation) for annotation in layer.annotations]
    return {
        "name": layer.name,
        "origin": layer.origin,
        "type": layer.type.name,
        "label": layer.label_feature,
        "hasCategories": layer.has_categories,
        "isParse": layer.is_parse,
        "first": numbers[0],
        "count": len(numbers),
    }
