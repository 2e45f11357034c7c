"""From a CAS to a GATE document: what came from GATE as it was, and the rest in a set of ours."""

import json
from collections.abc import Callable, Iterator
from itertools import count
from typing import Any

from cassis import Cas
from cassis.typesystem import is_array, is_list

from paxflow.pipeline.formats.gate.document import (
    OUR_SET,
    AnnotationSet,
    Features,
    GateAnnotation,
    GateDocument,
    GateRelation,
)
from paxflow.pipeline.formats.uima.cas_graph import items_of
from paxflow.pipeline.formats.writer import Selection
from paxflow.typesystem import names
from paxflow.typesystem.definitions import uima_name
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, layer_of, select
from paxflow.typesystem.provenance import schemes_recorded, step_records
from paxflow.typesystem.structures import is_pas_type

# These describe the document or are features of a token, as GATE sees it.
_NOT_ANNOTATIONS = (
    *(names.GATE_ANNOTATION, names.DOCUMENT_ANNOTATION, names.TAGSET),
    *(names.POS, names.LEMMA, names.CONLLU_SENTENCE, names.CONLLU_WORD),
)


def export_document(cas: Cas, selection: Selection) -> GateDocument:
    document = GateDocument(cas.sofa_string or "", document_name(cas))
    if record := next(iter(_stored(cas, names.GATE_DOCUMENT)), None):
        document.name, document.features = record.name or document.name, _restored(record)
        document.sets = {name: AnnotationSet([], n) for name, n in json.loads(record.sets).items()}
    for each in _stored(cas, names.GATE_ANNOTATION):
        annotation = GateAnnotation(
            each.gateId, each.gateType, each.begin, each.end, _restored(each)
        )
        document.sets.setdefault(each.gateSet or "", AnnotationSet()).annotations.append(annotation)
    for each in _stored(cas, names.GATE_RELATION):
        content = each.members or "", each.userData or "", _restored(each)
        relation = GateRelation(each.gateId, each.gateType, *content)
        document.sets.setdefault(each.gateSet or "", AnnotationSet()).relations.append(relation)
    # Until a component has run, the standard layers only mirror what is in the sets already.
    if not record or any(step.version or step.inputs.elements for step in step_records(cas)):
        _add_our_set(document, exportable(cas, selection), _schemes(cas))
    return document


def _stored(cas: Cas, name: str) -> list[Any]:
    """What the reader kept, in the order of the file."""
    found = cas.select(name) if cas.typesystem.contains_type(name) else ()
    return sorted(found, key=lambda each: each.xmiID)


def _schemes(cas: Cas) -> list[str]:
    is_known = cas.typesystem.contains_type(names.DEPENDENCY)
    return schemes_recorded(layer_of(cas, names.DEPENDENCY)) if is_known else []


def _restored(stored: Any) -> Features:
    return Features(json.loads(stored.features or "{}"), json.loads(stored.javaValues or "{}"))


def exportable(cas: Cas, selection: Selection) -> list[Annotation]:
    """The annotations that GATE has a use for, apart from those that came from it."""
    left_out = {id(each) for name in _NOT_ANNOTATIONS for each in select(cas, name)}
    left_out |= selection.left_out(cas)
    return [each for each in select(cas, names.ANNOTATION) if id(each) not in left_out]


def _add_our_set(document: GateDocument, annotations: list[Annotation], schemes: list[str]) -> None:
    types = {_gate_type(each) for each in annotations}
    candidates = (OUR_SET if number == 1 else f"{OUR_SET} {number}" for number in count(1))
    name = next(name for name in candidates if _may_replace(document.sets.get(name), types))
    document.sets.pop(name, None)
    first = max((set_.free_id() for set_ in document.sets.values()), default=0)
    ids = {id(each): number for number, each in enumerate(annotations, first)}
    if annotations:
        ours = document.sets[name] = AnnotationSet([to_gate(each, ids) for each in annotations])
        for arc in ours.of_type("Dependency") if schemes else ():
            arc.features.values["scheme"] = " ".join(schemes)


def _may_replace(earlier: AnnotationSet | None, types: set[str]) -> bool:
    """An earlier run's set gives way to one with all its types, unless relations refer to it."""
    if earlier is None:
        return True
    return not earlier.relations and all(each.type in types for each in earlier.annotations)


def to_gate(annotation: Annotation, ids: dict[int, int]) -> GateAnnotation:
    """`ids` has the GATE id of this annotation, and of those it refers to, by their `id()`."""
    span, features = (annotation.begin, annotation.end), Features(_features(annotation, ids))
    return GateAnnotation(ids[id(annotation)], _gate_type(annotation), *span, features)


def _gate_type(annotation: Annotation) -> str:
    type_ = annotation.type
    is_arc = type_.supertype.name == names.DEPENDENCY  # DKPro has a subtype for each label
    return "Dependency" if is_arc else str(type_.short_name)


def _features(annotation: Annotation, ids: dict[int, int]) -> dict[str, Any]:
    """References become ids. A flag is there only if it is true, as gatenlp misreads false."""

    def plain(value: Any) -> Any:
        return value if isinstance(value, str | int | float) else ids.get(id(value))

    values = dict(_gate_names(annotation, plain))
    for feature in annotation.type.all_features:
        value, range_ = getattr(annotation, feature.name), feature.rangeType
        if feature.name not in ("sofa", "begin", "end") and value is not None:
            is_many = is_array(range_) or is_list(range_)
            items = [each for each in map(plain, items_of(value)) if each is not None]
            values.setdefault(uima_name(feature), items or None if is_many else plain(value))
    return {
        name: value for name, value in values.items() if value is not None and value is not False
    }


def _gate_names(annotation: Annotation, plain: Callable[[Any], Any]) -> Iterator[tuple[str, Any]]:
    """The features that GATE's own components, and the original PAX, give such an annotation."""
    if annotation.type.name == names.TOKEN:
        yield "string", annotation.get_covered_text()
        yield "category", annotation.get("pos.PosValue")
        yield "root", annotation.get("lemma.value")
    elif _gate_type(annotation) == "Dependency" and annotation.get("Governor"):
        yield "kind", annotation.DependencyType
        yield "args", [plain(annotation.Governor), plain(annotation.Dependent)]
    elif is_pas_type(annotation.type):
        yield "sub", annotation.subject and annotation.subject.head.get_covered_text()
        yield "verb", annotation.predicate
        yield "obj", annotation.object and annotation.object.head.get_covered_text()
