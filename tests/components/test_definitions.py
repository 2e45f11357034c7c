"""Definition sentences. The cases are model-labelled."""

import cassis
import pytest

import paxflow
from paxflow.components.definitions import DefinitionFinder
from paxflow.pipeline.errors import ConfigError
from tests.support import texts, with_tree
from tests.support.guides import follow

EARLIER = "The survey began in May. It took three weeks. "


@pytest.fixture(scope="module")
def find(pipeline):
    finder = DefinitionFinder()
    return lambda text: finder(pipeline(text))


def parts(cas, *names, layer="paxflow.type.Definition"):
    def text(value):
        return value.get_covered_text() if hasattr(value, "begin") else value

    return [tuple(text(each.get(name)) for name in names) for each in cas.select(layer)]


@pytest.mark.parametrize(
    ("sentence", "rule", "term", "hypernym"),
    [
        ("A ketch is a boat that has two masts.", "copula", "ketch", "boat"),
        ("Enzymes are proteins that speed up reactions.", "copula", "Enzymes", "proteins"),
        ("A kayak is a kind of boat that is moved with a paddle.", "copula", "kayak", "boat"),
        ("A lemur is any of several primates that live in trees.", "copula", "lemur", "primates"),
        (
            "A protocol is a set of rules that govern an exchange.",
            "copula",
            "protocol",
            "set of rules",
        ),
        ("Argon is a chemical element with the symbol Ar.", "copula", "Argon", "chemical element"),
        ("A dinghy is a term for a small boat that a ship carries.", "copula", "dinghy", "boat"),
        (
            "The diameter of a graph is the length of its longest geodesic.",
            *("copula", "diameter of a graph", "length"),
        ),
        (
            "The term latency refers to the delay before a transfer begins.",
            *("refers_to", "latency", "delay"),
        ),
        (
            'The word "sonar" means a device that locates objects by sound.',
            "means",
            "sonar",
            "device",
        ),
        (
            'The phrase "in vivo" refers to an experiment that is done on a living body.',
            *("refers_to", "in vivo", "experiment"),
        ),
        ("Power is defined as the rate at which work is done.", "defined_as", "Power", "rate"),
        (
            "We define an utterance as a stretch that is bounded by pauses.",
            *("defined_as", "utterance", "stretch"),
        ),
        ("A person who keeps bees is called an apiarist.", "called", "apiarist", "person"),
        ("The study of birds is known as ornithology.", "known_as", "ornithology", "study"),
        ("Erosion occurs when water or wind removes soil.", "occurs_when", "Erosion", None),
    ],
)
def test_a_definition_is_found_wherever_it_stands(find, sentence, rule, term, hypernym):
    for text in (sentence, EARLIER + sentence):
        cas = find(text)
        assert parts(cas, "rule", "term", "hypernym") == [(rule, term, hypernym)]
        assert texts(cas, "paxflow.type.Definition") == [sentence]


@pytest.mark.parametrize(
    "sentence",
    [
        "Back pain is a major problem in the Netherlands.",
        "An infection of the lungs is the most serious complication.",
        "The weather was a disappointment.",
        "The meeting is at noon.",
        "The manager called a taxi.",
    ],
)
def test_a_remark_is_no_definition(find, sentence):
    assert not parts(find(sentence)) + parts(find(EARLIER + sentence))


@pytest.mark.parametrize(
    "sentence",
    [
        "A whale is not a fish that lives in the sea.",
        "Is a ketch a boat that has two masts?",
        "It is a boat that has two masts.",
        "This vessel is a boat that has two masts.",
        "The main cause is a virus that attacks the liver.",
        "There is a boat that has two masts.",
    ],
)
def test_the_lexical_filter_leaves_no_candidate(pipeline, sentence):
    assert not parts(DefinitionFinder(threshold=0)(pipeline(sentence)))


def test_the_term_may_follow_the_copula(pipeline):
    cas = DefinitionFinder()(pipeline("A polygon that has three sides is a triangle."))
    assert parts(cas, "rule", "term", "gloss") == [
        ("inverted_copula", "triangle", "A polygon that has three sides")
    ]


def test_an_alias_and_an_etymology_are_no_part_of_the_term(find):
    cas = find(
        'In navigation, a sextant (from Latin sextans, "a sixth"), also called a reflecting '
        "instrument, is a device that measures angles."
    )
    assert parts(cas, "term", "gloss") == [("sextant", "a device that measures angles")]


def test_a_sentence_may_define_two_terms(find):
    cas = find("A sloop is a boat that has one mast, and a ketch is a boat that has two masts.")
    assert parts(cas, "term") == [("sloop",), ("ketch",)]


def test_a_ud_tree_gives_the_same_definition(pipeline):
    tree = (
        "A=a/DT/2/det ketch/NN/5/nsubj is=be/VBZ/5/cop a/DT/5/det kind/NN/0/root of/IN/7/case "
        "boat/NN/5/nmod that/WDT/9/nsubj has=have/VBZ/7/acl:relcl masts=mast/NNS/9/obj"
    )
    cas = DefinitionFinder()(with_tree(tree, pipeline.typesystem))
    assert parts(cas, "term", "hypernym") == [("ketch", "boat")]


def test_a_second_run_keeps_or_replaces_the_layer_and_its_phrases(find):
    cas = find("A ketch is a boat that has two masts.")
    for finder in (DefinitionFinder(), DefinitionFinder(existing="replace")):
        finder(cas)
        assert len(parts(cas)) == 1
        assert len(cas.select("paxflow.type.DefinitionPhrase")) == 3


def test_a_layer_of_another_name_has_its_own_phrases_and_can_be_stored(pipeline):
    finder = DefinitionFinder().bind(writes={"definitions": "Entry"})
    cas = finder(pipeline("Enzymes are proteins that speed up reactions."))
    stored = cassis.load_cas_from_xmi(cas.to_xmi(), cas.typesystem)
    (entry,) = stored.select("paxflow.layer.Entry")
    assert entry.hypernym.type.name == "paxflow.layer.EntryDefinitionPhrase"
    assert (entry.hypernym.lemma, entry.hypernym.head.get_covered_text()) == ("protein", "proteins")


def test_a_file_that_is_no_model_is_refused(write):
    with pytest.raises(ConfigError, match="paxflow train definitions"):
        paxflow.load("definitions", {"definitions.model": write("model.json", "[1, 2]")})


def test_the_manual_shows_its_real_output(cli):
    assert follow("docs/definitions.md", cli) == 1


def test_a_part_is_no_hypernym(pipeline):
    cas = DefinitionFinder(threshold=0)(pipeline("A quartet consists of four players."))
    assert parts(cas, "term", "hypernym") == [("quartet", None)]
