"""Text as it is really saved, pages, and collections."""

import codecs
import gzip
import json
import textwrap

import pytest

import paxflow
from paxflow.components.english.spelling import plain
from paxflow.pipeline.formats.decoding import decode
from paxflow.typesystem.document import document_name
from tests.support import rows, texts

WESTERN = "The café’s “owner” didn’t pay Zoë."
CLEAN = (
    "The well-known firm didn't finish the unfinished flats on April 21. Its chief officer, Anna"
    ' Berg, told the Harbour Council that "significant flooding" had delayed the manufacturers.'
)


def gzipped(data):
    """Without a timestamp, which would make the ids of tests differ between processes."""
    return gzip.compress(data, mtime=0)


def read(path, **options):
    return [(document_name(c), c.sofa_string) for c in paxflow.read(path, **options)]


def text_of(path, **options):
    ((_, text),) = read(path, **options)
    return text


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_unicode_needs_no_guess(write, caplog, encoding):
    assert text_of(write("a.txt", f"{WESTERN}\r\n".encode(encoding))) == f"{WESTERN}\r\n"
    assert caplog.text == ""


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1252", WESTERN),
        ("mac-roman", WESTERN),
        ("cp850", "The café owner met the naïve señor."),
        ("cp1251", "The sign said: Добро пожаловать в наш старый город, дорогие гости и друзья."),
        ("cp1251", f"{CLEAN} Иван Петров"),
        ("koi8-r", f"{CLEAN} Иван Петров"),
        ("gbk", f"{CLEAN} 北京大学"),
        ("big5", f"{CLEAN} 台灣大學"),
        ("cp949", f"{CLEAN} 서울대학교"),
        ("cp1252", "Él llegó: “¡Qué début!”—à côté, Größenänderung, déjà-vu, ação."),
    ],
)
def test_a_guess_at_the_code_page_is_announced(write, caplog, encoding, text):
    path = write("a.txt", text.encode(encoding))
    assert text_of(path, encoding=encoding) == text
    assert caplog.text == ""
    assert text_of(path) == text
    assert "--encoding" in caplog.text


@pytest.mark.parametrize("content", ["café\n".encode() + b"\xff", b"\n\xeb" + " café".encode()])
def test_flawed_utf8_is_not_garbled(write, content):
    with pytest.raises(paxflow.DocumentError, match=r"a\.txt:2: this is not valid utf-8"):
        read(write("a.txt", content))


@pytest.mark.parametrize(("name", "before"), [("a.txt", b""), ("a.csv", b"text\n")])
def test_the_advice_for_a_stray_byte_keeps_the_rest(write, caplog, name, before):
    path = write(name, before + b"Zo\xeb" + " left the café in Zürich.".encode())
    with pytest.raises(paxflow.DocumentError, match="--replace-bad-bytes") as raised:
        read(path)
    assert "--encoding" not in str(raised.value)
    assert text_of(path, replace_bad_bytes=True) == "Zo\ufffd left the café in Zürich."
    assert "read as U+FFFD" in caplog.text


def test_no_flag_is_advised_for_a_file_that_is_no_document(caplog):
    assert decode("café".encode("cp1252"), "terms.txt") == "café"
    with pytest.raises(paxflow.DocumentError, match="not valid utf-8") as raised:
        decode(b"\xeb" + " café".encode(), "terms.txt")
    assert "--" not in caplog.text + str(raised.value)


def test_the_advice_for_unknown_xml_gives_its_text(write):
    xml = '<?xml version="1.0"?>\n<!DOCTYPE doc [\n<!ENTITY a "b">\n]>\n<doc>Anna ran.</doc>'
    with pytest.raises(paxflow.DocumentError, match=r"its root is <doc>.*--from html"):
        read(write("a.xml", xml))
    assert text_of(write("a.xml", xml), format="html") == "Anna ran."


@pytest.mark.parametrize(
    "messy",
    [
        textwrap.fill(CLEAN, 36).replace("\n", "\r\n"),
        textwrap.fill(CLEAN, 60, initial_indent="> ", subsequent_indent="> "),
        textwrap.fill(CLEAN, 62).replace("\n", "\n\n\f"),
        CLEAN.replace("fi", "ﬁ").replace("fl", "ﬂ").replace("manu", "ma\u00adnu"),
        CLEAN.replace("unfi", "un\u00adfi"),
        CLEAN.replace("'", "’").replace('"s', "“s").replace('"', "”"),
        CLEAN.replace(" the ", "\u00a0the  "),
        CLEAN.replace("well-", "well-\n").replace("signi", "signi-\n"),
    ],
)
def test_messy_text_gives_the_structures_of_clean_text(pipeline, messy):
    def found(text):
        return [
            (
                t.negated,
                t.predicate.lemma,
                *(s and plain(text[s.head_begin : s.head_end]) for s in (t.subject, t.object)),
            )
            for t in paxflow.triples(pipeline(text))
        ]

    assert found(messy) == found(CLEAN) != []


