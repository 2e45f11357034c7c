"""The parses that GATE annotations hold, copied into the layers that the components read."""

from collections.abc import Iterator, Sequence

from cassis import Cas

from paxflow.pipeline.formats.gate.document import GateAnnotation, GateDocument
from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, layer_of
from paxflow.typesystem.tokens import Arcs

Tokens = Sequence[tuple[GateAnnotation, Annotation]]
"""GATE's tokens, each with ours."""


def import_parses(cas: Cas, document: GateDocument, tokens: Tokens) -> None:
    by_id = {original.id: token for original, token in tokens}
    arcs = Arcs(layer_of(cas, names.DEPENDENCY))
    found = list(_dependency_annotations(document)) or _token_heads(tokens)
    for governor, dependent, label in found:
        if governor in by_id and dependent in by_id:
            arcs.add(by_id[governor], by_id[dependent], label)


def _dependency_annotations(document: GateDocument) -> Iterator[tuple[int, int, str]]:
    """`Dependency{kind, args}`, as GATE's Stanford parser writes them, and so do we."""
    for set_ in document.sets.values():
        for each in set_.of_type("Dependency"):
            match each.get("args"), each.get("kind"):
                case [int(governor), int(dependent)], str(label):
                    yield governor, dependent, label


def _token_heads(tokens: Tokens) -> Iterator[tuple[int, int, str]]:
    """`Token{head, dep}`, as gatenlp writes them for spaCy, and `deprel` for Stanza."""
    ids = {original.id for original, _ in tokens}
    for original, _ in tokens:
        match original.get("head"), original.get("dep", "deprel"):
            case int(head), str(label):
                yield head if head in ids else original.id, original.id, label
