"""The scorers reproduce the published figures, and the pipelines stay above a floor."""

import json

import pytest

from paxflow.pipeline.model.config import read_config

LAST_STEPS = {"starsem": "negation", "negex": "negation", "chunks": "np-chunker"}
"""The step of `default` that writes what a benchmark scores. Those after it need not run."""


@pytest.fixture
def measures(cli, data):
    def score(benchmark, gold, *options):
        done = cli("evaluate", benchmark, data / gold, "--json", *options)
        assert done.status == 0, done.err
        (report,) = json.loads(done.out).values()
        return report

    return score


@pytest.mark.parametrize(
    ("benchmark", "gold", "predictions", "expected"),
    [
        ("carb", "dev-gold.tsv", "dev-baseline.tsv", {"f1": 0.550, "auc": 0.398}),
        ("benchie", "dev-gold.txt", "dev-baseline.tsv", {"f1": 0.447}),
        (
            "benchie",
            "dev-gold.txt",
            "dev-clausie.tsv",
            {"precision": 0.557, "recall": 0.258, "f1": 0.353},
        ),
    ],
)
def test_calibration(measures, data, benchmark, gold, predictions, expected):
    report = measures(
        benchmark, f"{benchmark}/{gold}", "--predictions", data / benchmark / predictions
    )
    assert {key: round(report[key], 3) for key in expected} == expected


@pytest.mark.parametrize(
    ("benchmark", "gold", "floors"),
    [
        # The confidence was fitted on this data, so these lie above the cross-validated figures.
        ("carb", "carb/dev-gold.tsv", {"f1": 0.615, "auc": 0.475}),
        ("benchie", "benchie/dev-gold.txt", {"f1": 0.595}),
        ("starsem", "negation/starsem-dev.txt", {"cue_f1": 0.93, "scope_f1": 0.86}),
        ("negex", "negation/negex-dev.tsv", {"f1": 0.98}),
        (
            "context",
            "negation/context-dev.tsv",
            {"negated_f1": 0.98, "hypothetical_f1": 0.95, "historical_f1": 0.76},
        ),
        ("chunks", "chunking/conll2000-dev.txt", {"f1": 0.94}),
    ],
)
def test_floor(measures, write, benchmark, gold, floors):
    config = "default"
    if benchmark in LAST_STEPS:
        steps = read_config(config).file.data["steps"]
        last = [step["use"] for step in steps].index(LAST_STEPS[benchmark])
        config = write("p.yaml", json.dumps({"steps": steps[: last + 1]}))
    report = measures(benchmark, gold, "-c", config)
    assert {key: report[key] for key in floors if report[key] < floors[key]} == {}


def test_floor_on_propbank_where_the_confidence_matches_the_share_that_is_right(measures):
    report = measures("propbank", "propbank/dev.conllu", "--reliability")
    assert report["f1"] >= 0.86
    bands = {band["from"]: band for band in report["reliability"]}
    for start in (0.8, 0.9):
        assert bands[start]["right"] == pytest.approx(bands[start]["mean"], abs=0.05)


def test_floor_of_accurate(measures):
    """BenchIE is the smallest of the three, and the neural parser is slow."""
    report = measures("benchie", "benchie/dev-gold.txt", "-c", "accurate")
    assert report["f1"] >= 0.585
    assert report["precision"] >= 0.66
