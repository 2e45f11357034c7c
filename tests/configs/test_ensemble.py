"""The shipped pipelines with their real parsers, and `paxflow train vote`."""

import json
import shlex

import pytest

import paxflow
from tests.components.test_link_grammar import pytestmark  # noqa: F401
from tests.support import rows, structures
from tests.support.papers import EXPECTED, OBAMA, each_paper_sentence, verb_structures
from tests.test_docs import blocks

PAGE = "docs/ensemble.md"
NO_STANZA = ("--set", "stanza.folder=nowhere")
TWO_VOTERS = """
steps:
  - use: tokenizer
  - use: spacy
  - {use: pax, writes: {pas: SpacyPas}}
  - {use: rules, writes: {dependencies: RulesDependency}}
  - {id: pax-rules, use: pax, reads: {dependencies: RulesDependency}, writes: {pas: RulesPas}}
  - {use: vote, reads: {candidates: [SpacyPas, RulesPas]}}
"""


@pytest.fixture(scope="module")
def ensemble():
    return paxflow.load("ensemble", {"stanza.folder": "nowhere"})


@each_paper_sentence
def test_every_voter_and_the_vote_on_the_papers_sentences(ensemble, sentence):
    cas = ensemble(sentence)
    for layer in ("BiaffinePas", "SpacyPas", "RulesPas", "SiftPas", "LinkPas", "Pas"):
        assert (layer, verb_structures(cas, layer)) == (layer, EXPECTED[sentence])
    verbs = [triple for triple in paxflow.triples(cas) if triple.kind == "clause"]
    parsers = "biaffine", "link-grammar", "rules", "sift", "spacy"
    assert {triple.source for triple in verbs} == {parsers}


@pytest.mark.parametrize("name", ["spacy", "rules"])
def test_a_single_parsers_pipeline(name):
    assert verb_structures(paxflow.load(name)(OBAMA)) == EXPECTED[OBAMA]


def test_a_stored_document_can_be_voted_on_again(ensemble, write):
    cas = ensemble(OBAMA)
    (stored,) = paxflow.read(write("a.json", paxflow.export(cas, "json-cas")))
    vote = paxflow.component("vote", existing="replace")
    vote.bind(reads={"candidates": ["LinkPas", "SiftPas", "RulesPas", "SpacyPas", "BiaffinePas"]})(
        stored
    )
    expected, found = (
        [(t.source, t.confidence) for t in paxflow.triples(c)] for c in (cas, stored)
    )
    assert (structures(stored), found) == (structures(cas), expected)


def test_the_manual_shows_a_real_comparison(cli):
    command, _, output = blocks(PAGE, "console")[0].partition("\n")
    done = cli(*shlex.split(command)[2:], *NO_STANZA)
    assert done.out.strip() == output.strip()
    assert done.err.count("is skipped") == 1


def test_the_manuals_pipelines(cli, write):
    for number, steps in enumerate(blocks(PAGE, "yaml")):
        done = cli("run", "--text", OBAMA, "-c", write(f"{number}.yaml", steps), "-f", "jsonl")
        verbs = [row for row in rows(done.out) if row["kind"] == "clause"]
        assert [(row["object"]["head"], row["negated"]) for row in verbs] == [("Lama", True)]


def test_training_follows_the_users_gold(cli, write):
    """This user's gold has no use for what verbs without an object say."""
    people = ["Anna", "Ben", "Clara", "David", "Emma", "Frank", "Grace", "Henry"]
    things = ["car", "house", "boat", "piano", "horse", "table"]
    lines = [f"{p} bought a {t} and {p} smiled.,{p},buy,{t}" for p in people for t in things]
    gold = write("gold.csv", "\n".join(["sentence,subject,verb,object", *lines]))
    config = write("two.yaml", TWO_VOTERS)
    done = cli("train", "vote", "table", gold, "-c", config, "-o", "mine.json")
    assert done.status == 0, done.err
    scores = {line.split()[0]: line.split()[-1] for line in done.out.splitlines()[2:]}
    assert scores == {"SpacyPas": "0.667", "RulesPas": "0.667", "vote,": "1.000"}
    text = "Lena bought a lamp and Lena smiled."
    assert structures(paxflow.load(config)(text)) == ["Lena/buy/lamp", "Lena/smile/-"]
    assert structures(paxflow.load(config, {"vote.weights": "mine.json"})(text)) == [
        "Lena/buy/lamp"
    ]


def test_training_afresh_on_a_treebank(cli, write, tmp_path):
    words = ["Anna Anna PROPN NNP _ 2 nsubj", "sings sing VERB VBZ _ 0 root"]
    tree = "".join(f"{n} {word} _ _\n".replace(" ", "\t") for n, word in enumerate(words, 1))
    config, gold = write("two.yaml", TWO_VOTERS), write("gold.conllu", tree)
    done = cli("train", "vote", "treebank", gold, "-c", config, "-o", "mine.json", "--fresh")
    assert done.status == 0, done.err
    confidence = json.loads((tmp_path / "mine.json").read_text())["confidence"]
    assert confidence["bias"] > 0
    assert not any("@sift" in name for name in confidence)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("gold.csv -o w.json", "needs its kind before it"),
        ("tabel gold.csv -o w.json", "Did you mean 'table'?"),
        ("table gold.csv -o missing/w.json", "a folder that exists"),
        ("table gold.csv -o gold.csv", "overwrite its input"),
        ("table gold.csv -o w.json -c default", "has no `vote` step"),
        ("table gold.csv -o w.json -c two.yaml", "nothing to learn"),
        ("treebank unparsed.conllu -o w.json -c two.yaml", "unparsed.conllu:1: a word has no head"),
    ],
)
def test_wrong_training(cli, write, tmp_path, arguments, message):
    write("two.yaml", TWO_VOTERS)
    write("gold.csv", "sentence,subject,verb,object\nHello.,,,")
    write("unparsed.conllu", "1\tHello" + "\t_" * 8)
    done = cli("train", "vote", *arguments.split())
    assert (done.status, message in done.err) == (2, True), done.err
    assert not (tmp_path / "w.json").exists()


@pytest.mark.parametrize(
    ("kind", "gold"),
    [
        ("carb", '"Zoë sold cars ."\t"sold"\t"Zoë"\t"cars"'),
        ("table", "sentence,subject,verb,object\nZoë sold cars .,Zoe\u0308,sell,cars"),
    ],
    ids=["quoted cells", "decomposed accents"],
)
def test_gold_as_other_programs_save_it(cli, write, kind, gold):
    (report,) = json.loads(cli("evaluate", kind, write("gold.txt", gold), "--json").out).values()
    assert report.get("strict_f1", report["f1"]) == 1
