"""In a file of parses, one bad sentence spoils no other."""

import pytest

import paxflow
from tests.support import structures, texts

RASP = """(|Anna| |left|) 1 ; (-8.1)
gr-list: 1
(|ncsubj| |leave+ed:2_VVD| |Anna:1_NP1| _)

"""
STANFORD = "nsubj(left-2, Anna-1)\nroot(ROOT-0, left-2)\n\n"
MINIPAR = "(\n1\t(Anna\t~ N\t2\ts)\n2\t(left\tleave V\t*\t)\n)\n"
PENN = "(S (NP (NNP Anna))\n  (VP (VBD left)))\n"


def read(write, format_, content):
    return next(paxflow.read(write("a", content), format=format_))


@pytest.mark.parametrize(
    ("format_", "sound", "old", "new", "line"),
    [
        ("rasp", RASP, "_NP1| _)", "_NP", 7),
        ("rasp", RASP, "leave+ed:2", "go+ed:90", 7),
        ("stanford", STANFORD, "Anna-1)", "Anna-1", 4),
        ("minipar", MINIPAR, "\t2\ts", "\t9\ts", 6),
        ("minipar", MINIPAR, "\n)\n", "\n", 5),
        ("minipar", MINIPAR, "N\t2\ts)", "", 6),
        ("penn", PENN, ")))", "))", 3),
        ("penn", PENN, ")))", "))))", 4),
    ],
    ids=lambda value: str(value)[:8],
)
def test_it_is_left_to_the_pipeline(write, pipeline, caplog, format_, sound, old, new, line):
    cas = read(write, format_, sound + sound.replace(old, new) + sound)
    assert f"a:{line}: " in caplog.text
    assert texts(cas, "Sentence") == ["Anna left"] * 3
    parse = cas.select("Constituent" if format_ == "penn" else "Dependency")
    assert {cas.sofa_string.count("\n", 0, each.begin) for each in parse} == {0, 2}
    assert structures(pipeline(cas)) == ["Anna/leave/-"] * 3


def test_a_malformed_set_of_supple_terms_is_left_out(write, pipeline, caplog):
    sound = "semantics 0 9\nleave(e1)\nlsubj(e1,e2)\nname(e2,'Anna')\n"
    cas = pipeline(read(write, "supple", sound.replace("e1,e2)", "e1,") + sound))
    assert (structures(cas), "a:3: " in caplog.text) == (["Anna/leave/-"], True)


@pytest.mark.parametrize("end", [".", ", sadly ."], ids=["past the end", "onto other words"])
def test_rasp_counts_quotation_marks_that_it_does_not_print(write, caplog, end):
    content = f"""(|Ben| |went| |,| |said| |Carl| {end}) 1 ; (-12.3)
        (|ncsubj| |say+ed:6_VVD| |Carl:7_NP1| |inv|)
        (|ccomp| _ |say+ed:6_VVD| |go+ed:3_VVD|)
        (|ncsubj| |go+ed:3_VVD| |Ben:2_NP1| _)"""
    arcs = read(write, "rasp", content).select("Dependency")
    pairs = {(arc.Governor.get_covered_text(), arc.get_covered_text()) for arc in arcs}
    assert pairs == {("went", "Ben"), ("said", "went"), ("said", "said"), ("said", "Carl")}
    assert caplog.text == ""
