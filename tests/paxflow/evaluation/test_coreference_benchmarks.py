"""Gold coreference and its scorers, on files whose scores can be worked out on paper."""

import json

import pytest

from paxflow.evaluation.coreference.corpora import read_gold
from paxflow.evaluation.coreference.gum import Gum
from paxflow.pipeline.errors import ConfigError
from tests.support.coreference import GAP_HEADER, conllu, gap_row

STORY = conllu(
    "Anna/(1-person Berg/1) founded a/(2-place school/2) .",
    "She/(1-person) sold it/(2-place) to the/(3-person man with the/(4-object hat/4)3) .",
    "It rained .",
)
GAP = GAP_HEADER + "".join(
    [
        gap_row(1, "Anna Berg met Tom Hall. She smiled.", "She", "Anna Berg", "Tom Hall", "A"),
        gap_row(2, "Anna Berg met Tom Hall. He smiled.", "He", "Anna Berg", "Tom Hall", "B"),
        gap_row(3, "Tom Hall's father was a poet. He met Ben.", "He", "Tom Hall", "Ben", None),
    ]
)


def measures(done):
    assert done.status == 0, done.err
    (report,) = json.loads(done.out).values()
    return report


def mentions(document):
    return [(document.words(mention), mention.entity) for mention in sorted(document.mentions)]


def test_conllu_gives_raw_text_and_nested_mentions(write):
    (document,) = read_gold(write("story.conllu", STORY))
    assert document.text.startswith("Anna Berg founded a school . She sold")
    assert mentions(document)[-2:] == [("the man with the hat", "3"), ("the hat", "4")]


def test_the_words_of_a_contraction_are_joined(write):
    rows = ["1-2\tIt's", "1\tIt", "2\t's", "3\tlate"]
    miscs = ["_", "Entity=(1-time)", "_", "_"]
    lines = (row + "\t_" * 7 + f"\t{misc}\n" for row, misc in zip(rows, miscs, strict=True))
    (document,) = read_gold(write("a.conllu", "".join(lines)))
    assert (document.text, mentions(document)) == ("It's late", [("It", "1")])


def test_litbank(write):
    write("novel.txt", "Emma 's father slept .\nHe snored .\n")
    rows = ["MENTION T1 0 0 0 2 x PER NOM", "MENTION T2 1 0 1 0 He PER PRON"]
    rows += ["COREF T1 father-0", "COREF T2 father-0"]
    (document,) = read_gold(write("novel.ann", "\n".join(rows).replace(" ", "\t")))
    assert document.text == "Emma's father slept. He snored."
    assert mentions(document) == [("Emma's father", "father-0"), ("He", "father-0")]


def test_a_span_stands_for_the_mention_whose_head_it_holds(write):
    (document,) = read_gold(write("story.conllu", STORY))
    for words, entity in {"the man": "3", "hat": "4", "Berg": "1", "rained": None}.items():
        begin = document.text.index(words)
        assert document.entity_at(begin, begin + len(words)) == entity


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.conllu", conllu("No marks ."), "has no coreference"),
        ("a.conllu", conllu("Anna/1) left ."), "ends, but none began"),
        ("a.tsv", "Text\tPronoun\n", "no header was found"),
        ("a.tsv", GAP.replace("\t24\t", "\t25\t", 1), "'She' is not at the offset"),
        ("a.tsv", GAP.replace("TRUE", "yes"), "'yes' is no a-coref"),
    ],
)
def test_bad_gold_data(write, name, content, message):
    with pytest.raises(ConfigError, match=message):
        read_gold(write(name, content))


def test_gum_counts_wrong_and_missing_referents(write):
    benchmark = Gum(write("story.conllu", STORY))
    text = benchmark.gold[0].text
    she, empty, anna, school = (
        (text.index(each), text.index(each) + len(each))
        for each in ("She", "It", "Anna Berg", "a school")
    )
    report = benchmark.score([{she: anna, empty: school}])
    assert report.measures["precision"] == 1 / 2
    assert report.measures["coverage"] == 2 / 3
    assert report.measures["anaphoric coverage"] == 1 / 2
    found = [(mistake.kind, mistake.item) for mistake in report.mistakes]
    assert found == [("false", "It = a school"), ("missed", "it = a school")]


def test_gap_scores_a_pipeline(cli, write):
    assert measures(cli("evaluate", "gap", write("gap.tsv", GAP), "--json"))["f1"] == 1


def test_gap_scores_a_file_by_gender(cli, write):
    answers = write("out.tsv", "1\tTRUE\tFALSE\n2\tTRUE\tTRUE\n3\tTRUE\tFALSE\n")
    done = cli("evaluate", "gap", write("gap.tsv", GAP), "--predictions", answers, "--json")
    report = measures(done)
    assert (report["precision"], report["recall"]) == (1 / 2, 1)
    assert (report["feminine_f1"], report["masculine_f1"]) == (1, 1 / 2)


def test_answering_yes_to_both_names_has_the_known_score(cli, write, data):
    answers = write("out.tsv", "".join(f"development-{n}\tTRUE\tTRUE\n" for n in range(1, 2001)))
    gold = data / "coreference" / "gap-development.tsv"
    report = measures(cli("evaluate", "gap", gold, "--predictions", answers, "--json"))
    assert report["f1"] == pytest.approx(0.620, abs=0.001)


def test_floor_on_a_biography(cli, data):
    """The whole split would take ten times as long."""
    gold = data / "treebank" / "gum" / "dev" / "GUM_bio_emperor.conllu"
    report = measures(cli("evaluate", "gum", gold, "--json"))
    assert report["precision"] >= 0.85
    assert report["coverage"] >= 0.8
