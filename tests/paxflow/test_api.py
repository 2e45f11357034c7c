"""The Python API, on our own documents and on a host's."""

import dataclasses
import itertools

import cassis
import pytest

import paxflow
from paxflow.typesystem import names
from paxflow.typesystem.document import new_document
from paxflow.typesystem.layer import Layer, layer_of, select
from tests.support import structures, texts, with_tree
from tests.support.components import Shouts


def counts(cas):
    return {type_.name: len(cas.select(type_)) for type_ in cas.typesystem}


def host_document(text, typesystem=None):
    return cassis.Cas(typesystem or cassis.TypeSystem(), sofa_string=text)


def test_triples_are_frozen_records_with_offsets(pipeline):
    text = "Good. President Barack Obama will not meet the Dalai Lama during his trip."
    triple = next(each for each in paxflow.triples(pipeline(text)) if each.kind == "clause")
    assert text[triple.subject.begin : triple.subject.end] == "President Barack Obama"
    assert text[triple.object.head_begin : triple.object.head_end] == "Lama"
    assert (triple.predicate.text, triple.negated, triple.modality) == (
        "will not meet",
        True,
        "will",
    )
    assert (triple.sentence, triple.sentence_begin, triple.source) == (1, 6, ("spacy",))
    assert [(each.preposition, each.head) for each in triple.arguments] == [("during", "trip")]
    with pytest.raises(dataclasses.FrozenInstanceError):
        triple.negated = False


def test_unknown_layer_lists_the_known_ones(pipeline):
    with pytest.raises(ValueError, match="Choose from: Pas"):
        paxflow.triples(pipeline("Hello."), "Pass")


def test_stream_is_lazy_and_in_order(pipeline):
    endless = (f"Anna buys {number} cars." for number in itertools.count())
    first = itertools.islice(pipeline.stream(endless), 3)
    assert [cas.sofa_string for cas in first] == [f"Anna buys {n} cars." for n in range(3)]


@pytest.mark.parametrize("text", ["", " \n\t"])
def test_empty_text_gives_an_empty_document(pipeline, text):
    cas = pipeline(text)
    assert (cas.sofa_string, texts(cas, "Token"), paxflow.triples(cas)) == (text, [], [])
    assert len(cas.select(names.DOCUMENT_ANNOTATION)) == 1


def test_every_step_leaves_a_record(pipeline):
    steps = {step.id: step for step in pipeline("Hello.").select(names.STEP)}
    assert list(steps) == ["tokenizer", "spacy", "np-chunker", "negation", "pax"]
    assert (steps["spacy"].scheme, steps["spacy"].formatVersion) == ("spacy", "1")
    assert steps["pax"].layers.elements == [names.PAS]


def test_a_second_run_doubles_nothing(pipeline):
    cas = pipeline("Anna did not buy the old car. Hello! Ben left.")
    before = counts(cas)
    assert counts(pipeline.process(cas)) == before


def test_a_partly_annotated_document_is_completed(pipeline):
    cas = with_tree(
        "Dogs/NNS/2/nsubj chase/VBP/0/root cats/NNS/2/obj ././2/punct", pipeline.typesystem
    )
    cas.sofa_string += " Anna buys a car."
    pipeline.process(cas)
    labels = [arc.DependencyType for arc in select(cas, "Dependency")]
    assert labels[:4] == ["nsubj", "root", "obj", "punct"]
    assert "dobj" in labels[4:]
    assert structures(cas) == ["Dogs/chase/cats", "Anna/buy/car"]


def test_replace_removes_what_depended_on_the_old_layer(pipeline):
    cas = pipeline("Anna did not buy a car.")
    tokens = select(cas, "Token")
    paxflow.component("spacy", existing="replace")(cas)
    assert len(cas.select("Dependency")) == len(tokens)
    assert all(old is new for old, new in zip(tokens, select(cas, "Token"), strict=True))
    assert [texts(cas, layer) for layer in ("Pas", "Argument", "Negation")] == [[], [], []]
    assert structures(pipeline.process(cas)) == ["Anna/buy/car/not"]


def test_replacing_tokens_leaves_no_dangling_reference(pipeline):
    cas = pipeline("Anna didn't buy it.")
    paxflow.component("tokenizer", existing="replace", tokenized=True)(cas)
    assert texts(cas, "Token") == ["Anna", "didn't", "buy", "it."]
    assert [texts(cas, layer) for layer in ("POS", "Dependency", "Pas")] == [[], [], []]


