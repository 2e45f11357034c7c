"""The two part-whole benchmarks."""

import json

import pytest

from paxflow.components.patterns import PatternMatcher
from paxflow.components.patterns.model import PatternModel, RelatedPair
from paxflow.evaluation.part_whole import PartWhole
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.writer import Selection

HEADER = "part\te1\te1_start\te2\te2_start\tsentence\n"


def test_only_the_marked_pair_is_judged_and_its_direction_counts(pipeline, write):
    sentence = "The handle of the door broke in the night."
    rows = ("e1\thandle\t4\tdoor\t18", "e2\thandle\t4\tdoor\t18", "-\tdoor\t18\tnight\t36")
    benchmark = PartWhole(write("gold.tsv", HEADER + "".join(f"{r}\t{sentence}\n" for r in rows)))
    documents = [PatternMatcher()(pipeline(sentence))] * len(rows)
    report = benchmark.score(benchmark.predictions(documents, Selection((benchmark.layer,))))
    assert report.measures == {"precision": 0.5, "recall": 0.5, "f1": 0.5}
    assert [(each.kind, each.item) for each in report.mistakes] == [
        ("false", "handle is part of door"),
        ("missed", "door is part of handle"),
    ]


def test_a_wrong_offset_is_named(write):
    with pytest.raises(ConfigError, match=r":2: 'door' does not start at '3'"):
        PartWhole(write("gold.tsv", f"{HEADER}e1\tknob\t6\tdoor\t3\tA big knob on a door.\n"))


def test_seeds_and_unknown_terms_are_not_judged(cli, write, tmp_path):
    gold = write("gold.tsv", "part\twhole\nwheel\tcar\nwing\tbird\nleg\tbird\n")
    pairs = ("leg", "bird"), ("wheel", "car"), ("wing", "car"), ("gill", "fish")
    related = [RelatedPair(x, y, "", 1, 1, x == "leg", "") for x, y in pairs]
    PatternModel(("part", "whole"), [], related).write(tmp_path / "m.json")
    done = cli("evaluate", "part-whole-pairs", gold, "--predictions", "m.json", "--json")
    assert json.loads(done.out) == {"m.json": {"pairs": 3, "judged": 2, "precision": 0.5}}
