"""`paxflow train coreference`."""

from itertools import permutations

import pytest

import paxflow
from paxflow.typesystem.coreference import chains_of
from tests.support.coreference import GAP_HEADER, gap_row

MEN = ("Tom Hall", "John Berg", "Peter Lind", "Paul Moss", "Mark Dale", "James Reed")
# Against the usual preference, the pronoun always means the object here.
OBJECTS = GAP_HEADER + "".join(
    gap_row(number, f"{a} hired {b}. He worked hard.", "He", a, b, "B")
    for number, (a, b) in enumerate(permutations(MEN, 2))
)


@pytest.mark.parametrize("flags", [[], ["--fresh"]])
def test_the_ranker_learns_a_corpus_own_habits(cli, write, pipeline, flags):
    done = cli("train", "coreference", write("gold.tsv", OBJECTS), "-o", "model.json", *flags)
    assert done.status == 0, done.err
    assert done.out.splitlines()[1].split()[1:3] == ["precision", "1.000"]
    cas = pipeline("David Stone hired Eric Wood. He worked hard.")
    (chain,) = chains_of(paxflow.component("coreference", model="model.json")(cas))
    assert [link.get_covered_text() for link in chain] == ["Eric Wood", "He"]


def test_too_little_data_is_refused(cli, write, tmp_path):
    gold = write("gold.tsv", "".join(OBJECTS.splitlines(keepends=True)[:4]))
    done = cli("train", "coreference", gold, "-o", "model.json")
    assert done.status == 2
    assert "has 3 pronouns to learn from" in done.err
    assert not (tmp_path / "model.json").exists()


def test_the_pipeline_needs_the_step(cli, write):
    done = cli("train", "coreference", write("gold.tsv", OBJECTS), "-o", "m.json", "-c", "default")
    assert done.status == 2
    assert "no `coreference` step" in done.err
