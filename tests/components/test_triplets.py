"""Rusu and others' three algorithms. The parses are model-written, after the paper's text."""

import pytest

import paxflow
from paxflow.typesystem.layer import elements, layer_of, select
from paxflow.typesystem.merge import ensure_type
from paxflow.typesystem.structures import surface_text
from tests.components.test_link_grammar import pytestmark as needs_link_grammar
from tests.support import structures
from tests.support.papers import OBAMA, SQUIRREL

TREE = """(ROOT (S (NP (DT A) (JJ rare) (JJ black) (NN squirrel))
  (VP (VBZ has) (VP (VBN become) (NP (NP (DT a) (JJ regular) (NN visitor))
    (PP (TO to) (NP (DT a) (JJ suburban) (NN garden)))))) (. .)))"""
LINKS = """0 Ds 3, 1 A 3, 2 A 3, 3 Ss 4, 4 PP 5, 5 Ost 8, 6 Ds 8, 7 A 8, 8 Mp 9, 9 Js 12,
  10 Ds 12, 11 A 12"""
MINIPAR = """(
E0 (() fin C * )
1 (A ~ Det 4 det (gov squirrel))
2 (rare ~ A 4 mod (gov squirrel))
3 (black ~ A 4 mod (gov squirrel))
4 (squirrel ~ N 6 s (gov become))
5 (has have have 6 have (gov become))
6 (become ~ V E0 i (gov fin))
E2 (() squirrel N 6 subj (gov become) (antecedent 4))
7 (a ~ Det 9 det (gov visitor))
8 (regular ~ A 9 mod (gov visitor))
9 (visitor ~ N 6 desc (gov become))
10 (to ~ Prep 9 mod (gov visitor))
11 (a ~ Det 13 det (gov garden))
12 (suburban ~ A 13 mod (gov garden))
13 (garden ~ N 10 pcomp-n (gov to))
14 (. ~ U * punc)
)"""


@pytest.fixture
def extract(write):
    def run(name, content, algorithm):
        (cas,) = paxflow.read(write(name, content))
        return paxflow.component("triplets", algorithm=algorithm)(cas)

    return run


@pytest.fixture(scope="module")
def from_library():
    parser, triplets = paxflow.load("link-grammar"), paxflow.component("triplets", algorithm="link")
    return lambda text: triplets.bind(writes={"pas": "RusuPas"})(parser(text))


def assert_is_figure_3(cas, layer="Pas"):
    (triple,), (pas,) = paxflow.triples(cas, layer), select(cas, layer)
    assert structures(cas, layer) == ["squirrel/become/visitor"]
    assert triple.subject.text == "A rare black squirrel"
    assert triple.predicate.text == "has become"
    assert triple.object.text == "a regular visitor to a suburban garden"
    (garden,) = elements(pas.object.attributes)
    assert (garden.head.get_covered_text(), garden.preposition) == ("garden", "to")
    assert surface_text(elements(garden.tokens), cas.sofa_string) == "a suburban garden"
    assert triple.arguments == ()


def test_the_squirrel_from_its_tree(extract):
    assert_is_figure_3(extract("a.mrg", TREE, "treebank"))


def test_the_squirrel_from_its_linkage():
    cas = paxflow.component("tokenizer")(paxflow.load("convert")(SQUIRREL))
    ensure_type(cas.typesystem, "paxflow.type.Link")
    tokens, layer = select(cas, "Token"), layer_of(cas, "paxflow.type.Link")
    for first, label, last in map(str.split, LINKS.split(",")):
        left, right = tokens[int(first)], tokens[int(last)]
        layer.add(left.begin, right.end, label=label, left=left, right=right)
    assert_is_figure_3(paxflow.component("triplets", algorithm="link")(cas))


def test_the_squirrel_from_minipar_has_the_pcomp_as_its_object(extract):
    (triple,) = paxflow.triples(extract("a.minipar", MINIPAR, "minipar"))
    assert (triple.subject.text, triple.predicate.head) == ("A rare black squirrel", "become")
    assert (triple.object.preposition, triple.object.text) == ("to", "a suburban garden")
    assert triple.predicate.text == "has become a regular visitor"


@pytest.mark.parametrize(
    ("tree", "expected"),
    [
        # The subject is the first noun, and the predicate the deepest verb.
        (
            "(S (NP (NNP Dr) (NNP Lee)) (VP (MD will) (RB not) (VP (VB meet) (NP (NNP Ann)))))",
            ["Dr/meet/Ann/not"],
        ),
        ("(S (NP (NN soup)) (VP (VBZ is) (ADJP (RB very) (JJ cold))))", ["soup/be/cold"]),
        ("(S (NP (NNS ants)) (VP (VBP live) (PP (IN in) (NP (NNS hills)))))", ["ants/live/hills"]),
        (
            "(S (NP (NN tea)) (VP (VBD was) (VP (VBN made) (PP (IN by) (NP (NNP Ann))))))",
            ["Ann/made/tea"],
        ),
        ("(S (NP (PRP She)) (VP (VBZ sees) (NP (NNS ants))))", []),
        ("(S (NP (NNS ants)) (VP (VBP sleep)))", []),
    ],
)
def test_trees(extract, tree, expected):
    assert structures(extract("a.mrg", tree, "treebank")) == expected


@needs_link_grammar
def test_the_squirrel_from_the_library(from_library):
    assert_is_figure_3(from_library(SQUIRREL), "RusuPas")


@needs_link_grammar
@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        (OBAMA, ["Obama/meet/Lama/not"]),
        (
            "The squirrel and the elephant are in the garden.",
            ["squirrel/be/garden", "elephant/be/garden"],
        ),
        ("Anna turned off the light.", ["Anna/turn off/light"]),
        ("Anna buys a car and a house.", ["Anna/buy/car", "Anna/buy/house"]),
    ],
)
def test_linkages(from_library, sentence, expected):
    assert structures(from_library(sentence), "RusuPas") == expected


def test_the_check_asks_only_for_the_chosen_parse(cli, write):
    steps = (
        "inputs: [Token, Sentence, Constituent]\nsteps: [{use: triplets, with: {algorithm: %s}}]"
    )
    assert cli("check", write("trees.yaml", steps % "treebank")).status == 0
    assert "it reads Link" in cli("check", write("links.yaml", steps % "link")).err
