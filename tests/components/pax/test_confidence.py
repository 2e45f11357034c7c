"""The confidence is a probability, and ranks sound structures above doubtful ones."""

import pytest

import paxflow
from paxflow.components.pax.confidence import ConfidenceModel
from tests.support.probabilities import with_rated_tree


def test_model_is_logistic_and_ignores_unknown_features():
    model = ConfidenceModel(bias=1.0, weights={"passive": -1.0})
    assert model.probability(["passive", "unheard-of"]) == 0.5
    assert model.probability([]) == 0.731


@pytest.mark.parametrize("sentence", ["Anna buys a car.", "The patient is a 58-year-old teacher."])
def test_plain_clause_is_confident(pipeline, sentence):
    (clause,) = (each for each in paxflow.triples(pipeline(sentence)) if each.kind == "clause")
    assert 0.85 < clause.confidence < 1


def test_distant_and_embedded_structure_ranks_lower(pipeline):
    sentence = (
        "She bought the farm, which her uncle, a man of means, had for many years, "
        "despite the advice of friends, tried to sell, hoping to retire."
    )
    confidence = {t.predicate.lemma: t.confidence for t in paxflow.triples(pipeline(sentence))}
    assert confidence["retire"] < confidence["buy"]


def test_a_doubtful_arc_lowers_the_confidence(pipeline):
    def confidence(probability):
        tree = "Anna/NNP/2/nsubj buys=buy/VBZ/0/root cars/NNS/2/obj ././2/punct"
        cas = with_rated_tree(tree, {"obj": probability}, pipeline.typesystem)
        (triple,) = paxflow.triples(pipeline(cas))
        return triple.confidence

    assert confidence(0.4) < confidence(0.9) < confidence(1.0)
