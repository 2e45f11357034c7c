"""A layer that is neither a parse nor structures, as `annotation` elements beside the trees."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from cassis import Cas

from paxflow.pipeline.formats.alpino.files import SentenceTree, append
from paxflow.pipeline.formats.alpino.markup import Attributes, Markup
from paxflow.pipeline.formats.json_text import to_json
from paxflow.typesystem import names
from paxflow.typesystem.layer import Layer
from paxflow.typesystem.provenance import is_present
from paxflow.typesystem.records import AnnotationRecord, is_annotation_type, records

_NO_LAYERS = (names.ANNOTATION, names.DOCUMENT_ANNOTATION, names.METADATA, names.TAGSET)


def layers_in(cas: Cas) -> list[Layer]:
    """Those that are filled, or that a step left empty."""
    types = (each for each in cas.typesystem if is_annotation_type(each))
    layers = (Layer(cas, each) for each in types if each.name not in _NO_LAYERS)
    return list(filter(is_present, layers))


def with_annotations(trees: Iterable[SentenceTree], layer: Layer) -> Iterator[SentenceTree]:
    """Each annotation goes to the first sentence that ends after its start."""
    waiting = deque(records(layer))
    for tree in trees:
        element, markup = tree.element, Markup()
        element.set("layer", layer.type.short_name)
        while waiting and waiting[0].begin < tree.begin + len(tree.text):
            markup.add("annotation", _attributes(tree, waiting.popleft()))
        append(element, markup)
        yield replace(tree, content=element)


def _attributes(tree: SentenceTree, record: AnnotationRecord) -> Attributes:
    begin, end = record.begin - tree.begin, record.end - tree.begin
    words = enumerate(zip(tree.offsets[::2], tree.offsets[1::2], strict=True))
    positions = " ".join(str(number) for number, word in words if word[0] < end and begin < word[1])
    features = {name: _as_text(value) for name, value in record.features.items()}
    return {"text": record.text, **features, "positions": positions}


def _as_text(value: Any) -> str | None:
    """A reference is its label or its words."""
    if isinstance(value, list):
        return " ".join(filter(None, map(_as_text, value)))
    if isinstance(value, dict) and "text" in value:
        return str(value.get("value") or value["text"])
    return value if value is None or isinstance(value, str) else to_json(value)
