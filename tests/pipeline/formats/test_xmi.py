"""Our XMI, as Apache UIMA for Java and cassis read it."""

import cassis
import pytest

from tests.support import load_in_java, structures, texts

TEXT = "😀 Smile!\r\n\tAnna did not buy the cafe\u0301 <&> 𝒳!\n\nBen wants to sell it."
REBOUND = """
steps:
  - use: tokenizer
  - use: spacy
    with: {entities: true}
  - id: other
    use: spacy
    writes: {pos: OtherPos, lemmas: OtherLemma, dependencies: OtherDependency}
  - use: np-chunker
  - use: negation
    reads: {targets: [NamedEntity]}
  - use: pax
  - id: other-pax
    use: pax
    reads: {pos: OtherPos, lemmas: OtherLemma, dependencies: OtherDependency}
    writes: {pas: OtherPas}
"""


@pytest.fixture
def out(cli, write, tmp_path):
    write("texts/a.txt", TEXT)
    write("texts/empty.txt", "")
    assert cli("run", "texts", "-c", write("p.yaml", REBOUND), "-o", "out").status == 0
    return tmp_path / "out"


def load_in_cassis(folder, name):
    return cassis.load_cas_from_xmi(
        folder / name, cassis.load_typesystem(folder / "TypeSystem.xml")
    )


def test_java_loads_it_strictly_and_sees_the_right_text(out):
    seen = load_in_java(out / "TypeSystem.xml", out / "a.txt.xmi", out / "empty.txt.xmi")
    assert seen.count(("language", "en")) == 2
    assert [text for type_, text in seen if type_ == "DocumentMetaData"] == [TEXT, ""]
    assert {
        ("Token", "😀"),
        ("Negation", "not"),
        ("Pas", "buy"),
        ("OtherPas", "sell"),
        ("OtherPasArgument", "Ben"),
        ("OtherDependency", "cafe\u0301"),
    } <= set(seen)


def test_the_java_check_catches_a_reference_outside_its_range(out):
    types = out / "TypeSystem.xml"
    wrong = types.read_text().replace(
        "<rangeTypeName>paxflow.layer.OtherPasArgument<", "<rangeTypeName>paxflow.type.Argument<"
    )
    types.write_text(wrong)
    with pytest.raises(ValueError, match=r"cannot hold paxflow.layer.OtherPasArgument"):
        load_in_java(types, out / "a.txt.xmi")


def test_cassis_loads_it(out):
    cas = load_in_cassis(out, "a.txt.xmi")
    assert cas.sofa_string == TEXT
    assert texts(cas, "Negation") == ["not"]
    assert "Ben/sell/it" in structures(cas, "OtherPas")


def test_a_character_that_xml_cannot_hold_is_one_space_in_the_xmi_only(cli, write, tmp_path):
    write("a.txt", "Anna\x0cbuys\x01a car.")
    done = cli("run", "a.txt", "-o", "out", "-f", "xmi", "-f", "jsonl")
    assert done.err.count("characters that XML cannot hold") == 1
    assert load_in_cassis(tmp_path / "out", "a.txt.xmi").sofa_string == "Anna buys a car."
    assert r"Anna\fbuys\u0001a car." in (tmp_path / "out" / "pas.jsonl").read_text()


def test_typesystem_command_prints_what_a_run_writes(cli, out):
    assert cli("typesystem", "-c", "p.yaml").out == (out / "TypeSystem.xml").read_text()
