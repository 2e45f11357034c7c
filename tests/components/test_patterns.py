"""The paths between nouns, and the shipped part-whole model."""

import json

import pytest

import paxflow
from paxflow.components.patterns import PatternMatcher
from paxflow.components.patterns.model import SHIPPED
from paxflow.pipeline.errors import ConfigError
from paxflow.training.patterns.occurrences import occurrences_in

HAS = "<subject< have >object>"


@pytest.fixture(scope="module")
def matcher():
    return PatternMatcher()


def paths(pipeline, text):
    return [path for sentence in occurrences_in(pipeline(text)) for path in sentence.paths]


@pytest.mark.parametrize(
    ("text", "path"),
    [
        ("The car has an engine.", ("car", HAS, "engine")),
        ("She sold a car that has two engines.", ("car", HAS, "engine")),
        ("The car has a roof and an engine.", ("car", HAS, "engine")),
        ("The car has a number of doors.", ("car", HAS, "door")),
        ("The car has not only a roof but a radio.", ("car", HAS, "roof")),
        ("The flood was caused by a storm.", ("storm", "<subject< cause >object>", "flood")),
        ("She found a box containing letters.", ("box", "<subject< contain >object>", "letter")),
        ("They painted the roof and walls of the house.", ("roof", ">of the>", "house")),
        ("The bird folded its wings.", ("wing", ">possessor>", "bird")),
        ("She is the mayor of New York.", ("mayor", ">of>", "new york")),
    ],
)
def test_variants_of_a_clause_share_a_path(pipeline, text, path):
    assert path in paths(pipeline, text)


@pytest.mark.parametrize("text", ["Snakes have no legs.", "The car does not have an engine."])
def test_a_negated_path_states_nothing(pipeline, matcher, text):
    assert paths(pipeline, text) == []
    assert not matcher(pipeline(text)).select("PartWhole")


def found(cas):
    relations = cas.select("PartWhole")
    return [(r.part.get_covered_text(), r.whole.get_covered_text(), r.subtype) for r in relations]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The handle of the door broke.", [("handle", "door", "structural-part-of")]),
        ("The car has a wheel.", [("wheel", "car", "structural-part-of")]),
        ("A flock of birds landed.", [("birds", "flock", "member-of")]),
        ("The letters were in a box.", [("letters", "box", "contained-in")]),
        ("The cause of the delay is unknown.", []),
        ("The farmer sold a cow.", []),
        ("", []),
    ],
)
def test_the_shipped_model(pipeline, matcher, text, expected):
    assert found(matcher(pipeline(text))) == expected


def test_an_argument_has_its_compound_unless_that_is_the_other_noun(pipeline, matcher):
    text = "The car has a steering wheel. He cleaned the guitar strings."
    relations = found(matcher(pipeline(text)))
    assert {("steering wheel", "car"), ("strings", "guitar")} <= {each[:2] for each in relations}


def test_a_second_run_doubles_nothing_and_the_result_can_be_stored(pipeline, matcher, write):
    cas = matcher(matcher(pipeline("The house has a roof and a chimney.")))
    assert len(cas.select("RelationArgument")) == 3
    (stored,) = paxflow.read(write("a.json", paxflow.export(cas, "json-cas")))
    assert [part for part, _, _ in found(stored)] == ["roof", "chimney"]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"formatVersion": 2}, "Upgrade paxflow"),
        ({"roles": ["begin", "end"]}, "is not a patterns model"),
        ({"pairs": [{"x": "wheel"}]}, "is not a patterns model"),
    ],
)
def test_a_faulty_model_is_refused_before_the_run(write, change, message):
    model = write("m.json", json.dumps(json.loads(SHIPPED.read_bytes()) | change))
    with pytest.raises(ConfigError, match=message):
        paxflow.load("part-whole", {"patterns.model": model})
