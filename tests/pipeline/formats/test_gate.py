"""GATE XML and bdocjs, as we read them and as gatenlp reads ours."""

import json

import pytest
from gatenlp import Document

import paxflow
from paxflow.pipeline.formats.uima.descriptor import write_descriptor
from paxflow.typesystem.foreign import definitions_of
from paxflow.typesystem.layer import select
from tests.support import CASES, structures, texts

XML = """<?xml version="1.0" encoding="windows-1252"?>
<GateDocument>
<GateDocumentFeatures><Feature><Name className="java.lang.String">pages</Name>
<Value className="java.lang.Long">3</Value></Feature></GateDocumentFeatures>
<TextWithNodes><Node id="7"/>Zoë<Node id="8"/> <Node id="9"/>runs<Node id="10"/></TextWithNodes>
<AnnotationSet>
<Annotation Id="1" Type="Token" StartNode="7" EndNode="8"/>
<Annotation Id="2" Type="Token" StartNode="9" EndNode="10">
<Feature><Name>category</Name><Value className="java.lang.String">VBZ</Value></Feature>
</Annotation>
<Annotation Id="3" Type="Dependency" StartNode="7" EndNode="10">
<Feature><Name>kind</Name><Value className="java.lang.String">nsubj</Value></Feature>
<Feature><Name>args</Name>
<Value className="java.util.ArrayList" itemClassName="java.lang.Integer">2;1</Value></Feature>
</Annotation>
</AnnotationSet>
<AnnotationSet Name="Key"><Annotation Id="4" Type="Given name" StartNode="7" EndNode="8">
<Feature><Name>lists</Name><Value className="gate.corpora.ObjectWrapper"><![CDATA[
<gate.corpora.ObjectWrapper><value class="list"><list><int>1</int></list>
<list reference="../list"/></value></gate.corpora.ObjectWrapper>]]></Value></Feature>
</Annotation></AnnotationSet>
<AnnotationSet Name="Empty"/>
</GateDocument>"""


def read(path):
    (cas,) = paxflow.read(path)
    return cas


@pytest.fixture
def old_file(write):
    return write("a.xml", XML.encode("cp1252"))


def test_tokens_and_parses_are_used(old_file, pipeline):
    cas = pipeline(read(old_file))
    assert structures(cas) == ["Zoë/run/-"]
    assert [arc.DependencyType for arc in select(cas, "Dependency")] == ["nsubj", "root"]
    assert texts(cas, "GateGiven_name") == ["Zoë"]


def test_sets_and_features_survive_a_detour_through_xmi(cli, old_file, tmp_path):
    cli("run", old_file, "-c", "convert", "-o", "out")
    cas = read(tmp_path / "out" / "a.xml.xmi")
    assert '<Value className="java.lang.Long">3<' in paxflow.export(cas, "gate-xml")
    bdoc = json.loads(paxflow.export(cas, "bdocjs"))
    assert (bdoc["features"], list(bdoc["annotation_sets"])) == ({"pages": 3}, ["", "Key", "Empty"])
    assert bdoc["annotation_sets"]["Key"]["annotations"] == [
        {"id": 4, "type": "Given name", "start": 0, "end": 3, "features": {"lists": [[1], [1]]}}
    ]


@pytest.mark.parametrize(("format_", "theirs"), [("gate-xml", "gatexml"), ("bdocjs", "bdocjs")])
def test_gatenlp_sees_the_right_text_after_an_emoji(pipeline, write, format_, theirs):
    text = "😀!\r\n<&> Look.\r\nAnna did not buy the car. Ben sold it."
    document = Document.load(str(write("a", paxflow.export(pipeline(text), format_))), fmt=theirs)
    found = [
        (document[each], *map(each.features.get, ("sub", "verb", "obj", "negated")))
        for each in document.annset("paxflow").with_type("Pas")
    ]
    assert document.text == text
    assert found == [("buy", "Anna", "buy", "car", True), ("sold", "Ben", "sell", "it", None)]


