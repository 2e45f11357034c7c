import pytest

import paxflow
from paxflow.typesystem.layer import select

LIST = "# Conditions\nheart\tpart\nheart attack\nnon-small-cell cancer\nCrohn's disease\nAIDS\n"


@pytest.fixture
def find(write):
    pipeline = paxflow.load(write("p.yaml", "steps: [{use: tokenizer}, {use: spacy}]"))

    def terms(text, content=LIST, **parameters):
        gazetteer = paxflow.component("gazetteer", lists=write("ills.txt", content), **parameters)
        return [
            (t.get_covered_text(), t.category) for t in select(gazetteer(pipeline(text)), "Term")
        ]

    return terms


def test_the_longest_match_wins_however_the_text_is_tokenized(find):
    text = "A Heart\nattack, a heart, Crohn’s disease and non-small-cell cancer; no hearts."
    assert find(text) == [
        ("Heart\nattack", "ills"),
        ("heart", "part"),
        ("Crohn’s disease", "ills"),
        ("non-small-cell cancer", "ills"),
    ]


def test_case(find):
    assert find("It aids AIDS research.", match_case=True) == [("AIDS", "ills")]


def test_lemmas(find):
    assert find("She had two heart attacks.", lemmas=True) == [("heart attacks", "ills")]


def test_a_long_list_saved_by_a_spreadsheet(find):
    content = "".join(f"drug {number}\tdrug\r\n" for number in range(100_000)).encode("utf-16")
    assert find("Take drug 99999 or drug 100000.", content) == [("drug 99999", "drug")]


def test_a_missing_list(cli, write):
    steps = "steps: [{use: tokenizer}, {use: gazetteer, with: {lists: [nope.txt]}}]"
    done = cli("check", write("p.yaml", steps))
    assert (done.status, "there is no list nope.txt" in done.err) == (2, True)
