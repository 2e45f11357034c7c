"""RDF in Turtle. Each edge is a reified statement, and only a fact is a plain triple as well."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from paxflow.pipeline.formats.escaping import UNPRINTABLE
from paxflow.pipeline.formats.graph.elements import Edge, Node
from paxflow.pipeline.formats.graph.writer import GraphWriter, Subgraph, is_shared, local_name

_PREFIXES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "pax": "urn:paxflow:vocabulary/",
    "entity": "urn:paxflow:entity/",
    "type": "urn:paxflow:type/",
    "rel": "urn:paxflow:relation/",
    "passive": "urn:paxflow:passive/",
}
_SURROGATE = re.compile("[\ud800-\udfff]")


class TurtleWriter(GraphWriter):
    """Writes a shared entity as an IRI, and a document's own node as a blank node."""

    suffix = ".ttl"

    def write(self, subgraphs: Iterable[Subgraph]) -> Iterator[str]:
        yield from (f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in _PREFIXES.items())
        for subgraph in subgraphs:
            yield "\n"
            yield from (_node(id_, node, subgraph.document) for id_, node in subgraph.nodes)
            labels = {}
            for source, edge, target in subgraph.edges:
                labels[_relation(edge)] = edge.label
                yield _statement(_term(source), edge, _term(target))
            yield from (f"{iri} rdfs:label {_literal(label)} .\n" for iri, label in labels.items())


def _node(id_: str, node: Node, document: str | None) -> str:
    pairs = [f"a type:{local_name(node.type)}"] if node.type else []
    pairs += _pairs(
        {
            "rdfs:label": node.label,
            "skos:altLabel": node.aliases,
            "pax:kind": node.kind,
            "pax:document": document,
        }
    )
    return f"{_term(id_)} {' ; '.join(pairs)} .\n"


def _statement(subject: str, edge: Edge, object_: str) -> str:
    relation = _relation(edge)
    triple = f"{subject} {relation} {object_} .\n" if edge.is_fact else ""
    reified = f"rdf:subject {subject} ; rdf:predicate {relation} ; rdf:object {object_}"
    pairs = _pairs({f"pax:{name}": value for name, value in edge.properties.items()})
    return f"{triple}[] a rdf:Statement ; {reified} ;\n    {' ; '.join(pairs)} .\n"


def _relation(edge: Edge) -> str:
    """*Ben was killed in Rome* must not give the triple of *Ben killed in Rome*."""
    prefix = "passive" if edge.properties.get("voice") == "passive" else "rel"
    return f"{prefix}:{local_name(edge.label)}"


def _term(node_id: str) -> str:
    return f"entity:{node_id}" if is_shared(node_id) else f"_:n{node_id}"


def _pairs(values: dict[str, Any]) -> list[str]:
    lists = {name: each if isinstance(each, list) else [each] for name, each in values.items()}
    return [
        f"{name} {', '.join(map(_literal, items))}"
        for name, items in lists.items()
        if items and items != [None]
    ]


def _literal(value: str | float) -> str:
    """Turtle has JSON's strings, Booleans and numbers, but no lone surrogates."""
    written = _SURROGATE.sub("\ufffd", json.dumps(value, ensure_ascii=False))
    return UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04X}", written)
