"""Finding the layers for CoNLL-U's columns, in a document that may have a host's own types."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from cassis import Cas

from paxflow.typesystem import names
from paxflow.typesystem.definitions import catalogue
from paxflow.typesystem.layer import Annotation, Layer, elements
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.mapped import MappedLayer
from paxflow.typesystem.provenance import schemes_recorded, step_records

# A host's features are found if they are named after CoNLL's columns, as cTAKES's are.
_COLUMN_FEATURES = {
    names.POS: {"PosValue": "postag"},
    names.LEMMA: {"value": "lemma"},
    names.DEPENDENCY: {"Governor": "head", "DependencyType": "deprel"},
}


@dataclass(frozen=True)
class ConlluLayers:
    """The annotations that a CoNLL-U file shows, each list in text order."""

    sentences: list[Annotation]
    tokens: list[Annotation]
    tags: list[Annotation]
    lemmas: list[Annotation]
    arcs: list[Annotation]
    schemes: list[str]


def layers_of(cas: Cas) -> ConlluLayers:
    """The standard layers, and for each that is empty, what stands in its place."""
    token_layer = _filled(cas, names.TOKEN) or max(
        _host_segments(cas, "Token"), key=len, default=None
    )
    tokens = list(token_layer or ())
    if token_layer and token_layer.type.name != names.TOKEN:  # a host may mark line breaks too
        tokens = [token for token in tokens if token.get_covered_text().strip()]
    sentences = _filled(cas, names.SENTENCE) or max(
        _host_segments(cas, "Sentence"), key=_characters, default=None
    )
    tags, lemmas, arcs = (
        _filled(cas, name) or (_stand_in(cas, name, token_layer) if token_layer else None)
        for name in _COLUMN_FEATURES
    )
    return ConlluLayers(
        sentences=list(sentences or ()),
        tokens=tokens,
        tags=list(tags or ()),
        lemmas=list(lemmas or ()),
        arcs=list(arcs or ()),
        schemes=schemes_recorded(arcs) if arcs else [],
    )


def _filled(cas: Cas, name: str) -> Layer | None:
    type_ = find_type(name, cas.typesystem)
    return layer if type_ and (layer := Layer(cas, type_)) else None


def _host_layers(cas: Cas) -> Iterator[Layer]:
    for type_ in cas.typesystem:
        is_foreign = not (type_.name in catalogue() or names.is_ours(type_.name))
        is_annotation = cas.typesystem.subsumes(names.ANNOTATION, type_)
        if is_foreign and is_annotation and (layer := Layer(cas, type_)):
            yield layer


def _host_segments(cas: Cas, kind: str) -> list[Layer]:
    """The layers without overlaps that the steps read, or else that are named like the kind."""
    read = [name for step in step_records(cas) for name in elements(step.inputs)]
    layers = list(_host_layers(cas))
    candidates = sorted(
        (layer for layer in layers if layer.type.name in read),
        key=lambda layer: read.index(layer.type.name),
    ) or [layer for layer in layers if layer.type.name.endswith(kind)]
    return [layer for layer in candidates if all(a.end <= b.begin for a, b in pairwise(layer))]


def _characters(layer: Layer) -> tuple[int, int]:
    """Sentences cover the most text, and in the fewest pieces."""
    return sum(len(each.get_covered_text().strip()) for each in layer), -len(layer)


def _stand_in(cas: Cas, name: str, tokens: Layer) -> Layer | None:
    """A parser's own layer, as it must write on a host's tokens, or else the host's."""
    if tokens.type.name == names.TOKEN:
        return None
    shape, mapping = catalogue()[name], _COLUMN_FEATURES[name]
    written = (each for step in step_records(cas) if step.scheme for each in elements(step.layers))
    for layer in filter(None, (_filled(cas, each) for each in written)):
        if all(layer.type.get_feature(feature.name) for feature in shape.features):
            return layer
    fitting = (layer for layer in _host_layers(cas) if _has_features(layer, mapping))
    return next((MappedLayer(cas, each.type, shape, mapping, [tokens]) for each in fitting), None)


def _has_features(layer: Layer, mapping: Mapping[str, str]) -> bool:
    """A label must be a string: `lemma` may also refer to an annotation."""
    *others, label = map(layer.type.get_feature, mapping.values())
    return bool(all(others) and label and label.rangeType.name == names.STRING)
