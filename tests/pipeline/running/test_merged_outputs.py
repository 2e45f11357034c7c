"""One graph for a run, wherever it goes and however the run went."""

import pytest
from rdflib import URIRef

import paxflow
from paxflow.pipeline.running.outputs.journal import Journal
from tests.support import files_in
from tests.support.graphs import annotated, edges, network, rdf

DOCUMENTS = {
    "a": "[Curie]/PERSON taught [Eve]/PERSON. The firm hired her.",
    "b": "[Marie Curie]/PERSON1 left [Warsaw]/GPE. [Curie]/PERSON1 hired the firm.",
    "c": "[Pierre Curie]/PERSON married [Marie Curie]/PERSON.",
}
RUN = ("run", "in", "-c", "convert")
FORMATS = ("-f", "graphml", "-f", "turtle")


@pytest.fixture
def store(pipeline, write):
    def store_documents(names):
        for name in names:
            xmi = paxflow.export(annotated(pipeline, DOCUMENTS[name]), "xmi")
            write(f"in/{name}.xmi", xmi + " " * 60_000)  # a batch each

    return store_documents


def test_a_resumed_run_gives_the_graph_of_an_unbroken_one(cli, store, tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    store("ab")
    with monkeypatch.context() as patch:
        patch.setattr(Journal, "finish", interrupt)
        assert cli(*RUN, *FORMATS, "-o", "out", "--workers", 1).status == 130
    assert not list((tmp_path / "out").glob("pas.*"))
    assert cli(*RUN, *FORMATS, "-o", "out", "--workers", 1, "--resume").status == 0
    first = network((tmp_path / "out/pas.graphml").read_text())
    assert "@Marie_Curie|teach|@Eve" in edges(first)
    assert first.number_of_nodes() == 6  # each document has a firm of its own

    store("c")
    (tmp_path / "out/pas.ttl").unlink()
    done = cli(*RUN, *FORMATS, "-o", "out", "--workers", 1, "--resume")
    assert "2 done earlier" in done.err
    written = files_in(tmp_path / "out")
    assert "Curie|teach|@Eve" in edges(network(written["pas.graphml"].decode()))
    marie = URIRef("urn:paxflow:entity/Marie_Curie")
    assert (None, URIRef("urn:paxflow:relation/marry"), marie) in rdf(written["pas.ttl"])
    assert cli(*RUN, "-f", "graphml", "--workers", 2).out.encode() == written["pas.graphml"]


def test_a_file_is_named_by_its_suffix_and_a_failure_costs_one_document(
    cli, store, write, tmp_path
):
    store("c")
    write("in/bad.xmi", "<xmi:XMI")
    assert cli(*RUN, "-o", "graph.ttl", "--workers", 1).status == 1
    assert (None, URIRef("urn:paxflow:relation/marry"), None) in rdf(
        (tmp_path / "graph.ttl").read_text()
    )
