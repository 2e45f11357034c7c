"""XMI and JSON CAS that other systems wrote, and where their type systems are found."""

import json
import math

import cassis
import pytest

import paxflow
from paxflow.typesystem import names
from paxflow.typesystem.document import new_document
from paxflow.typesystem.layer import select
from paxflow.typesystem.merge import standard_typesystem
from tests.support import CASES, load_in_java, rows, structures, texts, with_tree
from tests.support.contents import contents

XMI = (CASES / "host.xmi").read_text(encoding="utf-8")
TYPES = (CASES / "host-types.xml").read_text(encoding="utf-8")


def read(path, **options):
    (cas,) = paxflow.read(path, **options)
    return cas


@pytest.fixture
def host(write):
    write("in/TypeSystem.xml", TYPES)
    return write("in/sub/a.xmi", XMI)


def test_every_kind_of_feature_is_read(host):
    cas = read(host)
    (note,) = cas.select("Note")
    assert (note.get_covered_text(), note.class_, note.type_) == ("Anna", "high", "a & b")
    assert math.isnan(note.score)
    assert (note.tags.elements, note.bytes.elements) == (["two words", ""], [0, 255])
    assert (note.sizes.head, note.sizes.tail.head, note.author.active) == (1, 2, True)
    (german,) = cas.get_view("German").select("Note")
    assert german.get_covered_text() == "Hallo"
    assert german.others is note.others
    assert list(map(id, note.others.elements)) == list(map(id, [note, None, german]))


def test_foreign_types_and_views_come_out_unchanged(cli, host, tmp_path):
    assert cli("run", "in", "-o", "out", "-f", "xmi", "-f", "json-cas").status == 0
    for name in ("a.xmi.xmi", "a.xmi.json"):
        cas = read(tmp_path / "out" / "sub" / name)
        assert contents(read(host)) <= contents(cas)
        assert texts(cas, "Pas") == ["buys"]
    seen = load_in_java(tmp_path / "out" / "TypeSystem.xml", tmp_path / "out/sub/a.xmi.xmi")
    assert {("Note", "Anna"), ("Note", "Hallo"), ("Pas", "buys")} <= set(seen)


def test_the_given_type_system_then_the_files_own_then_the_nearest(host, write):
    def description(**options):
        return read(host, **options).typesystem.get_type("org.host.Author").description

    def described(text):
        return TYPES.replace("Author</name>", f"Author</name><description>{text}</description>")

    write("in/sub/TypeSystem.xml", described("near"))
    assert description() == "near"
    write("in/sub/a.typesystem.xml", described("own"))
    assert description() == "own"
    write("parts/given.xml", described("given"))
    importer = "<typeSystemDescription><imports><import location='parts/given.xml'/></imports>"
    assert description(typesystem=write("t.xml", importer + "</typeSystemDescription>")) == "given"


def test_a_document_with_conflicting_types_gets_its_own(cli, host, write, tmp_path):
    write("in/z.xmi", XMI)
    write("in/z.typesystem.xml", TYPES.replace("uima.cas.Double", "uima.cas.String"))
    assert cli("run", "in", "-o", "out").status == 0
    own = sorted(path.name for path in (tmp_path / "out").rglob("*.typesystem.xml"))
    assert own == ["z.xmi.typesystem.xml"]
    scores = [cas.select("Note")[0].score for cas in paxflow.read(tmp_path / "out")]
    assert list(map(type, scores)) == [float, str]


def test_xml_1_1_may_hold_control_characters(host, write):
    write("in/sub/a.xmi", XMI.replace('"1.0"', '"1.1"').replace("buys a", "buys&#12;a&#x1;"))
    assert read(host).sofa_string == "😀 Anna buys\x0ca\x01 car."


def test_a_parse_in_the_file_is_used_and_not_redone(cli, write, pipeline):
    tree = "Dogs/NNS/2/obj chase/VBP/0/root cats/NNS/2/nsubj"
    path = write("a.xmi", paxflow.export(with_tree(tree, pipeline.typesystem), "xmi"))
    (row,) = rows(cli("run", path, "-f", "jsonl").out)
    assert (row["subject"]["head"], row["source"]) == ("cats", ["input"])


