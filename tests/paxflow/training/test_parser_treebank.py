"""What `paxflow train parser` does before it needs PyTorch."""

from random import Random

import pytest

from paxflow.training.parser import augmentation
from paxflow.training.parser.treebank import read_trees
from tests.support.trees import conllu, is_tree

FIRM = (
    "The/the/DET/DT/5/det state/state/NOUN/NN/4/compound+ -/-/PUNCT/HYPH/2/punct+ "
    "owned/own/VERB/VBN/5/amod firm/firm/NOUN/NN/7/nsubj:pass was/be/AUX/VBD/7/aux:pass "
    "sold/sell/VERB/VBN/0/root in/in/ADP/IN/9/case May/May/PROPN/NNP/7/obl+ ././PUNCT/./7/punct"
)
DOGS = conllu("Dogs/dog/NOUN/NNS/2/nsubj bark/bark/VERB/VBP/0/root")


@pytest.mark.parametrize(
    ("rewrite", "words", "heads"),
    [
        ("unsplit_hyphens", "The state-owned firm was sold in May .", "33550755"),
        ("no_final_stop", "The state - owned firm was sold in May", "542577097"),
        ("headline", "State - owned firm sold in May", "3145075"),
        ("title_case", "The State - Owned Firm Was Sold in May", "542577097"),
        ("title_case_headline", "State - Owned Firm Sold In May", "3145075"),
        ("capitals", "THE STATE - OWNED FIRM WAS SOLD IN MAY .", "5425770977"),
        ("lower_case", "the state - owned firm was sold in may .", "5425770977"),
    ],
)
def test_rewrites(write, rewrite, words, heads):
    (tree,) = read_trees(write("a.conllu", conllu(FIRM)))
    rewritten = getattr(augmentation, rewrite)(tree)
    assert " ".join(word.form for word in rewritten) == words
    assert "".join(str(word.head) for word in rewritten) == heads


def test_rewritten_sentences_are_still_trees(data):
    trees, random = read_trees(data / "ud-ewt" / "dev.conllu"), Random(0)
    rewritten = [augmentation.augmented(tree, random) for tree in trees]
    assert all(is_tree([word.head for word in tree]) for tree in rewritten)
    assert 0.1 < sum(map(list.__ne__, trees, rewritten)) / len(trees) < 0.3


def test_ranges_empty_nodes_and_typos_teach_nothing(write):
    first, second = DOGS.replace("NNS\t_", "NNS\tTypo=Yes").replace("root", "ROOT").split("\n")[:2]
    blank = "\t_" * 8
    lines = ["# text = Dogsbark", f"1-2\tDogsbark{blank}", first, f"1.1\tdo{blank}", second]
    (tree,) = read_trees(write("bank/part/a.conllu", "\n".join(lines)).parents[1])
    assert [(w.lemma, w.head, w.relation) for w in tree] == [
        (None, 2, "nsubj"),
        ("bark", 0, "root"),
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_treebank_saved_on_windows(write, encoding):
    saved = write("b.conllu", DOGS.replace("\n", "\r\n").encode(encoding))
    assert read_trees(saved) == read_trees(write("a.conllu", DOGS))


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (DOGS + DOGS.replace("0\troot", "1\tdep"), "", "a.conllu:4: the heads make no tree"),
        (DOGS.replace("2\tnsubj", "0\tnsubj"), "", "one root"),
        (DOGS.replace("2\tnsubj", "3\tnsubj"), "", "a HEAD in its sentence"),
        (DOGS.replace("nsubj", "_"), "", "DEPREL"),
        (DOGS.rstrip() + "\n" + DOGS, "", "blank line after each sentence"),
        ("# only a comment", "", "no sentences"),
        ("Dogs bark.", "", "too few columns"),
        (DOGS, "--model a.conllu", "no parser's model"),
        (DOGS, "--model a --encoder .", "just one"),
        (DOGS, "--encoder bert", "is no folder"),
        (DOGS, "--minutes nan", "a positive number"),
        (DOGS, "--trees . -o a.conllu", "overwrite its input"),
        (DOGS, "-o begun.onnx", "Add --resume"),
    ],
)
def test_wrong_training(cli, write, content, options, message):
    write("a.conllu", content)
    write("begun.onnx.checkpoint", "")
    done = cli("train", "parser", "--trees", "a.conllu", "-o", "m.onnx", *options.split())
    assert (done.status, message in done.err) == (2, True), done.err
