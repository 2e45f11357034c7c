"""MUC-7's Template Elements and Template Relations, as a JSON object for each document."""

from collections.abc import Iterator, Mapping
from typing import Any

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.json_text import to_json
from paxflow.pipeline.formats.writer import Writer
from paxflow.typesystem.document import document_name
from paxflow.typesystem.entities import COREFERENCE, ENTITY, ENTITY_RELATION, mentions_of
from paxflow.typesystem.layer import Annotation, Layer, elements, select
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.provenance import is_present

Record = dict[str, Any]


class TemplatesWriter(Writer):
    suffix = ".templates.json"
    per_document = True
    can_be_joined = True  # as JSON Lines

    def render(self, cas: Cas) -> Iterator[str]:
        entities = {f"ENTITY-{number}": each for number, each in enumerate(_entities(cas), 1)}
        document = {
            "document": document_name(cas),
            "entities": [_element(id_, entity) for id_, entity in entities.items()],
            "relations": _relations(cas, entities),
        }
        yield f"{to_json(document)}\n"


def _entities(cas: Cas) -> Layer:
    """No records must mean that nothing was found, and not that nobody looked."""
    type_ = find_type(ENTITY, cas.typesystem)
    if type_ and is_present(layer := Layer(cas, type_)):
        return layer
    raise DocumentError(
        "it has no Entity layer to show. Run a pipeline with a `sift` step, such as -c sift."
    )


def _element(id_: str, entity: Annotation) -> Record:
    return {
        "id": id_,
        "type": entity.value,
        "category": entity.category,
        "names": _texts(entity.names),
        "descriptors": _texts(entity.descriptors),
        "mentions": [[each.begin, each.end] for each in mentions_of(entity)],
    }


def _relations(cas: Cas, entities: Mapping[str, Annotation]) -> list[Record]:
    """One record for each fact, however often the text states it."""
    owners = {id(each): id_ for id_, entity in entities.items() for each in mentions_of(entity)}
    facts: dict[tuple[str, str, str], list[list[int]]] = {}
    for relation in select(cas, ENTITY_RELATION):
        ends = relation.Governor, relation.Dependent
        first, second = (owners.get(id(end)) for end in ends)
        if first and second and first != second and relation.value != COREFERENCE:
            span = [min(end.begin for end in ends), max(end.end for end in ends)]
            facts.setdefault((relation.value, first, second), []).append(span)
    return [
        {"id": f"RELATION-{number}", "type": type_, "arguments": arguments, "mentions": spans}
        for number, ((type_, *arguments), spans) in enumerate(facts.items(), 1)
    ]


def _texts(mentions: Any) -> list[str]:
    """Each different text once, on one line."""
    texts = (" ".join(each.get_covered_text().split()) for each in elements(mentions))
    return list(dict.fromkeys(texts))
