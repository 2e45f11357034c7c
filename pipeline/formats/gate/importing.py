"""From a GATE document to a CAS that keeps all of it, with the standard layers filled from it."""

import re

from cassis import Cas

from paxflow.pipeline.formats.gate.document import OUR_SET, Features, GateAnnotation, GateDocument
from paxflow.pipeline.formats.gate.parses import import_parses
from paxflow.pipeline.formats.json_text import to_json
from paxflow.pipeline.formats.reader import Reader, Source
from paxflow.typesystem import names
from paxflow.typesystem.definitions import TypeDefinition
from paxflow.typesystem.layer import Annotation, Layer, layer_of
from paxflow.typesystem.tokens import annotate_token


def import_document(reader: Reader, source: Source, document: GateDocument) -> Cas:
    used = {each.type for set_ in document.sets.values() for each in set_.annotations}
    types = {gate_type: _type_name(gate_type) for gate_type in used}
    own = tuple(TypeDefinition(name, names.GATE_ANNOTATION) for name in sorted({*types.values()}))
    cas = reader.new_document(source, document.text, names.GATE_DOCUMENT, own=own)
    sets = to_json({name: set_.free_id() for name, set_ in document.sets.items()})
    record = cas.typesystem.get_type(names.GATE_DOCUMENT)
    cas.add(record(name=document.name, sets=sets, **_stored(document.features)))
    layers = {gate_type: layer_of(cas, name) for gate_type, name in types.items()}
    for name, set_ in document.sets.items():
        for each in set_.annotations:
            identity = {"gateSet": name, "gateType": each.type, "gateId": each.id}
            layers[each.type].add(each.begin, each.end, **identity, **_stored(each.features))
    _mirror(cas, document)
    return cas


def _type_name(gate_type: str) -> str:
    """The prefix keeps a short name such as Token unambiguous."""
    return f"paxflow.gate.Gate{re.sub('[^A-Za-z0-9]', '_', gate_type)}"


def _stored(features: Features) -> dict[str, str | None]:
    java = to_json(features.java) if features.java else None
    return {"features": to_json(features.values), "javaValues": java}


def _mirror(cas: Cas, document: GateDocument) -> None:
    """Copy GATE's sentences, tokens and parses into the layers that the components read."""
    _add_spans(layer_of(cas, names.SENTENCE), _best_of(document, "Sentence"))
    originals = _best_of(document, "Token")
    tokens = _add_spans(layer_of(cas, names.TOKEN), originals)
    for original in originals:
        if token := tokens.get(original.id):
            tag, coarse = original.get("category", "tag", "xpos"), original.get("pos", "upos")
            strings = (tag or coarse, coarse, original.get("root", "lemma"))
            annotate_token(cas, token, *(None if each is None else str(each) for each in strings))
    import_parses(
        cas, document, [(each, tokens[each.id]) for each in originals if each.id in tokens]
    )


def _best_of(document: GateDocument, gate_type: str) -> list[GateAnnotation]:
    """That type's annotations in our own set, else in the default set, else in the fullest."""
    found = {name: set_.of_type(gate_type) for name, set_ in document.sets.items()}
    return found.get(OUR_SET) or found.get("") or max(found.values(), key=len, default=[])


def _add_spans(layer: Layer, originals: list[GateAnnotation]) -> dict[int, Annotation]:
    """Add those that are not blank and overlap no earlier one. Gives them by their GATE ids."""
    added, reached = {}, 0
    for each in originals:
        if each.begin >= reached and layer.cas.sofa_string[each.begin : each.end].strip():
            added[each.id], reached = layer.add(each.begin, each.end), each.end
    return added
