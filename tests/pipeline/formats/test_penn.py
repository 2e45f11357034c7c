"""Penn trees: the reader, the adapter, and the ports that take constituents."""

import re

import cassis
import pytest

import paxflow
from paxflow.pipeline.errors import ConfigError, DocumentError
from paxflow.pipeline.formats.parses.penn import PennReader
from paxflow.pipeline.formats.reader import ReadOptions, Source
from paxflow.pipeline.running.inputs.detection import detect
from paxflow.typesystem import names
from paxflow.typesystem.layer import select
from tests.support import ROOT, load_in_java, rows, structures, texts

SAMPLE = ROOT / "tests" / "parses" / "sample.mrg"
TREES = (ROOT / "tests" / "parses" / "trees.tsv").read_text(encoding="utf-8").splitlines()
CASES = [line.split("\t") for line in TREES if not line.startswith("#")]
ONLY_PAX = "inputs: [Token, Sentence, Constituent]\nsteps:\n  - use: pax\n"


def read(content, pipeline):
    return PennReader(ReadOptions(), pipeline.typesystem).read(Source("t.mrg", content, "penn"))


@pytest.mark.parametrize("function_tags", [True, False])
@pytest.mark.parametrize(("expected", "tree"), CASES, ids=[expected for expected, _ in CASES])
def test_constructions(pipeline, expected, tree, function_tags):
    tree = tree if function_tags else re.sub(r"(?<=\()([A-Z]+)-\S+", r"\1", tree)
    assert sorted(structures(pipeline(read(tree, pipeline)))) == sorted(expected.split(";"))


@pytest.mark.parametrize(
    ("expected", "tree"),
    [
        (
            "We/enjoy/reading;We/read/it",
            "(S (NP (PRP We)) (VP (VBD enjoyed) (VP (VBG reading) (NP (PRP it)))))",
        ),
        (
            "Holly/be/owner;Holly/sing/-",
            "(S (NP (NNP Holly)) (, ,) (NP (DT the) (NN owner)) (, ,) (VP (VBZ sings)))",
        ),
        (
            "she/write/song",
            "(NP (NP (DT a) (NN song)) (SBAR (IN that) (S (NP (PRP she)) (VP (VBD wrote)))))",
        ),
        (
            "she/write/-",
            "(NP (NP (DT the) (NN fact)) (SBAR (IN that) (S (NP (PRP she)) (VP (VBD wrote)))))",
        ),
        (
            "Cats/eat/food;we/buy/food",
            """(S (NP (NNS Cats)) (VP (VBP eat) (NP (DT the) (NN food))
            (SBAR (S (NP (PRP we)) (VP (VBP buy))))))""",
        ),
        (
            "raid/begin/-",
            "(S (NP (NP (DT The) (NNP US)) (NP (NN raid))) (VP (VBD began)))",
        ),
    ],
)
def test_shapes_that_parsers_give_and_treebanks_do_not(pipeline, expected, tree):
    assert sorted(structures(pipeline(read(tree, pipeline)))) == sorted(expected.split(";"))


def test_traces_and_mark_up_leave_no_words(pipeline):
    cas = read(SAMPLE.read_text(), pipeline)
    assert texts(cas, "Sentence") == [
        "The treaty wasn't signed by the rich queen (1/5).",
        "Anna and Ben buy a car.",
    ]
    agent = next(each for each in select(cas, "Constituent") if each.syntacticFunction == "LGS")
    assert (agent.constituentType, agent.parent.constituentType) == ("NP", "PP")
    assert [token.pos.PosValue for token in agent.children.elements] == ["DT", "JJ", "NN"]
    assert "(NP (-NONE- *-1))" in select(cas, "PennTree")[0].PennTree


def test_the_default_pipeline_adds_lemmas_and_no_second_parse(pipeline):
    cas = pipeline(read(SAMPLE.read_text(), pipeline))
    assert not select(cas, names.DEPENDENCY)
    assert len(select(cas, "Lemma")) == len(select(cas, "Token"))
    assert "the rich queen" in texts(cas, "NounPhrase")
    assert texts(cas, "Negation") == ["n't"]
    assert {tuple(pas.source.elements) for pas in select(cas, "Pas")} == {("penn",)}


