"""`paxflow evaluate definitions`, and its table."""

import gzip
import json

import pytest

from paxflow.evaluation.definitions import read_labelled
from paxflow.pipeline.errors import ConfigError

GOLD = """\
label\tsentence\tterm\thypernyms
1\t"Ketch" means a boat with two masts.\tketch\tsailing boat | vessel
1\tA yawl is a small craft.\tyawl\tboat
1\tA sloop has one mast.\tsloop\tboat
0\tThe trip was a success.\ttrip\t
0\tWe left at dawn.\t\t
"""


def row(text, term, hypernym, confidence=0.9):
    phrases = {"term": {"text": term}, "hypernym": hypernym and {"text": hypernym}}
    return json.dumps({"text": text, "features": phrases | {"confidence": confidence}})


def test_a_file_is_scored_on_sentences_terms_and_hypernyms(cli, write):
    found = [
        row('"Ketch" means a boat with two masts.', "Ketch", "small boat"),
        row("A yawl is a small craft.", "yawl", "craft"),
        row("The trip was a success.", "trip", None, 0.6),
    ]
    command = "evaluate", "definitions", write("gold.tsv", GOLD), "--json", "--errors"
    command += "--predictions", write("found.jsonl", "\n".join(found))
    scores = json.loads(cli(*command).out)["found.jsonl"]
    assert [each["kind"] for each in scores.pop("errors")] == ["partial", "missed", "false"]
    thirds = {"precision": 2, "recall": 2, "f1": 2, "term_accuracy": 2, "hypernym_accuracy": 1}
    assert scores == pytest.approx({name: count / 3 for name, count in thirds.items()})
    assert json.loads(cli(*command, "--min-confidence", 0.7).out)["found.jsonl"]["precision"] == 1


def test_a_table_reads_the_same_however_it_was_saved(write):
    plain = read_labelled(write("plain.tsv", GOLD))
    assert plain[0].text == '"Ketch" means a boat with two masts.'
    quoted = GOLD.replace(plain[0].text, '"""Ketch"" means a boat with two masts."')
    assert read_labelled(write("excel.tsv", quoted.replace("\n", "\r\n").encode("utf-16"))) == plain
    assert read_labelled(write("excel.csv", quoted.replace("\t", ","))) == plain
    assert read_labelled(write("packed.tsv.gz", gzip.compress(GOLD.encode()))) == plain


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.csv", "label,sentence\nmaybe,A yawl is a boat.", r"a.csv:2: 'maybe' is no label"),
        ("a.csv", "label,sentence\n1,", "the sentence is empty"),
        ("a.csv", "label,sentence,position\n1,A yawl is a boat.,top", "'top' is no position"),
        ("a.csv", "label,sentence\n", "no rows"),
        ("a.csv", "class,text\n1,A yawl is a boat.", "Name the columns label, sentence"),
        ("a.tsv.gz", gzip.compress(GOLD.encode(), mtime=0)[:40], "gzip data is damaged"),
    ],
    ids=["label", "sentence", "position", "rows", "header", "gzip"],
)
def test_a_fault_in_the_table_is_named(write, name, content, message):
    with pytest.raises(ConfigError, match=message):
        read_labelled(write(name, content))


def test_the_shipped_model_on_wcl(cli, data):
    done = cli("evaluate", "definitions", data / "definitions" / "wcl-dev.tsv", "--json")
    scores = json.loads(done.out)["Definition"]
    assert scores["f1"] > 0.91
    assert scores["hypernym_accuracy"] > 0.8
