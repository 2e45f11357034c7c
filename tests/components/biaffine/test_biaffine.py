"""The component `biaffine` with its shipped model, and the pipeline `accurate`."""

import os
import shlex
import subprocess
import sys

import pytest

import paxflow
from paxflow.components.biaffine.model import SHIPPED, Model
from paxflow.training.parser.scores import score
from paxflow.training.parser.treebank import read_trees
from paxflow.typesystem.layer import select
from tests.support import blocks, load_in_java, structures
from tests.support.papers import EXPECTED, OBAMA, each_paper_sentence, verb_structures
from tests.support.trees import conllu, is_tree


@pytest.fixture(scope="module")
def accurate():
    return paxflow.load("accurate")


def arcs(cas):
    return [
        (arc.get_covered_text(), arc.DependencyType, arc.Governor.get_covered_text())
        for arc in select(cas, "Dependency")
    ]


def heads(cas):
    numbers = {id(token): number for number, token in enumerate(select(cas, "Token"), 1)}
    found = select(cas, "Dependency")
    return [0 if arc.Governor is arc.Dependent else numbers[id(arc.Governor)] for arc in found]


def probabilities(cas):
    return [each.value for each in select(cas, "ArcProbability")]


def test_tags_lemmas_and_tree(accurate):
    cas = accurate("The children were given books in Paris.")
    tokens = select(cas, "Token")
    assert " ".join(t.pos.PosValue for t in tokens) == "DT NNS VBD VBN NNS IN NNP ."
    assert " ".join(t.pos.coarseValue for t in tokens) == "DET NOUN AUX VERB NOUN ADP PROPN PUNCT"
    assert " ".join(t.lemma.value for t in tokens) == "the child be give book in Paris ."
    assert arcs(cas)[1:5] == [
        ("children", "nsubj:pass", "given"),
        ("were", "aux:pass", "given"),
        ("given", "root", "given"),
        ("books", "obj", "given"),
    ]
    assert {each.name for each in select(cas, "TagsetDescription")} == {"ptb", "ud"}


def test_lemmas_are_spelt_right(accurate):
    cas = accurate("They named, added and intubated them, taking taxes as it goes.")
    lemmas = {token.lemma.value for token in select(cas, "Token")}
    assert lemmas >= {"name", "add", "intubate", "take", "tax", "go"}


def test_each_arc_has_a_probability_that_shows_doubt(accurate):
    clear, muddled = accurate("She bought a car."), accurate("Of car the she if a bought by.")
    assert [id(each.arc) for each in select(clear, "ArcProbability")] == [
        id(arc) for arc in select(clear, "Dependency")
    ]
    assert 0 < min(probabilities(muddled)) < 0.6 < 0.9 < min(probabilities(clear)) <= 1


@each_paper_sentence
def test_the_papers_sentences(accurate, sentence):
    assert verb_structures(accurate(sentence)) == EXPECTED[sentence]


@pytest.mark.parametrize("write_as", [str, str.upper, str.lower, str.title])
@pytest.mark.parametrize("stop", [".", ""])
def test_letter_case_and_the_final_stop_do_not_matter(accurate, write_as, stop):
    cas = accurate(write_as("The council rejected the plans for a bridge") + stop)
    assert [each.lower() for each in structures(cas)] == ["council/reject/plans"]


def test_unsplit_hyphens(cli):
    text = "A well-known state-owned firm sells open-air theatres ."
    done = cli("run", "--text", text, "--tokenized", "-c", "accurate", "-f", "conllu")
    rows = [line.split("\t") for line in done.out.splitlines() if line[:1].isdigit()]
    assert [row[6] for row in rows] == list("44450755")


def test_a_footnote_mark_is_kept_from_the_parser(accurate):
    cas = accurate("The council[12] rejected the plans.")
    assert structures(cas) == ["council/reject/plans"]
    assert is_tree(heads(cas))
    assert probabilities(cas) == probabilities(accurate("The council rejected the plans."))


