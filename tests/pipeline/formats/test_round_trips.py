"""Whatever we both read and write keeps its text, its offsets and its annotations."""

import re

import cassis
import pytest
from hypothesis import assume, example, given
from hypothesis import strategies as st

import paxflow
from paxflow.pipeline.formats.reader import ReadOptions
from paxflow.pipeline.running.documents import read_source
from paxflow.typesystem import names
from paxflow.typesystem.layer import layer_of, select
from paxflow.typesystem.merge import standard_typesystem
from paxflow.typesystem.provenance import schemes_recorded
from tests.support import load_in_java, texts
from tests.support.contents import contents, describe

NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
PIECES = [
    *' \t\r\n\x0c\x85\u2028_#|\\<&"😀\u0301.',
    "]]>",
    " Anna did not buy it. ",
    "manu-\nfactured",
]
TEXTS = st.lists(st.text(max_size=5) | st.sampled_from(PIECES), max_size=12).map("".join)
XML_TEXTS = TEXTS.map(lambda text: NOT_XML.sub(" ", text))


def through(format_, cas):
    source = paxflow.Source("a", paxflow.export(cas, format_).encode(), format_)
    return read_source(source, ReadOptions(), standard_typesystem())


def spans(cas, layer):
    return [(each.begin, each.end) for each in select(cas, layer)]


@given(XML_TEXTS)
def test_xmi(pipeline, text):
    cas = pipeline(text)
    assert contents(through("xmi", cas)) == contents(cas)


@given(XML_TEXTS)
def test_our_xmi_says_what_that_of_cassis_says(pipeline, text):
    cas = pipeline(text)
    ours, theirs = (
        cassis.load_cas_from_xmi(xmi, cas.typesystem)
        for xmi in (paxflow.export(cas, "xmi"), cas.to_xmi())
    )
    assert contents(ours) == contents(theirs)


@given(TEXTS)
@example("a lone \ud83d surrogate")
def test_json_cas(pipeline, text):
    cas = pipeline(text)
    assert contents(through("json-cas", cas)) == contents(cas)


@pytest.mark.parametrize("format_", ["gate-xml", "bdocjs"])
@given(text=TEXTS)
def test_gate(pipeline, format_, text):
    cas = pipeline(text)
    again = through(format_, cas)
    assert again.sofa_string == (NOT_XML.sub(" ", text) if format_ == "gate-xml" else text)
    for layer in ("Token", "Sentence", "Dependency"):
        assert spans(again, layer) == spans(cas, layer)
    assert spans(again, "GatePas") == spans(cas, "Pas")
    assert paxflow.export(through(format_, again), format_) == paxflow.export(again, format_)


@given(TEXTS)
def test_conllu(pipeline, text):
    cas = pipeline(text)
    assume(select(cas, "Token"))
    again = through("conllu", cas)
    assert again.sofa_string == text
    for layer in ("Token", "Sentence", "Dependency"):
        assert spans(again, layer) == spans(cas, layer)
    assert paxflow.export(again, "conllu") == paxflow.export(cas, "conllu")


@pytest.mark.parametrize("format_", ["conllu", "gate-xml", "bdocjs"])
def test_our_exports_come_back_with_their_label_scheme(pipeline, format_, caplog):
    cas = pipeline("Anna buys a car.")  # these labels fit Universal Dependencies 1 as well
    for _ in range(2):
        cas = pipeline(through(format_, cas))
        assert schemes_recorded(layer_of(cas, names.DEPENDENCY)) == ["spacy"]
    assert ([each.source for each in paxflow.triples(cas)], caplog.text) == ([("spacy",)], "")


@given(XML_TEXTS)
def test_alpino(pipeline, text):
    cas = pipeline(text)
    again = through("alpino", cas)
    assert texts(again, "Token") == texts(cas, "Token")
    assert len(spans(again, "Sentence")) == len(spans(cas, "Sentence"))
    assert paxflow.export(again, "alpino") == paxflow.export(cas, "alpino")


def test_what_other_tools_wrote_survives_a_run(cli, data, tmp_path):
    folder, out = data / "interop", tmp_path / "out"
    done = cli("run", folder, "-o", out, "-f", "xmi", "-f", "json-cas")
    assert done.status == 0
    paths = [p for p in sorted(folder.glob("*/*")) if not p.name.endswith(".typesystem.xml")]
    for path in paths:
        (original,) = paxflow.read(path)
        for metadata in select(original, "DocumentMetaData"):
            if metadata.documentId == path.name:  # a run names it by its path
                metadata.documentId = None
        for suffix in (".xmi", ".json"):
            (again,) = paxflow.read(out / f"{path.relative_to(folder)}{suffix}")
            assert_holds_all_of(again, original)
    assert len(paths) >= 15
    assert ("Pas", "waited") in load_in_java(out / "TypeSystem.xml", *out.glob("*/*.xmi"))


def assert_holds_all_of(cas, original):
    """Components may fill an empty feature or language, and a parser names its own tagsets."""
    by_id = {each.xmiID: each for view in cas.views for each in view.get_all_fs()}
    assert [sofa.sofaString for sofa in cas.sofas] == [sofa.sofaString for sofa in original.sofas]
    for before in (each for view in original.views for each in view.get_all_fs()):
        (type_, had), (same_type, has) = describe(before, 1), describe(by_id[before.xmiID], 1)
        assert type_ == same_type
        if type_.endswith("TagsetDescription") and before.layer.endswith((".POS", ".Dependency")):
            had = {(name, value) for name, value in had if name not in ("name", "tags")}
        assert had - has <= {("language", "'x-unspecified'")}
