"""From a CAS to the plain data that the page shows. Its offsets count UTF-16 units, as JS does."""

from dataclasses import replace
from typing import Any

from cassis import Cas

from paxflow.pipeline.formats.writer import Selection
from paxflow.typesystem import names
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import select
from paxflow.viewer.layers import ShownLayer, layers_and_records, pas_layers
from paxflow.viewer.nodes import Nodes
from paxflow.viewer.passages import passage_begins
from paxflow.viewer.structures import Structures


def view_data(cas: Cas, selection: Selection) -> dict[str, Any]:
    """Everything in the CAS's view, but for the structures of too little confidence."""
    text = cas.sofa_string or ""
    columns = pas_layers(cas, first=selection.layers)
    hidden = replace(selection, layers=tuple(each.type.name for each in columns)).left_out(cas)
    layers, records = layers_and_records(cas, hidden)
    nodes = Nodes(cas)
    sentences = select(cas, names.SENTENCE)
    return {
        "name": document_name(cas) or "document",
        "text": text,
        "passages": [nodes.to_units(begin) for begin in passage_begins(text, sentences)],
        "layers": [_layer(layer, nodes) for layer in layers],
        "records": [nodes.number(record) for record in records],
        "columns": [Structures(column, layers, nodes).column(hidden) for column in columns],
        "minConfidence": selection.min_confidence,
        # Last, since it holds whatever the others refer to.
        **nodes.tables(),
    }


def _layer(layer: ShownLayer, nodes: Nodes) -> dict[str, Any]:
    """No annotation is in two layers, so each layer is one run of node numbers."""
    numbers = [nodes.number(annotation) for annotation in layer.annotations]
    return {
        "name": layer.name,
        "origin": layer.origin,
        "type": layer.type.name,
        "label": layer.label_feature,
        "isParse": layer.is_parse,
        "first": numbers[0],
        "count": len(numbers),
    }
