"""The `sift` component with the shipped model, and `-f templates`."""

import json
import re
import shlex
import subprocess
import sys

import pytest

import paxflow
from paxflow.components import sift
from paxflow.components.sift.merging import merge
from paxflow.typesystem import names
from paxflow.typesystem.entities import DESCRIPTOR, ENTITY, ENTITY_RELATION
from paxflow.typesystem.layer import layer_of, select
from tests.support import load_in_java, structures, texts
from tests.test_docs import blocks

NANCE = "Nance, who is also a paid consultant to ABC News, said the crash was an accident."
LAYERS = (names.POS, names.CONSTITUENT, names.NAMED_ENTITY, DESCRIPTOR, ENTITY_RELATION, ENTITY)


@pytest.fixture(scope="module")
def parser():
    return paxflow.load("sift")


@pytest.fixture(scope="module")
def tokenized():
    nothing, tokenizer = paxflow.load("convert"), paxflow.component("tokenizer")
    return lambda text: tokenizer(nothing(text))


def templates(cas):
    return json.loads(paxflow.export(cas, "templates"))


def facts(cas):
    found = templates(cas)
    called = {each["id"]: (each["names"] + each["descriptors"])[0] for each in found["entities"]}
    return {(each["type"], *map(called.get, each["arguments"])) for each in found["relations"]}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "President Barack Obama will not meet the Dalai Lama during his five-day trip to the "
            "U.S. capital.",
            "Obama/meet/Lama/not",
        ),
        ("X and Y buy a car.", "X/buy/car Y/buy/car"),
        ("X buys a car and sells his house.", "X/buy/car X/sell/house"),
        ("X buys a car and a house.", "X/buy/car X/buy/house"),
    ],
)
def test_the_sentences_of_the_pax_paper(parser, text, expected):
    cas = parser(text)
    assert [each for each in structures(cas) if "/be/" not in each] == expected.split()
    assert {tuple(pas.source.elements) for pas in select(cas, "Pas")} == {("sift",)}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (NANCE, {("employee_of", "Nance", "ABC News")}),
        (
            "Donald M. Goldstein, a historian at the University of Pittsburgh, agreed.",
            {("employee_of", "Donald M. Goldstein", "University of Pittsburgh")},
        ),
        (
            "Seattle-based Boeing makes the 747.",
            {("location_of", "Seattle", "Boeing"), ("product_of", "747", "Boeing")},
        ),
        (
            "A spokesman for Microsoft agreed.",
            {("employee_of", "A spokesman for Microsoft", "Microsoft")},
        ),
        ("Jane Smith works for Microsoft.", {("employee_of", "Jane Smith", "Microsoft")}),
        ("Jane Smith does not work for Microsoft.", set()),
        ("Jane Smith no longer works for Microsoft.", set()),
        ("Jane Smith sued Microsoft.", set()),
    ],
)
def test_relations_in_the_shapes_that_it_was_trained_on(parser, text, expected):
    """The training patterns generate near copies of these, so this shows no generalisation."""
    assert facts(parser(text)) == expected


# Model-labelled, in shapes that no pattern of scripts/sift_data/rewording.toml generates.
OTHER_SHAPES = {
    "Boeing's Alan Mulally answered the questions.": "employee_of/Alan Mulally/Boeing",
    "At Microsoft, Jane Smith manages the sales team.": "employee_of/Jane Smith/Microsoft",
    "Maria Lopez, an engineer employed by Siemens, testified.": "employee_of/Maria Lopez/Siemens",
    "Working for Reuters, Peter Hall covered the war.": "employee_of/Peter Hall/Reuters",
    "Jane Smith retired from Microsoft as its treasurer.": "employee_of/Jane Smith/Microsoft",
    "Microsoft, where Jane Smith works, grew quickly.": "employee_of/Jane Smith/Microsoft",
    "Nokia, whose headquarters are in Espoo, cut prices.": "location_of/Espoo/Nokia",
    "Chicago is home to Motorola.": "location_of/Chicago/Motorola",
    "Toronto's Royal Bank raised its rates.": "location_of/Toronto/Royal Bank",
    "Airbus began building the A380 in the spring.": "product_of/A380/Airbus",
    "The Corolla, Toyota's best-selling car, was recalled.": "product_of/Corolla/Toyota",
    "Peter Hall wrote a book about Siemens.": None,
    "Jane Smith flew from Boston to Chicago.": None,
    "Nokia and Motorola compete in Brazil.": None,
    "Maria Lopez owes money to Citibank.": None,
}