def test_a_parse_does_not_depend_on_its_neighbours(accurate):
    alone = accurate(OBAMA)
    _, among_others = accurate.stream(["Hello, 1234567890 times!", f"{OBAMA} It rained."])
    count = len(arcs(alone))
    assert arcs(among_others)[:count] == arcs(alone)
    assert probabilities(among_others)[:count] == probabilities(alone)


def test_a_sentence_longer_than_the_encoder_is_one_tree(accurate):
    cas = accurate("; ".join(["the farmer sold horses in Xqzwvy Jkqzx"] * 36) + ".")
    assert len(select(cas, "Sentence")) == 1
    assert is_tree(heads(cas))
    assert structures(cas).count("farmer/sell/horses") >= 32


@pytest.mark.parametrize("text", ["", " ", "?", "İ ß ﬁ 字 \U0001f600 \u0301", "x" * 2000])
def test_odd_text(accurate, text):
    cas = accurate(text)
    assert len(arcs(cas)) == len(select(cas, "Token"))
    assert all(token.lemma.value for token in select(cas, "Token"))


def test_a_parse_that_came_with_the_document_is_kept_or_replaced(accurate, write):
    given = conllu("Dogs/Dog/PROPN/NNP/2/compound bark/bark/NOUN/NN/0/root")
    (cas,) = paxflow.read(write("a.conllu", given))
    accurate.process(cas)
    assert (arcs(cas)[0], probabilities(cas)) == (("Dogs", "compound", "bark"), [])
    parser = paxflow.component("biaffine", existing="replace")
    parser(parser(cas))
    assert (len(arcs(cas)), len(probabilities(cas))) == (2, 2)
    assert select(cas, "Token")[0].lemma.value == "dog"


def test_a_constituent_tree_is_a_parse_too(accurate, write):
    (cas,) = paxflow.read(write("a.mrg", "(S (NP (NNS Dogs)) (VP (VBP bark)))"))
    accurate.process(cas)
    assert (arcs(cas), structures(cas)) == ([], ["Dogs/bark/-"])


def test_uima_loads_the_probabilities(cli, tmp_path):
    assert cli("run", "--text", "Dogs bark", "-c", "accurate", "-o", "out").status == 0
    loaded = load_in_java(tmp_path / "out" / "TypeSystem.xml", *tmp_path.glob("out/*.xmi"))
    assert [text for type_, text in loaded if type_.endswith("Probability")] == ["Dogs", "bark"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (lambda model: b"", "is damaged"),
        (lambda model: model[:100_000], "is damaged"),
        (lambda model: model.replace(b"inventory\x12", b"inventorx\x12"), "no parser's model"),
        (lambda model: model.replace(b"Version\x12\x011", b"Version\x12\x012"), "Upgrade paxflow"),
        (None, "there is no file"),
    ],
)
def test_a_wrong_model(cli, write, content, message):
    if content:
        write("m.onnx", content(SHIPPED.read_bytes()))
    done = cli("run", "--text", "Hi.", "-c", "accurate", "--set", "biaffine.model=m.onnx")
    assert (done.status, message in done.err) == (2, True), done.err


def test_onnx_runtime_loads_late_and_with_its_telemetry_off():
    program = """if True:
        import os, sys
        from paxflow.components.biaffine.runtime import onnx_runtime
        print("onnxruntime" in sys.modules, onnx_runtime().__name__, os.environ[sys.argv[1]])"""
    switch = "ORT_DISABLE_TELEMETRY"
    environment = {name: value for name, value in os.environ.items() if name != switch}
    printed = subprocess.check_output([sys.executable, "-c", program, switch], env=environment)
    assert printed.split() == [b"False", b"onnxruntime", b"1"]


def test_the_shipped_model_is_small_and_accurate(data):
    measures = score(Model(SHIPPED), read_trees(data / "ud-ewt" / "dev.conllu")[::12]).measures
    assert SHIPPED.stat().st_size <= 30_000_000
    assert measures["las"] > 0.88
    assert min(measures["xpos"], measures["upos"], measures["lemma"]) > 0.93


def test_the_manual_shows_real_output(cli):
    command, _, output = blocks("docs/biaffine.md", "console")[0].partition("\n")
    assert cli(*shlex.split(command)[2:]).out.strip() == output.strip()
