"""`paxflow train patterns`, from a corpus and seeds to a model that the component applies."""

import csv
import json
from pathlib import Path

import pytest

import paxflow
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.running.mapping import DocumentRows
from paxflow.training.patterns import bootstrap
from paxflow.training.patterns.counts import open_counts
from paxflow.training.patterns.espresso import Schedule
from paxflow.training.patterns.occurrences import SentencePaths
from paxflow.training.patterns.seeds import Seed, read_roles, read_seeds

ROLES = ("part", "whole")
TEXT = """The virus causes a disease. The famine was caused by a drought. The storm caused a flood.
The drought led to a famine. The strike led to a delay. The vaccine does not cause autism.
The farmer sold a cow.

@Ann said that the leak caused an explosion."""


def test_a_relation_is_learned_resumed_and_applied(cli, write):
    write("corpus/a.txt", TEXT)
    write("corpus/broken.xmi", "<xmi:XMI")
    write("corpus/seeds.csv", "Effect,Cause\ndiseases,viruses\nfamine,drought\ntide,moon\n")
    command = "train patterns corpus --seeds corpus/seeds.csv --roles cause,effect --counts c.db"
    done = cli(*command.split(), "-o", "causes.json", "--pairs", "pairs.csv")
    assert done.status == 1
    assert "broken.xmi" in done.err
    assert "never occur together in the corpus: moon – tide." in done.err
    assert "X <subject< lead >to> Y" in done.out
    rows = {row["cause"]: row for row in csv.DictReader(Path("pairs.csv").read_text().splitlines())}
    assert set(rows) == {"virus", "drought", "storm", "strike", "leak"}
    assert rows["storm"]["example"] == "The storm caused a flood."
    assert rows["leak"]["example"].startswith("'@")

    Path("corpus/broken.xmi").unlink()
    again = cli(*command.split(), "-o", "again.json")
    assert (again.status, "1 done earlier" in again.err) == (0, True)
    assert Path("again.json").read_bytes() == Path("causes.json").read_bytes()

    text = "The outage was caused by a software bug. The clerk sold a stamp."
    run = cli(
        "run",
        "--text",
        text,
        "-c",
        "part-whole",
        "--set",
        "patterns.model=causes.json",
        "-f",
        "jsonl",
    )
    (row,) = map(json.loads, run.out.splitlines())
    assert row["layer"] == "CauseEffect"
    assert [row["features"][role]["text"] for role in ("cause", "effect")] == [
        "software bug",
        "outage",
    ]


def test_a_parsed_corpus_needs_no_parser(cli, write, pipeline):
    write("a.conllu", paxflow.export(pipeline(TEXT), "conllu"))
    write("plain.txt", "The wind caused a wave.")
    seeds = write("seeds.txt", "virus disease")
    done = cli(
        "train", "patterns", "a.conllu", "plain.txt", "--seeds", seeds, "-o", "m", "-c", "convert"
    )
    assert "plain.txt: it has no parse" in done.err
    assert "storm" in done.out
    assert "wave" not in done.out


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("-o seeds.txt", "would overwrite its input"),
        ("-o m --pairs m", "a file of their own"),
        ("-o m --counts notes.txt", "cannot keep the counts in notes.txt"),
        ("-o m --roles cause", "Give two names"),
    ],
)
def test_wrong_usage_is_refused_before_parsing(cli, write, options, message):
    write("seeds.txt", "wheel,car")
    notes = write("notes.txt", "Something else that the user wants to keep.")
    done = cli("train", "patterns", write("a.txt", TEXT), "--seeds", "seeds.txt", *options.split())
    assert (done.status, message in done.err) == (2, True)
    assert notes.read_text().startswith("Something")


@pytest.mark.parametrize(
    "content",
    [
        b"```\nwheel,car\nsteering\twheel,bus\n```",
        b"wheel\tcar\nsteering wheel\tbus\n",
        b'\xef\xbb\xbfpart;whole\r\nWheel; car\r\n\r\n"steering wheel";bus;\r\n',
        "# mine\nMy seeds\nwhole,part\ncar,wheel\nbus,steering  wheel\ncar,wheel".encode("utf-16"),
    ],
)
def test_seeds_however_they_were_saved(write, content):
    assert read_seeds(write("s", content), ROLES) == [
        Seed("wheel", "car"),
        Seed("steering wheel", "bus"),
    ]


def test_bad_seeds_and_roles_are_named(write):
    with pytest.raises(ConfigError, match=r"s:2: this is not a pair"):
        read_seeds(write("s", "wheel,car\nengine\n"), ROLES)
    with pytest.raises(ConfigError, match="'end' cannot name a role"):
        read_roles("start,end")


@pytest.fixture
def counts():
    paths = [
        *[(part, ">of a>", whole) for part, whole in [("wing", "bird"), ("fin", "fish")] * 2],
        *[(whole, ">with>", part) for part, whole in [("wing", "bird"), ("fin", "fish")]],
        *[("tail", ">of a>", "dog"), ("end", ">of a>", "war"), ("team", ">of plural>", "player")],
        ("crew", ">of plural>", "sailor"),
    ]
    with open_counts(None) as store:
        rows = [SentencePaths(" ".join(path), [path]) for path in paths]
        for _ in range(2):
            store.add("same key", "a.txt", DocumentRows(rows, 0))
        store.add_up()
        yield store


def new_pairs(counts, seeds, **schedule):
    model = bootstrap(counts, seeds, ROLES, Schedule(**schedule))
    return [(pair.x, pair.y, pair.subtype) for pair in model.pairs if not pair.seed]


def test_pairs_rank_by_their_patterns_and_their_likeness_to_the_seeds(counts):
    assert counts.total == 10
    assert [x for x, _, _ in new_pairs(counts, [Seed("wing", "bird")])] == ["fin", "tail", "end"]


def test_the_schedule_and_the_cut_off_limit_the_pairs(counts):
    seeds = [Seed("wing", "bird")]
    assert len(new_pairs(counts, seeds, rounds=2, pairs_per_round=1)) == 2
    assert new_pairs(counts, seeds, min_frequency=2) == [("fin", "fish", "")]
    with pytest.raises(ConfigError, match="lower --min-frequency"):
        new_pairs(counts, seeds, min_frequency=50)


def test_subtypes_are_bootstrapped_apart(counts):
    found = new_pairs(counts, [Seed("wing", "bird", "organ"), Seed("player", "team", "member")])
    assert {("fin", "fish", "organ"), ("sailor", "crew", "member")} <= set(found)


def test_seeds_that_all_are_missing(counts):
    with pytest.raises(ConfigError, match="none of the seeds occurs in the corpus: key – piano"):
        new_pairs(counts, [Seed("key", "piano")])
