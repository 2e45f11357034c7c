"""Footnote marks, citations, symbols and stray stops give no false facts, whatever the parser."""

import pytest

import paxflow
from paxflow.pipeline.errors import NotInstalledError
from paxflow.pipeline.formats.conllu.writer import ConlluWriter
from paxflow.pipeline.formats.phrases.triples import binary_triples
from paxflow.pipeline.formats.writer import Selection
from paxflow.typesystem.document import new_document
from paxflow.typesystem.layer import elements, select
from tests.support import assert_case, structures, table, texts

UNTIDY = "🎉 The band[1] released an album (Novak, 2014).[2] Critics praised the songs. 😀"


@pytest.mark.parametrize("case", table("untidy-text.tsv"), ids=lambda case: case["sentence"][:40])
def test_case(pipeline, case):
    assert_case(pipeline(case["sentence"]), case)


@pytest.mark.parametrize(
    ("text", "kind", "asides"),
    [
        (
            "It[a] grew.[2][note 3] Some[who?] left.",
            "footnote",
            ["[a]", "[2]", "[note 3]", "[who?]"],
        ),
        ("Okafor¹,³ left† the town.12 It has 5 km².", "footnote", ["¹,³", "†", "12"]),
        ("Lee (2019a, p. 4) agrees [3, 5–7].", "citation", ["(2019a, p. 4)", "[3, 5–7]"]),
        (
            "So (Li & Wu 2010; see de Vries et al., 2003)",
            "citation",
            ["(Li & Wu 2010; see de Vries et al., 2003)"],
        ),
        ("The method in [3] and [4] fails.", "citation", ["in [3]", "and [4]"]),
        ("Acme® won 🎉👍🏽 a **big** prize :-)", "symbol", ["®", "🎉👍🏽", "**", "**", ":-)"]),
        ("1.Rest\n2) Drink\n•Sleep", "list-marker", ["1.", "2)", "•"]),
        ("The war (March 2003) cost a[0] 2*3 (30) days, § 5 of benzo[a]pyrene at 5°.", "", []),
    ],
)
def test_what_is_set_aside(pipeline, text, kind, asides):
    found = [(each.kind, each.get_covered_text()) for each in select(pipeline(text), "Aside")]
    assert found == [(kind, aside) for aside in asides]


@pytest.mark.parametrize("parameters", [{"asides": False}, {"tokenized": True}])
def test_asides_can_be_left_to_the_parser(pipeline, parameters):
    cas = paxflow.component("tokenizer", **parameters)(new_document(UNTIDY, pipeline.typesystem))
    assert texts(cas, "Token")
    assert not select(cas, "Aside")


@pytest.mark.parametrize("name", ["default", "rules", "link-grammar", "sift"])
def test_every_parser_skips_asides_and_then_gives_them_a_place(pipeline, name):
    try:
        parser = pipeline if name == "default" else paxflow.load(name)
        cas = parser(UNTIDY)
    except NotInstalledError as error:
        pytest.skip(str(error))
    assert structures(cas) == ["band/release/album", "Critics/praise/songs"]
    assert texts(cas, "POS") == texts(cas, "Token")
    placed = [arc.Dependent for arc in select(cas, "Dependency") if arc.flavor == "basic"]
    for phrase in select(cas, "Constituent"):
        children = elements(phrase.children)
        assert (phrase.begin, phrase.end) == (children[0].begin, children[-1].end)
        placed += (child for child in children if child.type.short_name == "Token")
    begins = sorted(token.begin for token in placed if token.get_covered_text() != ".")
    assert begins == [t.begin for t in select(cas, "Token") if t.get_covered_text() != "."]


def test_conllu_has_every_token_in_one_tree(pipeline):
    cas = pipeline(pipeline(UNTIDY + "\n\n😀"))  # and a second run doubles nothing
    blocks = "".join(ConlluWriter(Selection()).render(cas)).strip().split("\n\n")
    sentences = [
        [row.split("\t") for row in block.split("\n") if row[0] != "#"] for block in blocks
    ]
    assert [row[1] for rows in sentences for row in rows] == texts(cas, "Dependency")
    for rows in sentences:
        assert [row[6] for row in rows].count("0") == 1
        assert not any("_" in (row[2], row[3], row[6], row[7]) for row in rows)


def test_an_emoji_among_given_tokens_is_no_head():
    pipeline = paxflow.load(settings={"tokenizer.tokenized": True})
    assert structures(pipeline("Ben sold the car 🚗 .")) == ["Ben/sell/car"]


def test_phrases_leave_asides_out_and_keep_their_offsets(pipeline):
    text = "Acme®'s old[1] boss sold the red [2], round box.[3]"
    cas = pipeline(text)
    (sale,) = (triple for triple in paxflow.triples(cas) if triple.kind == "clause")
    assert (sale.subject.text, sale.object.text) == ("Acme's old boss", "the red, round box")
    assert text[sale.subject.begin : sale.subject.end] == "Acme®'s old[1] boss"
    exported = [" ".join(line.arguments) for line in binary_triples(cas, Selection())]
    assert exported
    assert not set("".join(exported)) & set("®[]123")


def test_colour_codes_do_not_change_the_analysis(pipeline):
    cas = pipeline("\x1b[32mAnna bou\x1b[1mght the car.\x1b[0m")
    assert structures(cas) == ["Anna/buy/car"]