def test_html_gives_its_visible_text(write, pipeline):
    page = """<!DOCTYPE html><title>Hidden</title><style>p {}</style><h1>Big   news</h1>
        <p>Anna <b>bu</b>ys a
        caf&eacute;<script>alert(1)</script> &amp; more<!-- no --></p><p hidden>Secret
        <ul><li>one<li>two<br>lines</ul><pre>a\nb</pre>"""
    (cas,) = paxflow.read(write("saved-page", page))
    assert cas.sofa_string == "Big news\n\nAnna buys a café & more\n\none\n\ntwo\nlines\n\na\nb"
    assert texts(pipeline(cas), "Sentence")[:3] == ["Big news", "Anna buys a café & more", "one"]


def test_html_declares_its_encoding(write, caplog):
    page = '<html><meta charset="iso-8859-2"><p>Łódź'.encode("iso-8859-2")
    assert (text_of(write("a.html", page)), caplog.text) == ("Łódź", "")


def test_markdown_gives_its_rendered_text(write):
    markdown = (
        "---\ntitle: x\n---\n# Head\nSee *the*\n[docs](http://x).\n\n- a\n- b\n\nc|d\n-|-\ne|f"
    )
    assert text_of(write("a.md", markdown)).split("\n\n") == ["Head", "See the docs.", *"abcdef"]


NOTES = [("n1", "Anna, too, said “yes”."), ("n2", 'Ben said "no".\nHe left.')]
CSV = 'id,text\nn1,"Anna, too, said “yes”."\nn2,"Ben said ""no"".\nHe left."\n'
JSONL = "".join(json.dumps({"id": id_, "text": text}) + "\n" for id_, text in NOTES)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.jsonl", JSONL),
        ("a.jsonl", codecs.BOM_UTF8 + JSONL.replace("\n", "\r\n\r\n").encode()),
        ("a.jsonl.gz", gzipped(JSONL.encode())),
        ("no-suffix", JSONL),
        ("a.json", json.dumps(rows(JSONL), indent=2)),
        ("a.csv", CSV),
        ("a.csv", CSV.encode("cp1252")),
        (
            "a.csv",
            (
                "Notes of May;\n;\n"
                + CSV.replace("id,text", " ID ;Text").replace(',"', ';"')
                + ";\n"
            ).encode("utf-16"),
        ),
        ("a.tsv.gz", gzipped(CSV.replace(',"', '\t"').replace("id,", "id\t").encode())),
    ],
)
def test_collections(write, name, content):
    assert read(write(name, content)) == NOTES


def test_fields_are_named_or_lines_stand_in_for_ids(write):
    path = write("a.jsonl", '{"key": 7, "note": {"words": "Hi"}}\n')
    assert read(path, text_field="note.words", id_field="key") == [("7", "Hi")]
    assert read(path, text_field="note.words") == [("a.jsonl:1", "Hi")]


def test_quotes_in_tsv_may_be_plain_text(write):
    path = write("a.tsv", 'id\ttext\n1\t"Stop," she said.\n2\t"Never closed\n3\tFine.\n')
    assert [text for _, text in read(path)] == ['"Stop," she said.', '"Never closed', "Fine."]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        (
            "a.jsonl",
            '{"text": "Ann ran."}\n{"text": \n{"text": "Ben ran."}',
            "a.jsonl:2: the JSON ends",
        ),
        (
            "a.jsonl",
            '{"text": "Ann ran."}\n{"txt": "x"}\n{"text": "Ben ran."}',
            "Did you mean 'txt'?",
        ),
        ("a.csv", "id,text\n1,Ann ran.\n2,one, two\n3,Ben ran.", "a.csv:3: more cells"),
        (
            "a.csv",
            'id,text\n1,Ann ran.\n2,"open\n3,Ben ran.',
            "a.csv:3: a quoted cell is not closed",
        ),
    ],
)
def test_a_bad_record_fails_alone(cli, write, name, content, message):
    done = cli("run", write(name, content), "-f", "jsonl")
    assert done.status == 1
    assert [row["sentence_text"] for row in rows(done.out)] == ["Ann ran.", "Ben ran."]
    assert message in done.err