def test_a_hosts_document_gets_the_types_it_needs(pipeline):
    typesystem = cassis.TypeSystem()
    note = typesystem.create_type("org.host.Note")
    cas = host_document("Anna buys a car.", typesystem)
    cas.add(note(begin=0, end=4))
    assert pipeline.process(cas) is cas
    assert (structures(cas), texts(cas, "org.host.Note")) == (["Anna/buy/car"], ["Anna"])
    assert (len(cas.select(names.DOCUMENT_ANNOTATION)), cas.document_language) == (1, "en")


def test_a_hosts_definitions_win_and_missing_features_are_added(pipeline):
    typesystem = cassis.TypeSystem()
    token = typesystem.create_type(names.TOKEN, description="The host's own words.")
    cas = host_document("Anna sleeps", typesystem)
    cas.add_all([token(begin=0, end=4), token(begin=5, end=11)])
    assert structures(pipeline.process(cas)) == ["Anna/sleep/-"]
    assert token.description == "The host's own words."
    assert select(cas, "Token")[1].lemma.value == "sleep"


def test_a_true_conflict_fails_the_document(pipeline):
    typesystem = cassis.TypeSystem()
    typesystem.create_feature(typesystem.create_type(names.PAS), "negated", "uima.cas.String")
    with pytest.raises(paxflow.DocumentError, match=r"declares 'negated' as uima.cas.String"):
        pipeline.process(host_document("Anna sleeps.", typesystem))


def test_one_component_alone_on_a_hosts_own_tokens():
    typesystem = cassis.TypeSystem()
    cas = host_document("OH NO WAY", typesystem)
    words = Layer(cas, typesystem.create_type("org.host.Word"))
    for span in ((0, 2), (3, 5), (6, 9)):
        words.add(*span)
    Shouts(min_length=3).bind(reads={"tokens": "Word"})(cas)
    assert [(s.get_covered_text(), s.length) for s in cas.select("Shout")] == [("WAY", 3)]


def test_a_component_says_which_input_is_missing():
    with pytest.raises(paxflow.DocumentError, match="reads Token, which the document lacks"):
        Shouts()(host_document("NO"))


def test_a_model_for_another_language_warns(pipeline, caplog):
    assert pipeline("Anna schläft.", language="de").document_language == "de"
    assert "for the language 'en', but a document is in 'de'" in caplog.text


def test_ambiguous_labels_are_pointed_out(pipeline, caplog):
    cas = with_tree("Dogs/NNS/2/nsubj bark/VBP/0/root", pipeline.typesystem)
    assert structures(paxflow.component("pax")(cas)) == ["Dogs/bark/-"]
    assert "are ambiguous" in caplog.text


def test_a_hosts_endless_sentence_is_analysed_in_pieces(pipeline, caplog):
    cas = new_document("Anna bought a car, " * 400, pipeline.typesystem)
    layer_of(cas, names.SENTENCE).add(0, len(cas.sofa_string))
    pipeline.process(cas)
    assert "has 2000 tokens, so it was split" in caplog.text
    assert len(cas.select("Sentence")) == 1
    assert max(abs(arc.Governor.begin - arc.begin) for arc in cas.select("Dependency")) < 1200
    assert paxflow.triples(cas)[-1].predicate.begin > 7000


def test_a_hosts_tokens_that_leave_out_words_are_pointed_out(pipeline, caplog):
    cas = new_document("Anna buys a car.", pipeline.typesystem)
    layer_of(cas, names.TOKEN).add(0, 4)
    pipeline.process(cas)
    assert "leave out words, the first at offset 5" in caplog.text


@pytest.mark.parametrize("format_", ["xmi", "json-cas"])
@pytest.mark.parametrize("value", [2**40, "abc"])
def test_a_value_that_uima_could_not_load_fails_the_document(format_, value):
    cas = Shouts()(paxflow.component("tokenizer")(host_document("NO")))
    cas.select("Shout")[0].length = value
    with pytest.raises(paxflow.DocumentError, match=r"Shout\.length .* UIMA Integer cannot hold"):
        paxflow.export(cas, format_)


def test_a_stored_document_with_no_structures_has_none(pipeline, write):
    (cas,) = paxflow.read(write("a.xmi", paxflow.export(pipeline("Hello."), "xmi")))
    assert paxflow.triples(cas) == []
