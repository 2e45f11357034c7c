"""The rule language: the rules printed in Hagège and Roux's paper, and our additions."""

import itertools
import logging
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import paxflow
from paxflow.typesystem import names
from paxflow.typesystem.layer import layer_of, select
from paxflow.typesystem.merge import standard_typesystem
from tests.support import texts, with_tree

CHUNKS = """
tag DT : det.  tag NN NNS PRP : noun.  tag JJ : adj.  tag VB VBP MD : verb.
tag IN : prep.  tag CC : cc.
1> NP = (det), adj*, noun+.
1> FV = verb+.
2> PP = prep, NP.
"""
DEFINE = "The/DT chunking/NN rules=rule/NNS define/VBP and/CC produce/VBP a/DT chunk/NN tree/NN"
DEAL = "He/PRP will/MD deal/VB in/IN the/DT future/NN with/IN other/JJ countries=country/NNS"
ATTACHMENT = """
Rule 1
| NP{?*,#1[last]};PP{?*,#1[last]},
  ?*[verb:~],
  PP{?*,NP{?*,#2[last]}}
|
MODIF(#1,#2)

Rule 2
| ?[verb]{?*,#1[last]},
  ?*[verb:~],
  PP{?*, NP{?*,#2[last]}}
|
MODIF(#1,#2)
"""


def tagged(words):
    cas = with_tree(" ".join(f"{word}/0/root" for word in words.split()), standard_typesystem())
    for arc in select(cas, "Dependency"):
        cas.remove(arc)
    return cas


def links(cas, layer="Dependency"):
    return {
        f"{arc.DependencyType}({arc.Governor.get_covered_text()},{arc.get_covered_text()})"
        for arc in select(cas, layer)
        if arc.Governor is not arc.Dependent
    }


@pytest.fixture
def apply(write):
    def run(grammar, words, **parameters):
        rules = paxflow.component("rules", grammar=write("g.xip", grammar), **parameters)
        return rules(tagged(words) if isinstance(words, str) else words)

    return run


def test_the_papers_three_stages(apply):
    grammar = """
        | NP{?*, noun#1}, FV{verb#2}| SUBJ(#2,#1)
        | FV{verb#1}, cc, FV{verb#2} | VCOORD(#1,#2)
        If (SUBJ(#2_VERB,#1_NOUN)
            &VCOORD(#2_VERB,#3_VERB))
            SUBJ(#3,#1)
    """
    cas = apply(CHUNKS + grammar, DEFINE)
    assert texts(cas, "Chunk") == ["The chunking rules", "define", "produce", "a chunk tree"]
    assert links(cas) == {"SUBJ(define,rules)", "VCOORD(define,produce)", "SUBJ(produce,rules)"}
    assert [a.flavor for a in select(cas, "Dependency") if a.DependencyType == "SUBJ"] == [
        "basic",
        "enhanced",
    ]


@pytest.mark.parametrize(
    ("before", "subject"), [("", "rules"), ("| FV#2, NP#1 | SUBJ(#2,#1)", "tree")]
)
def test_the_papers_incremental_subject(apply, before, subject):
    rule = "| NP{?*, noun#1}, FV{verb#2}|\nif (~SUBJ(#2,?))\nSUBJ(#2,#1)"
    cas = apply(f"{CHUNKS}{before}\n{rule}", "rules/NNS define/VBP tree/NN")
    assert links(cas) == {f"SUBJ(define,{subject})"}


@pytest.mark.parametrize(
    ("rule", "left"),
    [
        ("if (^SUBJ[post](#1,#2) & SUBJ[pre](#1,#3)) ~.", set()),
        ("if (^SUBJ[post](#1,#2) & SUBJ[pre](#1,#3))\nOBJECT(#1,#2).", {"OBJECT(define,tree)"}),
    ],
)
def test_the_papers_deletion_and_modification(apply, rule, left):
    both = "| NP#1, FV#2, NP#3 | SUBJ[pre](#2,#1), SUBJ[post](#2,#3)\n"
    cas = apply(CHUNKS + both + rule, "rules/NNS define/VBP tree/NN")
    assert links(cas) == {"SUBJ:pre(define,rules)", *left}


def test_the_papers_over_generation(apply):
    expected = {"MODIF(future,countries)", "MODIF(deal,future)", "MODIF(deal,countries)"}
    assert links(apply(CHUNKS + ATTACHMENT, DEAL)) == expected


@pytest.mark.parametrize(("entry", "stays"), [("", False), ("word future : [souscat:with].", True)])
def test_the_papers_filter(apply, write, entry, stays):
    write("g.lex", f"lemma deal with : [souscat:with].\n{entry}")
    constraint = """
        include "g.lex".
        | PP{prep#1, NP#2} | PREPD(#2,#1)
        if (
        MODIF(#1[verb],#2) &
        ^MODIF(#3[verb:~],#2) &
        PREPD(#2,#4) &
        #4[souscat]:#1[souscat] &
        #4[souscat]~:#3[souscat]
        )
        ~
    """
    found = links(apply(CHUNKS + ATTACHMENT + constraint, DEAL))
    assert {"MODIF(deal,future)", "MODIF(deal,countries)"} <= found
    assert ("MODIF(future,countries)" in found) == stays


def test_disambiguation_keeps_one_category(apply):
    grammar = (
        'word run : noun.\ntag VB : verb.\nnoun, verb = |"a"| noun.\n1> V = verb.\n1> N = noun.'
    )
    chunks = select(apply(grammar, "run/VB a/DT run/VB"), "Chunk")
    assert [chunk.chunkValue for chunk in chunks] == ["V", "N"]