def test_a_stored_tree_gives_the_same_structures(cli):
    direct = rows(cli("run", SAMPLE, "-f", "jsonl").out)
    assert cli("run", SAMPLE, "-c", "convert", "-o", "out").status == 0
    stored = rows(cli("run", "out/sample.mrg.xmi", "-f", "jsonl").out)
    assert len(direct) == 4
    assert [row | {"document": ""} for row in stored] == [row | {"document": ""} for row in direct]


def test_java_loads_the_constituents(cli, tmp_path):
    assert cli("run", SAMPLE, "-o", "out").status == 0
    seen = load_in_java(tmp_path / "out/TypeSystem.xml", tmp_path / "out/sample.mrg.xmi")
    assert any(type_.endswith("Constituent") and text == "buy a car" for type_, text in seen)


def test_a_parser_with_a_layer_of_its_own_still_parses(pipeline, write):
    steps = """steps:
      - {use: tokenizer}
      - {use: spacy, writes: {dependencies: SpacyDependency}}
      - {use: pax, reads: {dependencies: SpacyDependency}}
    """
    own = paxflow.load(write("own.yaml", steps))
    cas = own(read(SAMPLE.read_text(), own))
    assert len(select(cas, "SpacyDependency")) == len(select(cas, "Token"))
    assert {tuple(pas.source.elements) for pas in select(cas, "Pas")} == {("spacy",)}


def test_pax_needs_one_kind_of_parse(write):
    with pytest.raises(ConfigError, match="reads Dependency"):
        paxflow.load(write("none.yaml", ONLY_PAX.replace(", Constituent", "")))


@pytest.mark.parametrize("link", ["parent", "children"])
def test_a_hosts_constituents_need_no_tags(write, link):
    types = cassis.load_dkpro_core_typesystem()
    cas = cassis.Cas(types)
    cas.sofa_string = "Anna is a singer"
    cas.add(types.get_type(names.SENTENCE)(begin=0, end=16))
    for word in re.finditer(r"\S+", cas.sofa_string):
        cas.add(types.get_type(names.TOKEN)(begin=word.start(), end=word.end()))
    spans = [("NP", 8, 16), ("VP", 5, 16), ("NP", 0, 4), ("S", 0, 16), ("ROOT", 0, 16)]
    phrases = [
        types.get_type(names.CONSTITUENT.replace("Constituent", name))(begin=begin, end=end)
        for name, begin, end in spans
    ]
    if link == "parent":
        phrases[3].parent = phrases[4]
    else:
        phrases[4].children = types.get_type(names.FS_ARRAY)(elements=[phrases[3]])
    cas.add_all(phrases)
    assert structures(paxflow.load(write("pax.yaml", ONLY_PAX))(cas)) == ["Anna/be/singer"]


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        ("\n(S (NP (NN a))\n  (VP (VB b)", 2, "lacks 2 closing"),
        ("(S (NN a))\n\n)", 3, "closes nothing"),
        ("(S (NN a))\nplain words", 2, "no tagged word"),
        ("(S " * 501 + "(NN a)" + ")" * 501, 1, "levels deep"),
    ],
)
def test_a_malformed_tree_names_its_line(pipeline, content, line, cause):
    with pytest.raises(DocumentError, match=cause) as raised:
        read(content, pipeline)
    assert raised.value.line == line


def test_the_deepest_tree_allowed_is_analysed(pipeline):
    tree = "(S (NP (PRP We)) (VP (VBD won) " + "(NP " * 498 + "(PRP it)" + ")" * 500
    assert structures(pipeline(read(tree, pipeline))) == ["We/win/it"]


def test_trees_are_told_from_text_with_brackets():
    assert detect("trees.txt", SAMPLE.read_text()) == "penn"
    assert detect("news.txt", "(AP) (NEW YORK) Shares fell.") == "text"
    assert detect("brackets.txt", "(" * 60_000) == "text"


@pytest.mark.parametrize("pattern", ["masc/dev/*.mrg", "craft/*.tree", "gum/dev/*.ptb"])
def test_real_treebanks(data, pipeline, pattern):
    path = min((data / "treebank").glob(pattern))
    cas = pipeline(read(path.read_text(encoding="utf-8"), pipeline))
    assert len(select(cas, "Pas")) > len(select(cas, "Sentence")) / 2
    assert not re.search(r"-LRB-|\*T\*|<TURN>", cas.sofa_string)
