"""From a GATE document to a CAS that keeps all of it, with the standard layers filled from it."""

import re
from itertools import pairwise

from cassis import Cas

from paxflow.pipeline.formats.gate.anchors import Anchors, best_of
from paxflow.pipeline.formats.gate.document import (
    Features,
    GateAnnotation,
    GateDocument,
    GateRelation,
)
from paxflow.pipeline.formats.gate.parses import find_parses, import_parses, sibling_types
from paxflow.pipeline.formats.json_text import to_json
from paxflow.pipeline.formats.reader import Reader, Source
from paxflow.typesystem import names
from paxflow.typesystem.definitions import TypeDefinition
from paxflow.typesystem.layer import Annotation, layer_of
from paxflow.typesystem.tokens import annotate_token

_WORD = re.compile(r"n['’]t\b|['’]s\b|\w+?(?=n['’]t\b)|\w+(?:[-.]\w+)*|\S")


def import_document(reader: Reader, source: Source, document: GateDocument) -> Cas:
    used = {each.type for set_ in document.sets.values() for each in set_.annotations}
    types = {gate_type: _type_name(gate_type) for gate_type in used}
    own = tuple(TypeDefinition(name, names.GATE_ANNOTATION) for name in sorted({*types.values()}))
    anchors = Anchors(document, _tokens(document))
    parses = find_parses(anchors)
    own += tuple(sibling_types(parses))
    related = (names.GATE_RELATION for set_ in document.sets.values() if set_.relations)
    cas = reader.new_document(source, document.text, names.GATE_DOCUMENT, *related, own=own)
    sets = to_json({name: set_.free_id() for name, set_ in document.sets.items()})
    record = cas.typesystem.get_type(names.GATE_DOCUMENT)
    cas.add(record(name=document.name, sets=sets, **_stored(document.features)))
    layers = {gate_type: layer_of(cas, name) for gate_type, name in types.items()}
    for name, set_ in document.sets.items():
        for each in set_.annotations:
            identity = {"gateSet": name, "gateType": each.type, "gateId": each.id}
            layers[each.type].add(each.begin, each.end, **identity, **_stored(each.features))
        for relation in set_.relations:
            _add_relation(cas, name, relation)
    import_parses(cas, anchors, _mirror(cas, anchors), parses)
    return cas


def _add_relation(cas: Cas, set_name: str, relation: GateRelation) -> None:
    identity = {"gateSet": set_name, "gateType": relation.type, "gateId": relation.id}
    content = {"members": relation.members, "userData": relation.user_data}
    type_ = cas.typesystem.get_type(names.GATE_RELATION)
    cas.add(type_(**identity, **content, **_stored(relation.features)))


def _type_name(gate_type: str) -> str:
    """The prefix keeps a short name such as Token unambiguous."""
    return f"paxflow.gate.Gate{re.sub('[^A-Za-z0-9]', '_', gate_type)}"


def _stored(features: Features) -> dict[str, str | None]:
    java = to_json(features.java) if features.java else None
    return {"features": to_json(features.values), "javaValues": java}


def _mirror(cas: Cas, anchors: Anchors) -> list[Annotation]:
    """Copy GATE's sentences and tokens into the layers that the components read."""
    sentences, layer = layer_of(cas, names.SENTENCE), layer_of(cas, names.TOKEN)
    for each in _apart(anchors.document, best_of(anchors.document, "Sentence")):
        sentences.add(each.begin, each.end)
    tokens = [layer.add(each.begin, each.end) for each in anchors.tokens]
    for original, token in zip(anchors.tokens, tokens, strict=True):
        tag, coarse = original.get("category", "tag", "xpos"), original.get("pos", "upos")
        strings = (tag or coarse, coarse, original.get("root", "lemma"))
        annotate_token(cas, token, *(None if each is None else str(each) for each in strings))
    return tokens


def _tokens(document: GateDocument) -> list[GateAnnotation]:
    """GATE's tokens. A parse needs some, so with none its own words do, and the text between."""
    if tokens := _apart(document, best_of(document, "Token")):
        return tokens
    words = _apart(document, best_of(document, "WordForm") or best_of(document, "DepTreeNode"))
    if not (words or best_of(document, "semantics", "qlf") or best_of(document, "NP", "HEAD")):
        return []
    spans = [(each.begin, each.end) for each in words]
    for (_, begin), (end, _) in pairwise([(0, 0), *spans, (len(document.text), 0)]):
        spans += (found.span() for found in _WORD.finditer(document.text, begin, end))
    return [GateAnnotation(-1, "Token", *span) for span in sorted(spans)]


def _apart(document: GateDocument, annotations: list[GateAnnotation]) -> list[GateAnnotation]:
    """Those that are not blank and overlap no earlier one."""
    kept, reached = [], 0
    for each in annotations:
        if each.begin >= reached and document.text[each.begin : each.end].strip():
            kept.append(each)
            reached = each.end
    return kept
