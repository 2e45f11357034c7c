"""Sorting a document's annotations into the layers that a reader can switch."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from cassis import Cas
from cassis.typesystem import Type

from paxflow.typesystem import names
from paxflow.typesystem.definitions import uima_name
from paxflow.typesystem.layer import Annotation, in_text_order
from paxflow.typesystem.structures import is_pas_type

# DKPro Core has a subtype for each tag, and those make one layer.
_FAMILIES = (names.POS, names.DEPENDENCY, names.CONSTITUENT, names.NAMED_ENTITY, names.CHUNK)
# These span the text, but describe the document.
_RECORDS = (names.DOCUMENT_ANNOTATION, names.TAGSET)
# The features whose value can stand for an annotation, the most telling first.
_LABELS = (
    *("PosValue", "DependencyType", "constituentType", "chunkValue"),
    *("predicate", "role", "value", "label", "category", "kind"),
)
_FIRST_SHOWN = ("NamedEntity", "Negation", "Term")


@dataclass
class ShownLayer:
    type: Type
    name: str
    origin: str
    """What tells it from other layers of that name: a GATE set, or a namespace."""
    annotations: list[Annotation]

    @property
    def is_parse(self) -> bool:
        return all(map(self.type.get_feature, ("Governor", "Dependent", "DependencyType")))

    @property
    def is_negation(self) -> bool:
        """A host's type may have features of these names that hold something else."""
        features = map(self.type.get_feature, ("cue", "scope"))
        return all(each and each.rangeType.name == names.FS_ARRAY for each in features)

    @property
    def has_categories(self) -> bool:
        """Whether its labels are types of entity or term, each of which has its own colour."""
        is_entity = all(map(self.type.get_feature, ("value", "identifier")))
        return is_entity or self.label_feature in ("category", "label")

    @property
    def label_feature(self) -> str | None:
        """The String feature whose value stands for an annotation."""
        if self.type.supertype.name == names.GATE_ANNOTATION:
            return None
        features = (each for each in self.type.all_features if each.rangeType.name == names.STRING)
        strings = [name for name in map(uima_name, features) if name != "id"]
        return next((name for name in (*_LABELS, *strings) if name in strings), None)


def first_shown(layers: Sequence[ShownLayer], selected: Sequence[str]) -> list[ShownLayer]:
    """The result and what adds to it; failing those, the two layers that crowd the text least."""
    wanted = {*selected, *_FIRST_SHOWN}
    bars = [layer for layer in layers if not is_pas_type(layer.type)]
    found = [layer for layer in bars if {layer.name, layer.type.name} & wanted]
    if found or len(bars) < len(layers):
        return found
    telling = (layer for layer in bars if layer.name not in ("Sentence", "Token"))
    return sorted(telling, key=lambda layer: len(layer.annotations))[:2]


def layers_and_records(cas: Cas, hidden: set[int]) -> tuple[list[ShownLayer], list[Any]]:
    """The layers by name, and whatever else the view holds."""
    by_type = defaultdict(list)
    for structure in cas.select_all_fs():
        if id(structure) not in hidden:
            by_type[structure.type.name].append(structure)
    layers: dict[tuple[str, str, str], ShownLayer] = {}
    records = []
    for structures in by_type.values():
        lineage = _lineage(structures[0].type)
        if names.ANNOTATION not in lineage or any(name in lineage for name in _RECORDS):
            records += structures
            continue
        type_ = next((lineage[name] for name in _FAMILIES if name in lineage), structures[0].type)
        is_gate = names.GATE_ANNOTATION in lineage
        for each in structures:
            name, origin = _gate_title(each) if is_gate else (type_.short_name, "")
            if (key := (name, origin, type_.name)) not in layers:
                layers[key] = ShownLayer(type_, name, origin, [])
            layers[key].annotations.append(each)
    return _in_order([layers[key] for key in sorted(layers)]), sorted(records, key=_record_order)


def _in_order(layers: list[ShownLayer]) -> list[ShownLayer]:
    titles = Counter((layer.name, layer.origin) for layer in layers)
    for layer in layers:
        in_text_order(layer.annotations, layer.type)
        if titles[layer.name, layer.origin] > 1:
            layer.origin = layer.type.name.rpartition(".")[0]
    return sorted(layers, key=lambda layer: (layer.origin, layer.name.casefold()))


def _record_order(record: Any) -> tuple[bool, str, int]:
    """Chains come last, as there may be hundreds."""
    return record.type.name == names.COREFERENCE_CHAIN, record.type.short_name, record.xmiID


def _gate_title(annotation: Annotation) -> tuple[str, str]:
    origin = f"GATE: {annotation.gateSet}" if annotation.gateSet else "GATE"
    return annotation.gateType or annotation.type.short_name, origin


def _lineage(type_: Type) -> dict[str, Type]:
    found = {}
    while type_ is not None:
        found[type_.name], type_ = type_, type_.supertype
    return found
