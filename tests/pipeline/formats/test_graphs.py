"""A document's graph, as NetworkX and rdflib read it."""

import json
import re

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from rdflib import RDF, RDFS, SKOS, Namespace

import paxflow
from paxflow.pipeline.formats.graph.elements import ENTITY, DocumentGraph, Edge, Node
from paxflow.pipeline.formats.graph.graphml import GraphMlWriter
from paxflow.pipeline.formats.graph.turtle import TurtleWriter
from paxflow.pipeline.formats.json_text import to_json
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.formats.xml_tree import legal
from tests.support.graphs import annotated, edges_of, network, rdf

PAX, NAMED, TYPE, REL, PASSIVE = (
    Namespace(f"urn:paxflow:{name}/")
    for name in ("vocabulary", "entity", "type", "relation", "passive")
)
CASES = {
    "[Ada Berg]/PERSON1 sang. In [Oslo]/GPE, [she]1 gave [Ben]/PERSON a book last year.": [
        "@Ada_Berg|give|a book",
        "@Ada_Berg|give to|@Ben",
        "@Ada_Berg|give in|@Oslo",
    ],
    "[Acme]/ORG was founded in [Oslo]/GPE by [Ada]/PERSON.": [
        "@Ada|found|@Acme",
        "@Acme|found in|@Oslo",
    ],
    "[Lima]/GPE1 is [the capital]1 of [Peru]/GPE.": [
        "@Lima|be|the capital of Peru",
        "@Lima|be capital of|@Peru",
    ],
    "[Acme]/ORG is a firm that makes pumps.": [
        "@Acme|be|a firm that makes pumps",
        "@Acme|make|pumps",
    ],
    "[Acme]/ORG is not a firm that makes pumps.": [
        "@Acme|be|a firm that makes pumps",
        "a firm that makes pumps|make|pumps",
    ],
    "[Ada]/PERSON took part in the race.": ["@Ada|take part in|the race"],
    "[Ada]/PERSON1 met [her]1 brother.": ["@Ada|meet|her brother", "her brother|of|@Ada"],
    "[Ada]/PERSON1 did not meet [her]1 brother.": ["@Ada|meet|her brother"],
    "[Ada]/PERSON shared the prize with [Ben]/PERSON and [Carl]/PERSON.": [
        "@Ada|share|the prize",
        "@Ada|share with|@Ben",
        "@Ada|share with|@Carl",
    ],
    "[Ada]/PERSON drove an old [Jeep]/PRODUCT.": ["@Ada|drive|an old Jeep"],
    "[Ada]/PERSON1 left [Oslo]/GPE, where [she]1 lived.": [
        "@Ada|leave|@Oslo",
        "@Ada|live in|@Oslo",
    ],
    "The [Hotel Astoria]/ORG in [Oslo]/GPE hired [Ada]/PERSON.": [
        "@Hotel_Astoria|hire|@Ada",
        "@Hotel_Astoria|in|@Oslo",
    ],
    "[Ada]/PERSON1 taught [herself]1.": ["@Ada|teach|@Ada"],
    "[Tom Berg]/PERSON founded [Berg College]/ORG. [Berg]/ORG offers degrees.": [
        "@Tom_Berg|found|@Berg_College",
        "@Berg|offer|degrees",
    ],
    "In 1990, [Ada]/PERSON was in [Oslo]/GPE.": ["@Ada|be in|@Oslo"],
    "[Ada]/PERSON sold her [Peugeot]/ORG.": ["@Ada|sell|her Peugeot"],
    "[The World Health Organization]/ORG1 ([WHO]/ORG1) hired [Ada]/PERSON.": [
        "@World_Health_Organization|hire|@Ada"
    ],
    "[Ada Berg]/PERSON sang. [Berg]/ORG met Mr [Lund]/PERSON.": ["@Ada_Berg|meet|Mr Lund"],
    "[Ada Berg]/PERSON met [Tom Berg]/PERSON. [Berg]/PERSON likes tea.": [
        "@Ada_Berg|meet|@Tom_Berg",
        "Berg|like|tea",
    ],
    "Ada Berg left the University of Oslo in 1990.": [
        "@Ada_Berg|leave|@University_of_Oslo",
        "@Ada_Berg|leave in|1990",
    ],
}


@pytest.mark.parametrize(("marked", "expected"), CASES.items())
def test_the_edges_of_a_structure(pipeline, marked, expected):
    assert edges_of(annotated(pipeline, marked)) == sorted(expected)