def test_a_stored_layer_exports_like_a_fresh_one(cli, write, tmp_path):
    write("a.txt", "Anna wants to buy the old car, but Ben did not sell it.")
    cli("run", "a.txt", "-o", "out", "-f", "xmi", "-f", "jsonl")
    fresh = (tmp_path / "out" / "pas.jsonl").read_text()
    assert cli("run", "out", "-c", "convert", "-f", "jsonl").out == fresh != ""


def test_converting_text_to_rows_says_that_there_is_nothing_to_show(cli):
    done = cli("run", "--text", "Anna left.", "-c", "convert")
    assert done.status == 1
    assert "no Pas layer" in done.err


def test_the_older_json_cas_gets_its_types_inferred(write):
    legacy = {
        "_context": {"_types": {"Note": {"_feature_types": {"sofa": "_ref", "about": "_ref"}}}},
        "_views": {
            "_InitialView": {
                "Token": [2],
                "Note": [{"sofa": 1, "end": 4, "about": 2, "tags": ["a"], "n": 1}],
            }
        },
        "_referenced_fss": {
            "1": {
                "_type": "Sofa",
                "sofaNum": 1,
                "sofaID": "_InitialView",
                "sofaString": "Anna ran",
            },
            "2": {
                "_type": "Token",
                "sofa": 1,
                "begin": 5,
                "end": 8,
                "pos": {"_type": "POS", "sofa": 1, "PosValue": "VBD"},
            },
        },
    }
    cas = read(write("a.json", json.dumps(legacy)))
    (note,) = select(cas, "Note")
    assert (note.get_covered_text(), note.tags.elements, note.n) == ("Anna", ["a"], 1)
    assert (note.about.type.name, note.about.pos.PosValue) == (names.TOKEN, "VBD")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("</xmi:XMI>", "", "the file ends too early"),
        ("<tags></tags>", "<tags>", "a.xmi:8: this is not well-formed XML"),
        ('end="7"', 'end="70"', "a.xmi:4: Note 3 spans 3-70, outside the text"),
        ("host:Author", "host:Writer", "a.xmi:10: it uses the type org.host.Writer"),
        ('active="true"', 'activ="true"', "Did you mean 'active'?"),
        ('active="true"', 'active="often"', "a.xmi:10: Author 5 has 'often' for 'active'"),
        ('href="#5"', 'href="#55"', "refers to 55 in 'author'"),
        ('members="3"', 'members="33"', "a.xmi:14: a view lists what the file does not hold"),
        ("<xmi:XMI ", '<!DOCTYPE x [<!ENTITY e SYSTEM "secret.txt">]><xmi:XMI ', "entities"),
        ("<xmi:XMI ", '<!DOCTYPE x [<!ENTITY a "x"><!ENTITY b "&a;&a;">]><xmi:XMI ', "entities"),
        ("<tags></tags>", "<a>" * 600 + "</a>" * 600, "nests more than 500 levels"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_xmi(host, write, old, new, message):
    write("in/sub/a.xmi", XMI.replace(old, new))
    with pytest.raises(paxflow.DocumentError) as raised:
        read(host)
    assert message in str(raised.value)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("<name>active<", "<name>a=print(1)<", "is not a UIMA name"),
        ("uima.cas.TOP", "org.host.Author", "is its own supertype"),
        ("uima.cas.Boolean", "org.host.Flag", "org.host.Flag is not defined"),
        ("</types>", "", "TypeSystem.xml: line 36: this is not well-formed"),
    ],
)
def test_bad_type_system(host, write, old, new, message):
    write("in/TypeSystem.xml", TYPES.replace(old, new))
    with pytest.raises(paxflow.DocumentError, match=message):
        read(host)


@pytest.mark.parametrize("far", [1, 10**9])
def test_a_long_xmi_keeps_its_ids_and_numbers_what_is_in_no_view(write, far):
    """It is written in several stretches, and ids that are far apart are looked up otherwise."""
    cas = new_document("a" * 3000, standard_typesystem())
    token, lemma = map(cas.typesystem.get_type, (names.TOKEN, names.LEMMA))
    for begin in range(3000):
        loose = lemma(begin=begin, end=begin + 1, value=f"<{begin}", xmiID=2) if begin % 2 else None
        cas.add(token(begin=begin, end=begin + 1, lemma=loose, xmiID=(begin + 3) * far))
    again = read(write("a.xmi", paxflow.export(cas, "xmi")))
    tokens = select(again, "Token")
    assert [each.xmiID for each in tokens] == [(begin + 3) * far for begin in range(3000)]
    assert [(each.lemma.value, each.lemma.xmiID) for each in tokens[1::2]] == [
        (f"<{2 * number + 1}", 3002 * far + number + 1) for number in range(1500)
    ]
    assert select(again, "Lemma") == []


