"""Documents with given entities and coreference, and their graphs as libraries read them."""

import re

import networkx
import rdflib

import paxflow
from paxflow.typesystem import names
from paxflow.typesystem.coreference import add_chain
from paxflow.typesystem.document import call_document
from paxflow.typesystem.layer import Layer
from paxflow.typesystem.merge import ensure_type

_MARK = re.compile(r"\[|\](?:/([A-Z_]+))?(\d*)")


def annotated(pipeline, marked, name="a.txt"):
    """`[Ada]/PERSON` is a named entity, `[She]1` a link of chain 1, and `[Ada]/PERSON1` both."""
    text, opened, spans, done = "", [], [], 0
    for mark in _MARK.finditer(marked):
        text, done = text + marked[done : mark.start()], mark.end()
        if mark[0] == "[":
            opened.append(len(text))
        else:
            spans.append((opened.pop(), len(text), mark[1], mark[2]))
    cas = pipeline(text + marked[done:])
    call_document(cas, name)
    chains = {}
    for begin, end, type_, chain in spans:
        if type_:
            _layer(cas, names.NAMED_ENTITY).add(begin, end, value=type_)
        if chain:
            chains.setdefault(chain, []).append((begin, end, "coref"))
    for mentions in chains.values():
        add_chain(_layer(cas, names.COREFERENCE_LINK), mentions)
    return cas


def _layer(cas, name):
    return Layer(cas, ensure_type(cas.typesystem, name))


def network(graphml):
    return networkx.parse_graphml(graphml, force_multigraph=True)


def rdf(turtle):
    return rdflib.Graph().parse(data=turtle, format="turtle")


def edges(graph):
    """Each as `source|label|target`. A named entity is its id after `@`."""

    def name(node):
        return graph.nodes[node]["label"] if node.startswith("_") else f"@{node}"

    return sorted(f"{name(a)}|{label}|{name(b)}" for a, b, label in graph.edges(data="label"))


def edges_of(cas, **options):
    return edges(network(paxflow.export(cas, "graphml", **options)))
