import pytest

import paxflow
from paxflow.typesystem.layer import select
from tests.support import structures, texts

CONLLU = """\
# newdoc id = d1
# text = Anna can't, Ben can.
1 Anna Anna PROPN NNP Number=Sing 2 nsubj 2:nsubj _
2-3 can't _ _ _ _ _ _ _ SpaceAfter=No
2 ca can AUX MD _ 0 root 0:root _
3 n't not PART RB _ 2 advmod 2:advmod _
4 , , PUNCT , _ 6 punct 6:punct _
5 Ben Ben PROPN NNP _ 6 nsubj 6:nsubj|6.1:nsubj Note=x
6 can can AUX MD _ 2 conj 2:conj SpaceAfter=No
6.1 go go VERB VB _ _ _ 2:conj _
7 . . PUNCT . _ 2 punct 2:punct _

# newpar
1 Cats cat NOUN _ _ 4 obj _ _
2-3 won't _ _ _ _ _ _ _ _
2 will will AUX _ _ 4 aux _ _
3 not not PART _ _ 4 advmod _ _
4 chase chase VERB _ _ 0 root _ _
5 dogs dog NOUN _ _ 4 nsubj _ _

"""
CONLLU = "".join(
    line if line.startswith("#") else line.replace(" ", "\t") for line in CONLLU.splitlines(True)
)


def read(path):
    (cas,) = paxflow.read(path)
    return cas


def test_words_get_their_place_in_the_rebuilt_text(write):
    cas = read(write("a.txt", CONLLU))
    assert cas.sofa_string == "Anna can't, Ben can.\n\nCats won't chase dogs"
    assert texts(cas, "Token")[1:3] == ["ca", "n't"]
    shared = [(t.get_covered_text(), t.form.value, t.order) for t in select(cas, "Token")[8:10]]
    assert shared == [("won't", "will", 0), ("won't", "not", 1)]
    assert sum(arc.flavor == "enhanced" for arc in cas.select("Dependency")) == 7


def test_structures_come_from_the_files_own_trees(write, pipeline):
    assert structures(pipeline(read(write("a.conllu", CONLLU))))[-1] == "dogs/chase/Cats/not"


def test_nothing_is_lost_on_a_detour_through_xmi(cli, write):
    cli("run", write("a.conllu", CONLLU.replace("\n", "\r\n")), "-o", "out")
    assert cli("run", "out", "-c", "convert", "-f", "conllu").out == CONLLU


@pytest.mark.parametrize("name", ["ud-ewt/dev.conllu", "treebank/gum/dev/GUM_bio_byron.conllu"])
def test_a_treebank_comes_out_as_it_went_in(data, name):
    written = paxflow.export(read(data / name), "conllu")
    assert written.split("\n") == (data / name).read_text(encoding="utf-8").split("\n")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\tNote=x", "", "a.conllu:8: it has 9 columns"),
        ("6\tpunct\t6", "9\tpunct\t6", "a.conllu:7: its head 9 is no word"),
        ("2-3\twon't", "2-9\twon't", "a multi-word token lacks some words"),
    ],
)
def test_a_bad_sentence_keeps_its_words_and_spoils_no_other(write, caplog, old, new, message):
    whole = read(write("whole.conllu", CONLLU))
    cas = read(write("a.conllu", CONLLU.replace(old, new)))
    assert message in caplog.text
    assert len(select(cas, "Token")) == len(select(whole, "Token"))
    parsed = [bool(cas.select_covered("Dependency", each)) for each in select(cas, "Sentence")]
    assert sorted(parsed) == [False, True]


def test_a_file_with_no_sound_sentence_is_refused(write):
    with pytest.raises(paxflow.DocumentError, match=r"a\.conllu:1: it has 2 columns"):
        read(write("a.conllu", "1\tDogs\n\n1\tCats\n"))


@pytest.mark.parametrize(
    ("old", "new"), [("\t", "    "), ("\t", " "), ("\t_\t", "\t_   "), ("\n\n#", "\n#")]
)
def test_careless_spacing_changes_nothing(write, caplog, old, new):
    cas = read(write("a.conllu", CONLLU.replace(old, new)))
    assert (paxflow.export(cas, "conllu"), caplog.text) == (CONLLU, "")
