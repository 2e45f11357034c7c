"""The short cuts for writing and reading a layer agree with the long way."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import paxflow
from paxflow.typesystem import names
from paxflow.typesystem.document import new_document
from paxflow.typesystem.layer import layer_of
from paxflow.typesystem.merge import standard_typesystem
from paxflow.typesystem.trees import is_forest

TYPES = standard_typesystem()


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


SPANS = st.lists(st.tuples(st.integers(0, 4), st.integers(5, 10)), max_size=25)


@settings(derandomize=True, max_examples=100)
@given(st.lists(st.tuples(st.sampled_from(["one", "many", "remove", "search"]), SPANS), max_size=5))
def test_a_layer_and_cassis_agree_however_it_was_filled(actions):
    cas = new_document("Dogs bark.", TYPES)
    lemmas, expected = layer_of(cas, names.LEMMA), []
    for action, spans in actions:
        if action == "one":
            expected += [lemmas.add(*span) for span in spans]
        elif action == "many":
            expected += lemmas.add_many([b for b, _ in spans], [e for _, e in spans])
        elif action == "remove" and expected:
            cas.remove(expected.pop(len(spans) % len(expected)))
        elif expected:
            covered = cas.select_covered(names.LEMMA, first := expected[0])
            inside = [a for a in expected if first.begin <= a.begin and a.end <= first.end]
            assert {a.xmiID for a in covered} == {a.xmiID for a in inside}
    in_order = [a.xmiID for a in sorted(expected, key=lambda a: (a.begin, a.end, a.xmiID))]
    assert [a.xmiID for a in lemmas] == [a.xmiID for a in cas.select(names.LEMMA)] == in_order