def test_of_two_faults_the_first_in_the_file_is_named(pipeline, write):
    """Structures are read type by type, and here the later fault is in the earlier type."""
    lines = paxflow.export(pipeline("Anna buys a car."), "xmi").splitlines()
    last, step = (
        max(number for number, line in enumerate(lines) if f":{tag} " in line)
        for tag in ("TagsetDescription", "Step")
    )
    for number in (last, step):
        lines[number] = lines[number].replace(" xmi:id=", ' colour="red" xmi:id=')
    with pytest.raises(paxflow.DocumentError, match=r"TagsetDescription .* 'colour'") as raised:
        read(write("a.xmi", "\n".join(lines)))
    assert raised.value.line == last + 1


def test_cassis_reads_our_json_and_we_read_its(pipeline, write):
    cas = pipeline("😀! Anna did not buy the car.")
    theirs = cassis.load_cas_from_json(paxflow.export(cas, "json-cas"))
    ours = read(write("a.json", cas.to_json()))
    assert structures(theirs) == structures(ours) == ["Anna/buy/car/not"]


def test_sempred_mirrors_structures_without_making_facts_of_them():
    cas = paxflow.component("sempred")(paxflow.load()("Anna did not buy a car. Ben wants to go."))
    found = {
        each.category: [
            (link.role, link.target.get_covered_text()) for link in each.arguments.elements
        ]
        for each in select(cas, "SemPred")
    }
    assert found["not buy"] == [("subject", "Anna"), ("object", "a car"), ("cue", "not")]
    assert "go (wanted)" in found
    assert len(paxflow.component("sempred")(cas).select("SemPred")) == 3
    dkpro = cassis.load_cas_from_xmi(paxflow.export(cas, "xmi"), cas.typesystem)
    assert texts(dkpro, "SemPred") == ["buy", "wants", "go"]


def json_cas(text, span, **sections):
    sofa = {"%ID": 1, "%TYPE": names.SOFA, "sofaID": "_InitialView", "sofaString": text}
    token = {"%ID": 2, "%TYPE": names.TOKEN, "@sofa": 1, "begin": span[0], "end": span[1]}
    views = {"_InitialView": {"%SOFA": 1, "%MEMBERS": [2]}}
    return json.dumps({**sections, "%FEATURE_STRUCTURES": [sofa, token], "%VIEWS": views})


@pytest.mark.parametrize(
    ("encoding", "span"),
    [("UTF-8", (12, 16)), ("UTF-16", (7, 10)), ("utf-32", (6, 9)), (None, (7, 10))],
)
def test_a_json_cas_counts_offsets_as_its_header_says(write, encoding, span):
    content = json_cas("😀 é € Zoë", span, **{"%HEADER": {"offset-encoding": encoding}})
    assert texts(read(write("a.json", content)), "Token") == ["Zoë"]


def test_an_unknown_offset_encoding_is_refused(write):
    content = json_cas("Zoë", (0, 3), **{"%HEADER": {"offset-encoding": "UCS-2"}})
    with pytest.raises(paxflow.DocumentError, match="offset-encoding 'UCS-2' is unknown"):
        read(write("a.json", content))


@pytest.mark.parametrize(
    "content",
    [
        '{"%TYPES": {}}',
        '{"%HEADER": {"offset-encoding": "UTF-16"}}',
        '{"%TYPES": {}, "%FEATURE_STRUCTURES": [], "%VIEWS": {}}',
        '<xmi:XMI xmlns:xmi="http://www.omg.org/XMI" xmi:version="2.0"/>',
    ],
)
def test_an_empty_cas_is_an_empty_document(write, pipeline, content):
    cas = pipeline(read(write("a", content)))
    assert (cas.sofa_string, structures(cas)) == ("", [])


def test_content_that_is_not_kept_is_pointed_out(host, write, caplog):
    read(host)
    assert caplog.text == ""
    read(write("in/b.xmi", XMI.replace("</xmi:XMI>", "<xmi:Extension/></xmi:XMI>")))
    read(write("a.json", json_cas("Zoë", (0, 3), notes=[])))
    assert ("have: <xmi:Extension>." in caplog.text, 'have: "notes".' in caplog.text) == (
        True,
        True,
    )