def test_nodes_and_edges_carry_their_evidence(pipeline):
    marked = "[Ada Berg]/PERSON1 sang. [Berg]/PERSON1 may not sell it in [1990]/DATE."
    cas = annotated(pipeline, marked)
    graph = network(paxflow.export(cas, "graphml"))
    assert list(graph.nodes.values()) == [
        {"label": "Ada Berg", "kind": "entity", "type": "PERSON", "aliases": '["Berg"]'},
        {"label": "it", "kind": "pronoun", "document": "a.txt"},
        {"label": "1990", "kind": "value", "type": "DATE", "document": "a.txt"},
    ]
    assert next(iter(graph.edges.values())) == {
        "label": "sell",
        "role": "object",
        "kind": "clause",
        "arguments": '["in 1990"]',
        "document": "a.txt",
        "sentence": 1,
        "sentence_text": "Berg may not sell it in 1990.",
        "negated": True,
        "modality": "may",
        "status": "possible",
        "voice": "active",
        "structure": 1,
        "confidence": paxflow.triples(cas)[1].confidence,
    }


def test_the_options_choose_the_structures(pipeline):
    cas = pipeline("The rich king left Rome.")
    assert edges_of(cas) == ["The rich king|leave|@Rome"]
    assert len(edges_of(cas, modifiers=True)) == 2
    assert edges_of(cas, min_confidence=1.0) == []


def test_a_further_phrase_that_the_parser_doubts_has_no_edge(pipeline):
    cas = pipeline("Ada sold it in May.")
    (pas,) = cas.select("paxflow.type.Pas")
    pas.arguments.elements[0].doubtful = True
    (edge,) = network(paxflow.export(cas, "graphml")).edges.values()
    assert (edge["label"], edge["arguments"]) == ("sell", '["in May"]')


def test_only_facts_are_plain_triples(pipeline):
    marked = (
        "[Acme Corp]/ORG1 bought [Globex]/ORG. [It]1 did not buy [Initech]/ORG. "
        "[Acme]/ORG1 may buy [Hooli]/ORG. [Globex]/ORG was sold in [Oslo]/GPE."
    )
    graph = rdf(paxflow.export(annotated(pipeline, marked), "turtle"))
    assert list(graph.subject_objects(REL.buy)) == [(NAMED.Acme_Corp, NAMED.Globex)]
    assert list(graph.predicates(NAMED.Globex, NAMED.Oslo)) == [PASSIVE.sell_in]
    assert graph.value(NAMED.Acme_Corp, RDF.type) == TYPE.ORG
    assert str(graph.value(NAMED.Acme_Corp, SKOS.altLabel)) == "Acme"
    query = """SELECT ?name ?negated ?status ?sentence {
        [] rdf:predicate rel:buy; rdf:object/rdfs:label ?name; pax:negated ?negated;
           pax:status ?status; pax:sentence ?sentence; pax:document "a.txt"; pax:confidence ?sure.
        FILTER (?sure > 0.5) } ORDER BY ?sentence"""
    assert [[value.toPython() for value in row] for row in graph.query(query)] == [
        ["Globex", False, "asserted", 0],
        ["Initech", True, "asserted", 1],
        ["Hooli", False, "possible", 2],
    ]


@settings(max_examples=25)
@given(st.text(st.characters(), min_size=1))
@example('"> . <a> <b> """ \\u0041 \\ ]]> &amp; <!-- \x00\x1b\r\n\u202e\ud800\uffff')
@example("_-x.")
@example(" x")
def test_any_text_stays_text(text):
    properties = {"status": "asserted", "negated": False, "sentence_text": text}
    nodes = [Node(text, ENTITY, text, [f"{text}!"]), Node(text, "phrase")]
    summary = json.loads(to_json(DocumentGraph(text, nodes, [Edge(0, 1, text, properties)])))
    text = summary["document"]  # a pair of surrogates is now one character

    def written(writer):
        return "".join(writer(Selection()).merge(lambda: iter([summary]))).encode().decode()

    graph = network(written(GraphMlWriter))
    (edge,), (entity, phrase) = graph.edges.values(), graph.nodes.values()
    assert {edge["label"], edge["sentence_text"], entity["label"], phrase["document"]} == {
        legal(text)
    }
    triples = rdf(written(TurtleWriter))
    labels = [str(label) for label in triples.objects(None, RDFS.label, unique=False)]
    assert labels == [re.sub("[\ud800-\udfff]", "\ufffd", text)] * 3
    assert len(triples) == 16
