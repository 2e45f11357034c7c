"""Which mentions get which referent, from raw text."""

import pytest

import paxflow
from paxflow.typesystem.coreference import PRONOMINAL, PROPER, chains_of
from tests.support import table, with_tree

CASES = table("coreference.tsv")


def referent(cas, words):
    """That of the last mention with these words: its chain's first name, or first noun phrase."""
    end = cas.sofa_string.rindex(words) + len(words)
    for chain in chains_of(cas):
        if any((link.begin, link.end) == (end - len(words), end) for link in chain):
            nouns = [link for link in chain if link.referenceType != PRONOMINAL]
            first = min(nouns, key=lambda link: link.referenceType != PROPER, default=None)
            return first.get_covered_text() if first else "-"
    return "-"


def chains(cas):
    return [[link.get_covered_text() for link in chain] for chain in chains_of(cas)]


@pytest.mark.parametrize("case", CASES, ids=[case["text"] for case in CASES])
def test_case(parse, resolve, case):
    cas = resolve(parse(case["text"]))
    expected = dict(pair.split("=") for pair in case["expected"].split(";"))
    assert {words: referent(cas, words) for words in expected} == expected


def test_a_link_says_what_kind_of_mention_it_is(parse, resolve):
    (chain,) = chains_of(resolve(parse("Dr. Anna Berg, a poet, lost her way.")))
    found = [(link.get_covered_text(), link.referenceType) for link in chain]
    assert found == [("Anna Berg", "PROPER"), ("a poet", "NOMINAL"), ("her", "PRONOMINAL")]


def test_a_doubtful_pronoun_is_left_alone(parse):
    text = "Tom Hall met John Berg and Peter Lind. Later he left."
    sure, rash = (paxflow.component("coreference", min_confidence=each) for each in (0.95, 0))
    assert chains(sure(parse(text))) == []
    assert [chain[-1] for chain in chains(rash(parse(text)))] == ["he"]


def test_a_person_is_remembered_across_many_sentences(parse, resolve):
    text = "Anna Berg was a poet. She lived in Oslo. " + "The winter was cold. " * 8 + "She left."
    assert ["Anna Berg", "She", "She"] in chains(resolve(parse(text)))


@pytest.mark.parametrize(
    "tree",
    [
        "Anna/NNP/3/nsubj Berg/NNP/1/flat lost/VBD/0/root her/PRP$/5/nmod:poss key/NN/3/obj",
        "Anna/NNP/2/nn Berg/NNP/3/nsubj lost/VBD/0/root her/PRP$/5/poss key/NN/3/dobj",
    ],
)
def test_any_scheme_will_do_and_entities_are_optional(parse, resolve, tree):
    assert chains(resolve(with_tree(tree, parse.typesystem))) == [["Anna Berg", "her"]]


@pytest.mark.parametrize("text", ["", " \n", "It", '" ( he', "She. She. She."])
def test_scraps_get_no_referent(parse, resolve, text):
    found = chains_of(resolve(parse(text)))
    assert all(link.referenceType == PRONOMINAL for chain in found for link in chain)


def test_the_accurate_parser_keeps_entities_and_referents():
    cas = paxflow.load("graph-accurate")("Anna Berg lives in Oslo. She writes poems.")
    subject = paxflow.triples(cas)[-1].subject
    assert (subject.text, subject.referent, subject.entity) == ("She", "Anna Berg", "PERSON")
    assert "obl" in {arc.DependencyType for arc in cas.select("Dependency")}
