"""What the graph formats have in common: joining the documents' graphs at their named entities."""

import logging
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import count

from cassis import Cas

from paxflow.pipeline.formats.graph.edges import document_graph
from paxflow.pipeline.formats.graph.elements import ENTITY, DocumentGraph, Edge, Node
from paxflow.pipeline.formats.graph.linking import EntityLinker, SharedEntity
from paxflow.pipeline.formats.merging import MergingWriter, Summaries
from paxflow.typesystem.referents import has_references

logger = logging.getLogger(__name__)

# All but letters, digits and inner hyphens, as far as both Turtle and XML allow them in a name.
_UNSAFE = re.compile("^[- ]|[^-0-9A-Za-zÀ-ÖØ-öø-˿Α-ԯ\u3041-\ud7a3 ]")


@dataclass(frozen=True)
class Subgraph:
    """Nodes by their ids, and edges with the ids of their ends, which may have come earlier."""

    document: str | None
    """None for the named entities that the documents share."""
    nodes: Iterable[tuple[str, Node]]
    edges: Iterable[tuple[str, Edge, str]] = ()


class GraphWriter(MergingWriter):
    """Writes the shared entities first, and then each document's own nodes and its edges."""

    def write(self, subgraphs: Iterable[Subgraph]) -> Iterator[str]:
        raise NotImplementedError

    def summary(self, cas: Cas) -> DocumentGraph:
        if not has_references(cas):
            logger.warning(
                "some documents have neither named entities nor coreference, so their nodes have "
                "no types and their pronouns no referents. The pipeline `graph` finds both."
            )
        return document_graph(cas, self.selection)

    def merge(self, summaries: Summaries) -> Iterator[str]:
        return self.write(_subgraphs(summaries))


def local_name(text: str) -> str:
    """Any text as part of an id or an IRI: *Marie_Curie*, *AT%26T*."""
    return _UNSAFE.sub(lambda found: _percent_encoded(found[0]), text).replace(" ", "_")


def is_shared(node_id: str) -> bool:
    """The id of a document's own node begins with an underscore, and no name does."""
    return not node_id.startswith("_")


def _subgraphs(summaries: Summaries) -> Iterator[Subgraph]:
    linker = EntityLinker(_nodes(map(DocumentGraph.from_json, summaries())))
    ids = _ids([entity for entity in linker.entities if entity.is_used])
    yield Subgraph(None, ((id_, _node(entity)) for entity, id_ in ids.items()))
    for number, graph in enumerate(map(DocumentGraph.from_json, summaries())):
        own: dict[int, str] = {}
        for place in sorted(graph.used()):
            entity = linker.entity_of(graph.nodes[place])
            own[place] = ids[entity] if entity else f"_{number}_{place}"
        nodes = [(id_, graph.nodes[place]) for place, id_ in own.items() if not is_shared(id_)]
        edges = [(own[edge.source], edge, own[edge.target]) for edge in graph.edges]
        yield Subgraph(graph.document, nodes, edges)


def _nodes(graphs: Iterable[DocumentGraph]) -> Iterator[tuple[Node, bool]]:
    for graph in graphs:
        used = graph.used()
        yield from ((node, place in used) for place, node in enumerate(graph.nodes))


def _ids(entities: list[SharedEntity]) -> dict[SharedEntity, str]:
    """An entity's id is its name. A namesake of another type gets a number: *Jordan--2*."""
    taken: dict[str, SharedEntity] = {}
    for entity in sorted(entities, key=lambda each: (each.label, each.type or "")):
        name = local_name(entity.label.replace(".", "") or entity.label)
        choices = (name if number == 1 else f"{name}--{number}" for number in count(1))
        taken[next(choice for choice in choices if choice not in taken)] = entity
    return {entity: id_ for id_, entity in taken.items()}


def _node(entity: SharedEntity) -> Node:
    return Node(entity.label, ENTITY, entity.type, entity.aliases)


def _percent_encoded(character: str) -> str:
    return "".join(f"%{byte:02X}" for byte in character.encode(errors="surrogatepass"))
