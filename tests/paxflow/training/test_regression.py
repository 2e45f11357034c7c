"""Sparse linear models: fitting them, storing them and applying them."""

import json

import pytest

from paxflow.components.linear import LinearModel, ModelFormat, class_probabilities
from paxflow.pipeline.errors import ConfigError, NotInstalledError
from paxflow.training import regression

EXAMPLES = [["red", "round"], ["red", "long"], ["green", "round"], ["green", "long", "rare"]] * 5
RIPE = [True, True, False, False] * 5
FORMAT = ModelFormat("fruit", 1, LinearModel.from_json)


def test_a_stored_model_scores_as_the_fitted_one(tmp_path):
    model = regression.fit_binary(EXAMPLES, RIPE)
    FORMAT.write(tmp_path / "fruit.json", model.to_json())
    assert FORMAT.read(tmp_path / "fruit.json") == model
    assert model.probability(["red", "unseen"]) > 0.7 > 0.3 > model.probability(["green"])


def test_a_repeated_name_counts_once_and_a_value_scales_its_weight():
    model = LinearModel(1.0, {"red": 2.0})
    assert model.score(["red", "red"]) == 3.0
    assert model.score({"red": 0.25}) == 1.5


def test_information_gain_is_in_bits_and_chooses_the_features():
    x, names = regression.feature_matrix(EXAMPLES)
    gain = dict(zip(names, regression.information_gain(x, RIPE), strict=True))
    expected = {"red": 1, "green": 1, "round": 0, "long": 0, "rare": 0.3113}
    assert gain == pytest.approx(expected, abs=1e-4)
    assert set(regression.fit_binary(EXAMPLES, RIPE, max_features=2).weights) == {"red", "green"}
    assert "rare" not in regression.fit_binary(EXAMPLES, RIPE, min_count=6).weights


@pytest.mark.parametrize("labels", [["b", "b", "a", "a"], ["tomato", "chili", "lime", "bean"]])
def test_each_class_gets_a_probability(labels):
    models = regression.fit_multiclass(EXAMPLES, labels * 5)
    for features, label in zip(EXAMPLES, labels, strict=False):
        chances = class_probabilities(models, features)
        assert max(chances, key=chances.get) == label
        assert sum(chances.values()) == pytest.approx(1)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"model": "other"}, "is not a fruit model"),
        ({"formatVersion": 2}, "Upgrade paxflow"),
        ({"formatVersion": "one"}, "is not a fruit model"),
        ({"weights": {"red": "much"}}, "is not a fruit model"),
        ({"bias": float("nan")}, "is not a fruit model"),
    ],
)
def test_a_wrong_file_is_refused(tmp_path, changes, message):
    stored = {"model": "fruit", "formatVersion": 1, "bias": 0, "weights": {}} | changes
    (tmp_path / "fruit.json").write_text(json.dumps(stored))
    with pytest.raises(ConfigError, match=message):
        FORMAT.read(tmp_path / "fruit.json")


def test_fitting_without_scikit_learn_names_the_extra(monkeypatch):
    monkeypatch.setattr(regression, "find_spec", lambda name: None)
    with pytest.raises(NotInstalledError, match=r"paxflow\[fit\]"):
        regression.fit_binary(EXAMPLES, RIPE)