def test_a_chunk_has_its_heads_features_and_may_be_given_more(apply):
    grammar = """
        tag NN : noun.
        1> N = "a", noun#0, noun.
        | N#1 | #1[seen]
        | ?#1[seen] | @Hit(#1, word=#1[word], head=&#1, n=2, ok=true)
    """
    (hit,) = select(apply(grammar, "a/DT b/NN c/NN"), "Hit")
    assert (hit.get_covered_text(), hit.word, hit.head.begin, hit.n, hit.ok) == (
        "a b c",
        "b",
        2,
        2,
        True,
    )


def test_annotations_of_any_type_are_matched_whole(apply):
    cas = tagged("Acme/NN Corp/NN bought/VB Globex/NN")
    for begin, end, value in ((0, 9, "ORG"), (17, 23, "PERSON")):
        layer_of(cas, names.NAMED_ENTITY).add(begin, end, value=value)
    apply('| @NamedEntity#1[value:ORG], "bought" | @Buyer(#1)', cas)
    assert texts(cas, "Buyer") == ["Acme Corp"]


def test_another_parsers_dependencies_can_be_rewritten(write):
    cas = with_tree("It/PRP/2/nsubj:pass fell/VBD/0/root", standard_typesystem())
    grammar = write("g.xip", "use dependencies.\nif (^NSUBJ[pass](#1,#2)) PATIENT(#1,#2)")
    paxflow.component("rules", grammar=grammar).bind(writes={"dependencies": "Mine"})(cas)
    assert (links(cas, "Mine"), links(cas)) == ({"PATIENT(fell,It)"}, {"nsubj:pass(fell,It)"})


def test_the_trace_names_each_rule(apply, caplog):
    caplog.set_level(logging.INFO)
    apply(CHUNKS + ATTACHMENT + "if (^MODIF(#1[noun],?)) ~", DEAL, trace=True)
    assert "g.xip:4 + NP{the future}" in caplog.text
    assert "g.xip:8 (1) + MODIF(future,countries)" in caplog.text
    assert "g.xip:21 - MODIF(future,countries)" in caplog.text


@pytest.mark.parametrize(
    "rule",
    [
        "| " + ", ?*, ".join(f"#{n}" for n in range(1, 12)) + " | A(#1,#2)",
        "| #1, ?*, #2 | A(#1,#2)\nif ("
        + " & ".join(f"A(#{n},#{n + 20})" for n in range(9))
        + ") B(#1,#2)",
    ],
    ids=["pattern", "condition"],
)
def test_a_rule_with_too_many_matches_is_cut_short(apply, caplog, rule):
    cas = apply(f"{rule}\n| #1[first] | @Reached(#1)", "a/DT " * 60)
    assert "was cut short" in caplog.text
    assert texts(cas, "Reached") == ["a"]


def test_nested_repetition_needs_no_backtracking(apply, caplog):
    assert texts(apply('| (("a"*, "a"*)*)*, "b"#1 | @Hit(#1)', "a/DT " * 60), "Hit") == []
    assert caplog.text == ""


PATTERNS = st.recursive(
    st.sampled_from([('"a"', "a"), ('"b"', "b"), ("?", ".")]),
    lambda inner: st.one_of(
        st.builds(lambda x, y: (f"{x[0]}, {y[0]}", x[1] + y[1]), inner, inner),
        st.builds(
            lambda x, r: (f"({x[0]}){r}", f"({x[1]}){r or '?'}"),
            inner,
            st.sampled_from(["", "*", "+"]),
        ),
    ),
    max_leaves=5,
)


@given(PATTERNS, st.text("ab", min_size=1, max_size=7))
def test_patterns_match_what_regular_expressions_match(tmp_path_factory, pattern, letters):
    path = tmp_path_factory.mktemp("grammar") / "g.xip"
    path.write_text(f"| #1, {pattern[0]}, #2 | @Hit(#1, #2)")
    cas = paxflow.component("rules", grammar=path)(tagged(" ".join(f"{c}/X" for c in letters)))
    pairs = itertools.combinations(range(len(letters)), 2)
    expected = [(a, b) for a, b in pairs if re.fullmatch(pattern[1], letters[a + 1 : b])]
    assert [(hit.begin // 2, hit.end // 2) for hit in select(cas, "Hit")] == expected


@pytest.mark.parametrize(
    ("grammar", "message"),
    [
        ("1> NP = det noun.", "g.xip:1:13: found 'noun', but expected one of: "),
        ("\n| NP#1, FV#2 | SUBJ(#2,#1", "g.xip:2:24: the file ends, but expected one of: ')'"),
        ("| NP#1 | SUBJ(#2,#1)", "g.xip:1:15: nothing gives #2 a node"),
        ("| noun*#1 | @A(#1)", "g.xip:1:7: a variable names one node"),
        ("if (SUBJ(#1,#2)) ~", "g.xip:1:1: there is nothing to delete"),
        ("| #1 | @A(begin=#1)", "g.xip:1:11: 'begin' cannot be the name of a feature"),
        ('include "nope.xip".', "g.xip:1:1: there is no file"),
        ("| @Nothing#1 | @A(#1)", "no earlier step writes that layer"),
        ("| " + "(" * 300 + "a" + ")" * 300 + " | A(#1,#2)", "nests too deeply"),
    ],
    ids=lambda value: value[:25],
)
def test_errors_name_the_place_and_what_was_expected(cli, write, grammar, message):
    write("g.xip", grammar)
    done = cli(
        "check", write("p.yaml", "steps: [{use: tokenizer}, {use: rules, with: {grammar: g.xip}}]")
    )
    assert done.status == 2
    assert message in done.err