def test_a_second_run_doubles_nothing(pipeline, write):
    first = paxflow.export(pipeline("Anna buys a car."), "bdocjs")
    second = paxflow.export(pipeline(read(write("a.bdocjs", first))), "bdocjs")
    sets = [json.loads(each)["annotation_sets"] for each in (first, second)]
    types = [{name: sorted(a["type"] for a in s[name]["annotations"]) for name in s} for s in sets]
    assert types[0] == types[1]


def test_bdocjs_may_count_in_utf16(write):
    document = Document("😀 Anna")
    document.annset().add(2, 6, "Name")
    assert texts(read(write("a.bdocjs", document.save_mem(offset_type="j"))), "GateName") == [
        "Anna"
    ]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.xml", XML.replace('EndNode="8"/>', 'EndNode="80"/>'), "a.xml:7: .* nodes 7-80"),
        ("a.xml", XML[:400], "ends too early"),
        (
            "a.bdocjs",
            '{"text": "Hi", "annotation_sets": {"": {"annotations": [{}]}}}',
            "lacks its id",
        ),
        (
            "a.bdocjs",
            '{"text": "Hi", "annotation_sets": {"": {"annotations":'
            ' [{"id": 0, "type": "T", "start": 0, "end": 3}]}}}',
            "T 0 spans 0-3, outside the text",
        ),
    ],
    ids=["node", "truncated", "fields", "offset"],
)
def test_bad_files(write, name, content, message):
    with pytest.raises(paxflow.DocumentError, match=message):
        read(write(name, content))


RELATED = (CASES / "relation.gate.xml").read_text(encoding="utf-8")


def test_relations_survive_a_pipeline_and_a_detour_through_xmi(pipeline, write, caplog):
    feature = (
        '<Feature><Name className="java.lang.String">n</Name>'
        '<Value className="java.lang.Long">3</Value></Feature>'
    )
    content = RELATED.replace("</UserData>", f"&lt;int&gt;7&lt;/int&gt;</UserData>{feature}")
    cas = pipeline(read(write("a.xml", content)))
    ours = paxflow.export(cas, "gate-xml")
    assert (
        '<RelationSet><Relation Id="2" Type="coref" Members="0;1">'
        f"<UserData>&lt;int&gt;7&lt;/int&gt;</UserData>{feature}</Relation></RelationSet>"
    ) in ours.replace("\n", "")
    assert (ours.count('Id="2"'), caplog.text) == (1, "")
    write("TypeSystem.xml", write_descriptor(definitions_of(cas.typesystem)))
    assert paxflow.export(read(write("a.xmi", paxflow.export(cas, "xmi"))), "gate-xml") == ours
    paxflow.export(cas, "bdocjs")
    assert "relations, which bdocjs cannot hold" in caplog.text


def test_our_earlier_set_is_not_replaced_while_relations_refer_to_it(pipeline, write):
    first = paxflow.export(pipeline("Anna buys a car."), "gate-xml")
    relation = (
        '<RelationSet Name="paxflow"><Relation Id="99" Type="r" Members="0;1"/></RelationSet>'
    )
    edited = write("a.xml", first.replace("</GateDocument>", f"{relation}</GateDocument>"))
    second = paxflow.export(pipeline(read(edited)), "gate-xml")
    assert ('Members="0;1"' in second, 'Name="paxflow 2"' in second) == (True, True)


@pytest.mark.parametrize(
    ("name", "content", "part"),
    [
        ("a.xml", RELATED.replace("RelationSet", "Links"), "<Links>"),
        ("a.xml", RELATED.replace("</Annotation>", "<Note/></Annotation>"), "<Note> (2 times)"),
        ("a.bdocjs", '{"text": "Hi", "relations": []}', '"relations"'),
    ],
    ids=["set", "annotation", "bdocjs"],
)
def test_content_that_is_not_kept_is_pointed_out(write, caplog, name, content, part):
    read(write(name, content))
    assert f"no export will have: {part}." in caplog.text
