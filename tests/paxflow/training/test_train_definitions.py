"""`paxflow train definitions`."""

import pytest

from paxflow.components.definitions import DefinitionFinder
from paxflow.components.linear import LinearModel
from paxflow.evaluation.definitions import LabelledSentence
from paxflow.pipeline.errors import ConfigError
from paxflow.training.definitions import Example, train
from tests.support import texts

PARTS = ["valve", "pump", "filter", "sensor", "motor", "switch", "gauge", "fan", "belt", "relay"]


def example(label, *features):
    return Example(LabelledSentence(" ".join(features), label), [features])


def test_a_users_labels_change_what_is_found(cli, write, pipeline):
    """In this user's manuals, saying that a part is a major component defines it."""
    rows = [f"1,The {part} is a major component." for part in PARTS]
    rows += [f"0,The {part} was a disappointment." for part in PARTS] + ["1,See below."]
    table = write("labels.csv", "\n".join(["label,sentence", *rows]))
    done = cli("train", "definitions", table, "-o", "model.json")
    assert done.status == 0
    assert "1 of the definitions" in done.err
    assert done.out.splitlines()[2].split() == ["recall", "0.000", "0.909"]
    text = "The brake is a major component. A ketch is a boat that has two masts."
    found = [
        texts(DefinitionFinder(model=model)(pipeline(text)), "paxflow.type.Definition")
        for model in (None, "model.json")
    ]
    assert [len(each) for each in found] == [1, 2]


def test_a_prior_keeps_what_the_examples_do_not_show():
    examples = [example(True, "a", "x"), example(False, "b", "x")] * 5
    prior = LinearModel(0.0, {"a": 1.0, "b": -1.0, "unseen": 2.0})
    assert train(examples, prior).probability(["unseen"]) > 0.7
    assert train(examples).probability(["unseen"]) == pytest.approx(0.5)


def test_only_the_first_candidate_of_a_definition_is_learned_from():
    definition = Example(LabelledSentence("", True), [["main"], ["aside"]])
    weights = train([definition, example(False, "remark")] * 3).weights
    assert set(weights) == {"main", "remark"}


def test_one_kind_of_label_is_not_enough():
    with pytest.raises(ConfigError, match="labelled 0"):
        train([example(True, "a")] * 3)


def test_a_pipeline_without_the_step_is_refused(cli, write):
    table = write("labels.csv", "label,sentence\n1,A yawl is a boat.")
    done = cli("train", "definitions", table, "-o", "model.json", "-c", "default")
    assert (done.status, "no `definitions` step" in done.err) == (2, True)