def test_relations_in_other_shapes(parser):
    """It generalises poorly: it finds 3 of these 11 relations, though it invents none."""
    found = {(text, "/".join(fact)) for text in OTHER_SHAPES for fact in facts(parser(text))}
    assert found <= set(OTHER_SHAPES.items())
    assert len(found) >= 3


def test_an_entity_gathers_its_mentions_across_sentences(parser):
    text = "Lt. Cmdr. David Edwin Lewis works for NASA. Lewis, who works for NASA, resigned."
    found = templates(parser(text))
    lewis = found["entities"][0]
    assert (lewis["type"], lewis["category"]) == ("PERSON", "PER_MIL")
    assert lewis["names"] == ["David Edwin Lewis", "Lewis"]
    assert [text[begin:end] for begin, end in lewis["mentions"]] == ["Lt. Cmdr.", *lewis["names"]]
    ((arguments, mentions),) = ((r["arguments"], r["mentions"]) for r in found["relations"])
    assert (arguments, len(mentions)) == (["ENTITY-1", "ENTITY-2"], 2)


@pytest.mark.parametrize(
    ("mentions", "groups"),
    [
        ("PER Edwin Dorn;PER Dorn", [0, 0]),
        ("PER Dorn;PER Edwin Dorn", [0, 0]),
        ("PER Edwin Dorn;ORG Dorn", [0, 0]),
        ("PER Jack London;LOC London", [0, 1]),
        ("PER John Smith;PER Smith;PER Jane Smith;PER Smith", [0, 0, 1, 1]),
        ("PER Martin Luther King Jr.;PER King", [0, 0]),
        ("ORG the Boeing Co.;ORG Boeing", [0, 0]),
        ("ORG Federal Bureau of Investigation;ORG F.B.I.", [0, 0]),
        ("ORG Ford Motor Co.;ORG Ford", [0, 0]),
        ("ORG University of Notre Dame;ORG Notre Dame Law School;ORG Notre Dame", [0, 1, 0]),
        ("ORG Bank of America;ORG Bank", [0, 1]),
        ("ORG Boston University;LOC Boston", [0, 1]),
    ],
)
def test_which_names_are_merged(tokenized, mentions, groups):
    cas = tokenized(mentions)
    layer = layer_of(cas, names.NAMED_ENTITY)
    found = re.finditer(r"(\w+) ([^;]+)", mentions)
    added = [layer.add(*each.span(2), value=each[1]) for each in found]
    owners = {id(name): n for n, each in enumerate(merge(added, [], [])) for name in each.names}
    assert [owners[id(name)] for name in added] == groups


def test_a_firm_in_a_relation_is_not_its_founder(parser):
    found = facts(parser("Michael Dell is the chairman of Dell Inc."))
    assert found == {("employee_of", "Michael Dell", "Dell Inc.")}


def test_the_tree_is_plain_penn_syntax_over_the_tokens(parser):
    cas = parser(NANCE)

    def words(node):
        is_token = node.type.name == names.TOKEN
        assert is_token or node.constituentType.isalpha()
        assert is_token or all(child.parent is node for child in node.children.elements)
        return [node] if is_token else [w for each in node.children.elements for w in words(each)]

    (root,) = (each for each in select(cas, "Constituent") if each.parent is None)
    assert list(map(id, words(root))) == list(map(id, select(cas, "Token")))
    assert [token.pos.PosValue for token in words(root)[:4]] == ["NNP", ",", "WP", "VBZ"]


