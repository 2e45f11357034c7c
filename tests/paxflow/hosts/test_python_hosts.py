"""paxflow inside real spaCy and gatenlp pipelines."""

import pickle
import subprocess
import sys

import pytest
import spacy
from gatenlp import Document
from gatenlp.lib_spacy import AnnSpacy
from gatenlp.processing.pipeline import Pipeline
from spacy.tokens import Doc, DocBin

import paxflow
from tests.support import blocks

TEXT = "😀 Anna did not buy the car.\r\n\r\nBen sold  the\nhouse."
FOUND = [("Anna", "buy", "car", True), ("Ben", "sell", "house", False)]
# No parser would read it so, which shows whose parse was used.
BACKWARDS = {
    "words": ["Dogs", "chase", "cats"],
    "tags": ["NNS", "VBP", "NNS"],
    "heads": [1, 1, 1],
    "deps": ["dobj", "ROOT", "nsubj"],
}


@pytest.fixture(scope="module")
def nlp():
    """The recipe's pipeline."""
    exec(blocks("docs/integrations.md", "python")[1], variables := {})
    return variables["nlp"]


@pytest.fixture(scope="module")
def annotator():
    return paxflow.gate_annotator()


def found_by_spacy(doc):
    return [(t.subject.head, t.predicate.lemma, t.object.head, t.negated) for t in doc._.triples]


def found_by_gate(doc, name="paxflow"):
    features = (pas.features for pas in doc.annset(name).with_type("Pas"))
    return [(f["sub"], f["verb"], f["obj"], f.get("negated", False)) for f in features]


def test_spacy_gets_triples_with_its_own_offsets_and_nothing_else_changes(nlp):
    doc = nlp(TEXT)
    assert found_by_spacy(doc) == FOUND
    house = doc._.triples[1].object
    assert doc.char_span(house.begin, house.end).text == "the\nhouse"
    assert doc.to_json() == nlp(TEXT, disable=["paxflow"]).to_json()


def test_spacy_parse_is_the_one_that_counts(nlp):
    doc = nlp.get_pipe("paxflow")(Doc(nlp.vocab, **BACKWARDS))
    assert found_by_spacy(doc) == [("cats", "chase", "Dogs", False)]


@pytest.mark.parametrize("text", ["", " \n", "Hello."])
def test_spacy_doc_with_nothing_in_it(nlp, text):
    assert nlp(text)._.triples == []


def test_spacy_in_two_processes_and_through_a_docbin(nlp):
    texts = [TEXT, "Carl wants to rent a boat.", ""] * 2
    docs = list(nlp.pipe(texts, n_process=2, batch_size=2))
    stored = DocBin().from_bytes(DocBin(docs=docs, store_user_data=True).to_bytes())
    stored.store_user_data = True
    expected = [nlp(text)._.triples for text in texts]
    assert [doc._.triples for doc in docs] == expected
    assert [doc._.triples for doc in stored.get_docs(nlp.vocab)] == expected
    assert expected[1][1].governor == 0


def test_spacy_pipeline_that_was_saved_still_knows_its_parsers_labels(nlp, tmp_path, caplog):
    nlp.to_disk(tmp_path)
    assert found_by_spacy(spacy.load(tmp_path)("Anna sold it.")) == [("Anna", "sell", "it", False)]
    assert "ambiguous" not in caplog.text


def test_spacy_component_keeps_its_settings_in_a_spawned_process():
    blank = spacy.blank("en")
    blank.add_pipe("paxflow", config={"settings": {"pax.noun_phrases": False}})
    copy = pickle.loads(pickle.dumps(blank))
    parse = {"tags": ["JJ", "NNS", "VBP"], "heads": [1, 2, 2], "deps": ["amod", "nsubj", "ROOT"]}
    doc = copy(Doc(copy.vocab, ["Old", "dogs", "bark"], **parse))
    assert [triple.predicate.lemma for triple in doc._.triples] == ["bark"]


def test_spacy_without_a_parser():
    blank = spacy.blank("en")
    blank.add_pipe("paxflow")
    with pytest.raises(paxflow.DocumentError, match="Add paxflow after the parser"):
        blank(TEXT)
    blank.replace_pipe("paxflow", "paxflow", config={"config": "default"})
    assert found_by_spacy(blank(TEXT)) == FOUND


def test_spacy_setting_that_is_wrong():
    with pytest.raises(paxflow.ConfigError, match="no PAS layer 'Pass'"):
        spacy.blank("en").add_pipe("paxflow", config={"layer": "Pass"})


def test_spacy_finds_the_factory_and_loads_no_more_of_us_until_it_is_used():
    program = (
        "import sys, spacy; nlp = spacy.blank('en'); assert 'cassis' not in sys.modules;"
        "nlp.add_pipe('paxflow')"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


def test_gate_recipe_uses_the_hosts_tokens():
    exec(blocks("docs/integrations.md", "python")[0], variables := {})
    doc, pas = variables["doc"], variables["pas"]
    assert not doc.annset("paxflow").with_type("Token")
    subject = doc.annset("paxflow").get(pas.features["subject"])
    assert doc[doc.annset().get(subject.features["head"])] == "Anna"


def test_gate_after_gatenlps_spacy_annotator(nlp, annotator):
    with nlp.select_pipes(disable="paxflow"):
        doc = AnnSpacy(pipeline=nlp)(Document(TEXT))
    before = doc.annset().to_dict()
    assert found_by_gate(Pipeline(annotator)(doc)) == FOUND
    assert doc.annset().to_dict() == before
    assert set(doc.annset("paxflow").type_names) == {"Argument", "Negation", "NounPhrase", "Pas"}
    assert [doc[pas] for pas in doc.annset("paxflow").with_type("Pas")] == ["buy", "sold"]


def test_gate_parse_is_the_one_that_counts_in_the_chosen_sets():
    doc = Document("Dogs chase cats")
    doc.annset().add(0, 15, "Token")
    theirs = doc.annset("Stanford")
    for span, tag in zip([(0, 4), (5, 10), (11, 15)], BACKWARDS["tags"], strict=True):
        theirs.add(*span, "Token", {"category": tag, "vector": object()})
    theirs.add(0, 10, "Dependency", {"kind": "dobj", "args": [1, 0]})
    theirs.add(5, 15, "Dependency", {"kind": "nsubj", "args": [1, 2]})
    annotator = paxflow.gate_annotator(input_set="Stanford", output_set="Stanford")
    assert found_by_gate(annotator(annotator(doc)), "Stanford") == [
        ("cats", "chase", "Dogs", False)
    ]
    assert len(theirs.with_type("Dependency")) == 2
    theirs.add(0, 4, "Later")
    with pytest.raises(paxflow.DocumentError, match="no annotation set 'Stanford'"):
        annotator(Document("Hello."))


def test_gate_plain_documents_in_a_pipe_twice_and_saved(annotator):
    docs = list(Pipeline(annotator, annotator).pipe([Document(TEXT), None, Document("")]))
    assert [found_by_gate(doc) for doc in docs] == [FOUND, []]
    assert len(docs[0].annset("paxflow").with_type("Sentence")) == 2
    assert found_by_gate(Document.load_mem(docs[0].save_mem())) == FOUND


def test_gate_without_gatenlp(monkeypatch):
    monkeypatch.setitem(sys.modules, "gatenlp", None)
    with pytest.raises(paxflow.NotInstalledError, match=r"pip install 'paxflow\[gate\]'"):
        paxflow.gate_annotator()
