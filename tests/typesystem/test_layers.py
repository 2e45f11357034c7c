"""The short cuts for writing and reading a layer agree with the long way."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import paxflow
from paxflow.typesystem import names
from paxflow.typesystem.layer import layer_of
from paxflow.typesystem.trees import is_forest


@pytest.fixture
def lemmas():
    cas = paxflow.load("default")("Dogs bark.")
    for lemma in cas.select(names.LEMMA):
        cas.remove(lemma)
    return layer_of(cas, names.LEMMA)


def test_many_annotations_are_indexed_in_text_order(lemmas):
    added = lemmas.add_many([5, 0], [9, 4], value=["bark", "dog"])
    assert [each.value for each in added] == ["bark", "dog"]
    found = lemmas.cas.select(names.LEMMA)
    assert [(each.get_covered_text(), each.value) for each in found] == [
        ("Dogs", "dog"),
        ("bark", "bark"),
    ]


@pytest.mark.parametrize(("begin", "end"), [(-1, 2), (3, 2), (0, 11)])
def test_no_annotation_is_added_if_one_is_outside_the_text(lemmas, begin, end):
    with pytest.raises(ValueError, match="outside the document"):
        lemmas.add_many([0, begin], [4, end])
    assert not len(lemmas)


def test_an_unknown_feature_is_named(lemmas):
    with pytest.raises(TypeError, match="Lemma has no feature 'valeu'"):
        lemmas.add_many([0], [4], valeu=["dog"])
    with pytest.raises(TypeError, match="Lemma has no feature 'valeu'"):
        lemmas.add(0, 4, valeu="dog")
    assert not len(lemmas)


@settings(derandomize=True, max_examples=200)
@given(st.integers(1, 9).flatmap(lambda n: st.lists(st.integers(0, n - 1), min_size=n, max_size=n)))
def test_a_forest_is_where_every_word_leads_to_a_root(heads):
    def reaches_root(word):
        for _ in heads:
            word = heads[word]
        return heads[word] == word

    edges = [(head, word, "dep") for word, head in enumerate(heads)]
    assert is_forest(edges, len(heads)) == all(map(reaches_root, range(len(heads))))
    assert not is_forest(edges[1:], len(heads))
