"""Base noun phrases. The cases are model-labelled."""

import pytest

from paxflow.typesystem.layer import elements
from tests.support import texts, with_tree


@pytest.mark.parametrize(
    ("sentence", "phrases"),
    [
        ("The rich king of Spain sold it.", ["The rich king", "Spain", "it"]),
        ("Anna's old car needs two new tyres.", ["Anna's old car", "two new tyres"]),
        ("The firm paid $20 million.", ["The firm", "$20 million"]),
        ("The woman who runs the shop left.", ["The woman", "who", "the shop"]),
        ("Go away!", []),
    ],
)
def test_spans(pipeline, sentence, phrases):
    assert texts(pipeline(sentence), "paxflow.type.NounPhrase") == phrases


def test_parts(pipeline):
    (phrase,) = pipeline("A rare black squirrel escaped.").select("NounPhrase")
    parts = phrase.determiner, *elements(phrase.modifiers), phrase.head
    assert [part.get_covered_text() for part in parts] == ["A", "rare", "black", "squirrel"]


def test_a_name_in_a_ud_tree_is_headed_by_its_last_word(pipeline):
    tree = "Ada/NNP/3/nsubj Lovelace/NNP/1/flat wrote/VBD/0/root"
    (phrase,) = pipeline(with_tree(tree, pipeline.typesystem)).select("NounPhrase")
    assert (phrase.get_covered_text(), phrase.head.get_covered_text()) == (
        "Ada Lovelace",
        "Lovelace",
    )
