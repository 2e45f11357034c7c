"""`paxflow evaluate`, on small gold files whose scores can be worked out on paper."""

import json

import pytest

from tests.support import ROOT, blocks

GOLD = """\
sentence,subject,verb,object
Anna buys a car and sells a house.,Anna,buy,a car
Anna buys a car and sells a house.,Anna,sells,garden
Ben sleeps.,Ben,snore,
"""
COUNTS = {"gold": 3, "correct": 1, "partial": 1, "false": 1, "missed": 1}


def report(done):
    assert done.status == 0, done.err
    return json.loads(done.out)


def counts(measures):
    return {key: measures[key] for key in COUNTS}


@pytest.mark.parametrize(
    "content",
    [
        GOLD,
        GOLD.replace(",", "\t"),
        ("My gold\r\n\r\n" + GOLD.replace(",", ";").replace("verb", "Verb")).encode("utf-16"),
    ],
)
def test_gold_table(cli, write, content):
    done = cli("evaluate", "table", write("gold.csv", content), "--json")
    assert counts(report(done)["Pas"]) == COUNTS


def test_each_pas_layer_gets_a_column(cli, write):
    default = (ROOT / "configs" / "default.yaml").read_text()
    config = write("p.yaml", default + "  - {id: again, use: pax, writes: {pas: OtherPas}}\n")
    done = cli("evaluate", "table", write("gold.csv", GOLD), "-c", config)
    assert done.out.splitlines()[0].split() == ["Pas", "OtherPas"]


def test_an_output_file_scores_like_its_pipeline(cli, write):
    cli("run", "--text", "Anna buys a car and sells a house. Ben sleeps.", "-f", "jsonl", "-o", "o")
    done = cli(
        "evaluate", "table", write("gold.csv", GOLD), "--predictions", "o/pas.jsonl", "--json"
    )
    assert counts(report(done)["Pas"]) == COUNTS


def test_errors_are_listed(cli, write):
    out = cli("evaluate", "table", write("gold.csv", GOLD), "--errors").out
    lines = {" ".join(line.split()) for line in out.splitlines()}
    assert {"missed: Ben | snore | -", "false: Ben | sleep | -"} <= lines


def test_carb_credits_token_overlap(cli, write):
    gold = write("gold.tsv", "Anna buys a red car .\tbuys\tAnna\ta red car\n")
    given = write("given.tsv", "Anna buys a red car.\t0.9\tbuys\tAnna\tcar\n")
    (measures,) = report(cli("evaluate", "carb", gold, "--predictions", given, "--json")).values()
    assert (measures["precision"], measures["recall"]) == (1.0, 0.6)


def test_benchie_wants_one_surface_form_exactly(cli, write):
    gold = "sent_id:1\tAnna buys a red car .\n1--> Cluster 1:\nAnna --> buys --> [a] [red] car\n"
    given = write("given.tsv", "1\tAnna\tbuys\tred car\n1\tAnna\tbuys\ta red\n")
    done = cli("evaluate", "benchie", write("gold.txt", gold), "--predictions", given, "--json")
    (measures,) = report(done).values()
    assert (measures["precision"], measures["recall"]) == (0.5, 1.0)


@pytest.mark.parametrize(
    ("benchmark", "content", "message"),
    [
        ("table", "a,b\n1,2\n", "gold:1: no header was found"),
        ("table", GOLD + "One, two.,a,b,c\n", "gold:5: more cells than the header has"),
        ("carb", "no tabs here\n", "gold:1: too few columns"),
        ("carb", "", "the file is empty"),
        ("crab", GOLD, "Did you mean 'carb'?"),
    ],
)
def test_bad_gold(cli, write, benchmark, content, message):
    write("gold", content)
    done = cli("evaluate", benchmark, "gold")
    assert done.status == 2
    assert message in done.err


def test_predictions_about_other_sentences_are_refused(cli, write):
    gold = write("gold.tsv", "Anna sleeps .\tsleeps\tAnna\n")
    done = cli(
        "evaluate", "carb", gold, "--predictions", write("p.tsv", "Ben ran .\t1\tran\tBen\n")
    )
    assert done.status == 2
    assert "none of its sentences is in the gold data" in done.err


def test_relations_are_compared_with_the_heads_of_ud(cli, write):
    rows = ["Ada PROPN NNP 5 nsubj", "Lovelace PROPN NNP 1 flat", "is AUX VBZ 5 cop"]
    rows += ["very ADV RB 5 advmod", "clever ADJ JJ 0 root"]
    lines = (
        "\t".join([str(n), word, "_", coarse, tag, "_", head, label, f"{head}:{label}", "_"])
        for n, (word, coarse, tag, head, label) in enumerate(map(str.split, rows), 1)
    )
    gold = write("gold.conllu", "\n".join(lines))
    measures = report(cli("evaluate", "relations", gold, "--json"))["Dependency"]
    assert (measures["subject_f1"], measures["modifier_f1"], measures["object_precision"]) == (
        1,
        1,
        0,
    )


def test_the_documented_gold_table(cli, write):
    gold = write("gold.csv", blocks("docs/evaluation.md", "csv")[0])
    assert json.loads(cli("evaluate", "table", gold, "--json").out)["Pas"]["strict_f1"] == 1