def test_a_second_run_adds_nothing(parser):
    cas = parser(f"{NANCE} It rained. Nance left.")
    before = [texts(cas, layer) for layer in LAYERS]
    parser.process(cas)
    assert [texts(cas, layer) for layer in LAYERS] == before
    assert all(before)


def test_names_that_are_there_already_stay_and_get_the_relations(parser, tokenized):
    cas = tokenized("Jane Smith works for Microsoft.")
    for span, value in (((0, 10), "Staff"), ((21, 30), "Firm")):
        layer_of(cas, names.NAMED_ENTITY).add(*span, value=value)
    parser.process(cas)
    assert [each["type"] for each in templates(cas)["entities"]] == ["Staff", "Firm"]
    assert facts(cas) == {("employee_of", "Jane Smith", "Microsoft")}


def test_syntax_alone_in_layers_of_its_own(tokenized):
    component = paxflow.component("sift", entities=False)
    cas = component.bind(writes={"pos": "MyPos", "constituents": "MyTree"})(tokenized(NANCE))
    assert "ABC News" in texts(cas, "MyTree")
    assert [layer for layer in LAYERS if select(cas, layer)] == []


def test_a_long_sentence_gets_a_flat_tree_its_names_and_a_warning(parser, caplog):
    cas = parser("Jane Smith saw " + "a dog in " * 50 + "Paris.")
    assert [each.constituentType for each in select(cas, "Constituent")] == ["ROOT", "FRAG"]
    assert texts(cas, "NamedEntity") == ["Jane Smith", "Paris"]
    assert "has 155 tokens, more than `max_words`, so it gets a flat tree" in caplog.text


@pytest.mark.parametrize("text", ["", " \n", "***", "?", "😀 猫 \x00", "a"])
def test_odd_text_is_analysed_quietly(parser, caplog, text):
    cas = parser(text)
    assert len(select(cas, "POS")) == len(select(cas, "Token"))
    assert templates(cas)["relations"] == []
    assert not caplog.text


def test_java_loads_the_layers_and_stored_ones_export_alike(cli, tmp_path):
    done = cli("run", "--text", NANCE, "-c", "sift", "-f", "xmi", "-f", "templates", "-o", "out")
    assert done.status == 0
    stored = cli("run", "out/text.xmi", "-c", "convert", "-f", "templates").out
    assert stored == (tmp_path / "out/text.templates.json").read_text()
    seen = load_in_java(tmp_path / "out/TypeSystem.xml", tmp_path / "out/text.xmi")
    assert ("Descriptor", "a paid consultant to ABC News") in seen


def test_templates_need_a_step_that_looked_for_entities(cli):
    done = cli("run", "--text", NANCE, "-c", "convert", "-f", "templates")
    assert done.status == 1
    assert "-c sift" in done.err


def test_a_missing_model_or_extra_gives_the_remedy(cli, monkeypatch):
    done = cli("run", "--text", "Hi.", "-c", "sift", "--set", "sift.model=none.sift")
    assert done.status == 2
    assert "paxflow train sift" in done.err
    monkeypatch.setitem(sys.modules, "numba", None)
    for command in ("check sift", "train sift --trees t -o m"):
        assert "paxflow[sift]" in cli(*command.split()).err


def test_numba_is_not_imported_until_it_is_used():
    program = "import sys, paxflow.cli, paxflow.components.sift; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0


def test_the_shipped_model_is_small():
    assert sift.SHIPPED_MODEL.stat().st_size <= 15_000_000


def test_the_manual_shows_real_output(cli):
    command = shlex.split(blocks("docs/sift.md", "sh")[0])
    shown = json.loads(blocks("docs/sift.md", "json")[0])
    assert json.loads(cli(*command[command.index("run") :]).out) == shown


def test_the_floor_on_masc(cli, data):
    done = cli("evaluate", "trees", data / "treebank/masc/dev", "-c", "sift", "--json")
    measures = json.loads(done.out)["Constituent"]
    assert measures["f1"] >= 0.84
    assert measures["tagging"] >= 0.96