@pytest.mark.parametrize(
    ("name", "content", "options", "message"),
    [
        ("a.txt", b"%PDF-1.7\n", {}, "the PDF is cut short"),
        ("a.txt", bytes(range(256)), {}, "binary data"),
        ("a.txt.gz", gzipped(b"Anna sleeps.")[:-9], {}, "cut short or damaged"),
        ("a.csv", "name,note\nAnna,Hi\n", {}, "Name it with --text-field"),
        ("a.xml", "<?xml version='1.0'?><TEI/>", {}, "its root is <TEI>"),
        ("a.txt", "x" * 11, {"max_characters": 10}, "raise --max-characters"),
        ("a.txt.gz", gzipped(b"x" * 30_000_000), {}, "5,000,000 characters"),
        ("a.xmi.gz", gzipped(b" " * 3_000_000), {"max_megabytes": 1}, "--max-megabytes"),
        ("a.csv", "\n", {}, "the file is empty"),
        ("a.tsv", "#FORMAT=WebAnno TSV 3.3\n#Text=Hi\n1-1\t0-2\tHi\n", {}, "this is WebAnno TSV"),
        ("a.zip", b"PK\x03\x04a.txt", {}, "a zip archive: unpack it"),
        ("a.odt", b"PK\x03\x04" + bytes(26) + b"mimetypeapplication/vnd.oasis", {}, "OpenDocument"),
        ("a.html", "<div>" * 600 + "deep", {}, "nests more than 500 levels"),
        ("a.md", ">" * 600 + " deep", {}, "nests more than 500 levels"),
        ("a.jsonl", '{"text": ' + "[" * 100_000, {}, "nests more than 500 levels"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 50 else "",
)
def test_unreadable_files(write, name, content, options, message):
    with pytest.raises(paxflow.DocumentError, match=name) as raised:
        read(write(name, content), **options)
    assert message in str(raised.value)


def test_finding_no_text_is_announced(write, caplog):
    assert (text_of(write("a.html", "")), caplog.text) == ("", "")
    assert text_of(write("a.html", "<script>draw()</script>")) == ""
    assert "a.html is not empty, but no text was found in it" in caplog.text


def test_a_stored_empty_document_is_no_misreading(pipeline, write, caplog):
    assert (text_of(write("a.xmi", paxflow.export(pipeline(""), "xmi"))), caplog.text) == ("", "")


def test_from_overrides_what_the_name_says(write):
    assert text_of(write("a.html", "<b>Hi</b>"), format="text") == "<b>Hi</b>"


def test_a_folder_is_read_by_format(write, tmp_path, caplog):
    for name, content in {
        "a.txt": "One",
        "b.md": "*Two*",
        "c.ann": "T1",
        "d.xml": "<html>Three",
    }.items():
        write(f"in/{name}", content)
    assert read(tmp_path / "in") == [("a.txt", "One"), ("b.md", "Two"), ("d.xml", "Three")]
    assert "skipped 1 file(s) of no known format, such as c.ann" in caplog.text


def test_a_text_on_the_command_line_may_have_a_format(cli):
    done = cli("run", "--text", '{"text": "Anna left."}', "--from", "jsonl", "-f", "jsonl")
    assert [row["sentence_text"] for row in rows(done.out)] == ["Anna left."]


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("a.md", "Put <title> in <b>a</b> <file>.\n\nDone.", ["Put <title> in a <file>.\n\nDone."]),
        ("a.html", "<html><body><p>One</p></body></html><p>Two", ["One\n\nTwo"]),
        ("a.html", "<p><font size=2>Hi" * 600, ["\n\n".join(["Hi"] * 600)]),
        ("a.tsv", 'id\ttext\n1\t"Go\n2\tNow\n3\tplease"\n', ['"Go', "Now", 'please"']),
        ("a.csv", "Text\nid,text\n1,Anna ran.\n", ["Anna ran."]),
    ],
    ids=["tags in prose", "after the end", "unclosed font", "quotation over rows", "title"],
)
def test_no_text_is_lost_to_careless_markup(write, name, content, expected):
    assert [text for _, text in read(write(name, content))] == expected
