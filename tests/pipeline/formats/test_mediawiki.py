import bz2
import gzip
import io
import re

import pytest

import paxflow
from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.mediawiki import dump as splitting
from paxflow.pipeline.formats.reader import ReadOptions
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import elements, select
from paxflow.typesystem.metadata import metadata_of
from tests.support import rows
from tests.support.wikis import dump, infobox, page

PAGES = page("Anna & Ben", "'''Anna''' bought a [[Automobile|car]].", 7), page("Zoë", "Zoë sang.")
TWO = dump(*PAGES)
TEXTS = {"Anna & Ben": "Anna bought a car.", "Zoë": "Zoë sang."}


def texts_in(path, **options):
    return {document_name(cas): cas.sofa_string for cas in paxflow.read(path, **options)}


@pytest.fixture
def read(write):
    return lambda text, **options: next(
        paxflow.read(write("a.xml", dump(page("A", text), **options)))
    )


def streams(text):
    return b"".join(bz2.compress(part.encode()) for part in re.split("(?=<page>)", text))


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.xml", TWO),
        ("a.xml.gz", gzip.compress(TWO.encode())),
        ("a.xml.bz2", bz2.compress(TWO.encode())),
        ("enwiki-20240101-pages-articles-multistream1.xml-p1p41242.bz2", streams(TWO)),
        ("wide.xml", TWO.replace("\n", "\r\n").encode("utf-16")),
        ("one-line.xml", "<!-- a sample -->" + TWO.replace("\n", "")),
        ("prefixed.xml", re.sub("<(/?)", r"<\1w:", TWO).replace("xmlns", "xmlns:w")),
        ("latin.xml", f'<?xml version="1.0" encoding="ISO-8859-1"?>{TWO}'.encode("latin-1")),
        ("joined.xml", dump(PAGES[0]) + dump(PAGES[1])),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 70 else "",
)
def test_a_dump_is_recognised_however_it_was_saved(write, name, content):
    assert texts_in(write(f"in/{name}", content).parent) == TEXTS


def test_pages_without_a_root_can_be_asked_for(write):
    assert texts_in(write("slice.xml", "".join(PAGES)), format="mediawiki") == TEXTS


def test_other_xml_is_no_dump(write):
    path = write("a.xml", '<?xml version="1.0"?><book><page>Text</page></book>')
    with pytest.raises(DocumentError, match="of no known format"):
        texts_in(path)
    with pytest.raises(DocumentError, match="no MediaWiki dump, as it has the root <book>"):
        texts_in(path, format="mediawiki")


def test_any_format_may_be_packed_with_bzip2(write):
    assert texts_in(write("a.md.bz2", bz2.compress(b"*Go*."))) == {"a.md.bz2": "Go."}


@pytest.mark.parametrize("size", [1, 5, 64, 100])
def test_chunks_may_end_anywhere(monkeypatch, size):
    def split():
        return list(splitting.articles(io.BytesIO(TWO.encode()), ReadOptions()))

    whole = split()
    monkeypatch.setattr(splitting, "_CHUNK_SIZE", size)
    assert split() == whole
    assert [(member.line, member.id) for member in whole] == [(3, "Anna & Ben"), (9, "Zoë")]


def test_redirects_and_other_namespaces_are_skipped(write):
    others = [
        page("Old", "#DOORVERWIJZING [[Zoë]]", extra='<redirect title="Zoë" />'),
        page("Talk:Zoë", "Hello.", namespace=1),
    ]
    assert texts_in(write("a.xml", dump(*others, *PAGES))) == TEXTS
    old = dump(page("Old", "#REDIRECT [[Zoë]]"), others[1], *PAGES)
    assert texts_in(write("old.xml", re.sub("<ns>.</ns>", "", old))) == TEXTS


def test_the_latest_revision_is_read(write):
    history = page("A", "New.", extra="<revision><text>Old.</text></revision>")
    assert texts_in(write("a.xml", dump(history))) == {"A": "New."}


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        (page("Bad", "x").replace(">x<", ">a < b<"), "Bad: in this page, this is not well-formed"),
        (page("Bad", "x").replace("</page>", ""), "a.xml:9: the page is cut short"),
        (page("Bad", "x" * 1_000_001), "Bad: the file, unpacked, is larger than the limit of 1 MB"),
    ],
    ids=["malformed", "unclosed", "large"],
)
def test_a_bad_page_fails_alone(cli, write, tmp_path, bad, message):
    path = write("a.xml", dump(PAGES[0], bad, PAGES[1]))
    done = cli("run", "-c", "convert", path, "-o", "out", "--max-megabytes", 1)
    assert done.status == 1
    assert message in done.err
    assert {each.stem for each in (tmp_path / "out/a").iterdir()} == {*TEXTS}


def test_a_dump_that_breaks_off_gives_its_pages_and_an_error(write):
    documents = paxflow.read(write("a.xml", TWO.removesuffix("</mediawiki>\n")))
    assert [document_name(next(documents)) for _ in TEXTS] == [*TEXTS]
    with pytest.raises(DocumentError, match="the dump ends too early"):
        next(documents)
    with pytest.raises(DocumentError, match="the bzip2 data is cut short"):
        texts_in(write("a.xml.bz2", bz2.compress(TWO.encode())[:-20]))


@pytest.mark.parametrize(
    ("name", "content", "language"),
    [
        ("a.xml", dump(PAGES[0], language="fi"), "fi"),
        ("nlwiki-sample.xml", TWO, "nl"),
        ("mywiki.xml", TWO, "en"),
        ("nl/Anna_&_Ben.wiki", "Anna.", "nl"),
    ],
    ids=["header", "name", "no code", "folder"],
)
def test_the_language_and_the_title(write, tmp_path, name, content, language):
    write(name, content)
    cas = next(paxflow.read(tmp_path))
    assert (cas.document_language, metadata_of(cas)["title"]) == (language, "Anna & Ben")


@pytest.mark.parametrize(
    ("wikitext", "text"),
    [
        (
            "A [[bus]]es ''and'' '''[[a|b]]'s''' [http://x.org site][http://y.org].",
            "A buses and b's site.",
        ),
        ("It ran.<ref name=a>{{cite|b}}</ref><ref name=a/> It<!-- x --> hid.", "It ran. It hid."),
        ("It ran.<ref>Open. It hid.<ref>x</ref>", "It ran.Open. It hid."),
        ("[[File:a.jpg|thumb|A [[cat]].]]Cats purr.[[Luokka:Cats]][[nl:Kat]]", "Cats purr."),
        ("See [[:Category:Cats|cats]] and [[Alien: Covenant]].", "See cats and Alien: Covenant."),
        ("One\nline.\n== Head ==\n* a\n*# b\nMore.", "One line.|Head|a|b|More."),
        ("A.\n{| class=x\n|\n{|\n| b\n|}\n| c\n|}\nB.", "A.|B."),
        ("{{s-start}}\n|-\n| cell\n|}\nB.", "B."),
        ("Al ({{IPAc-en|a}}; born 1970) ran ({{audio|b}}) {{cn}}.", "Al (born 1970) ran."),
        ("He paused . . . and left.", "He paused . . . and left."),
        ("It is {{convert|10|-|20|km|mi}} long.", "It is 10–20 km long."),
        ("It has {{cvt|106460000|km2}} at {{convert|5|C}}.", "It has 106,460,000 km² at 5 °C."),
        (
            "{{As of|2013|5}}, {{lang|de|''Tal''}}{{'s}} {{nowrap|a b}}.",
            "As of May 2013, Tal's a b.",
        ),
        (
            "CO<sub>2</sub>&nbsp;in m<sup>3</sup> &amp; <math>\\pi</math> <math>x</math>",
            "CO₂ in m³ & x",
        ),
        ("He wrote:{{quote|It rains.|Al}}Then.", "He wrote:|It rains.|Then."),
        ("{{Broken|a}\n{{Box|b=c}}\nText.__NOTOC__", "Text."),
        ("A.\n==References==\nx\n===Books===\ny\n==Legacy==\nB.", "A.|Legacy|B."),
    ],
)
def test_the_text(read, wikitext, text):
    assert read(wikitext).sofa_string.split("\n\n") == text.split("|")


def test_templates_are_a_layer(read):
    box = infobox(
        "person",
        born="{{birth date and age|1970|04|29|df=y}}<ref>x</ref>",
        home="[[las_Vegas#Strip|Vegas]],<br>Nevada",
        blank="<!-- none -->",
        works="{{plainlist|\n* [[Open]]\n* Shut}}<br/>(both 2009)",
        site="[http://al.org Official site]",
        module="{{Infobox_player|rank=1}}",
    )
    cas = read(f"{box}Al plays.\n\nHe won.{{{{Main|Wins}}}}")
    found = select(cas, "TemplateAttribute")
    assert [(a.begin, a.instance, a.template, a.attribute, a.value) for a in found] == [
        (0, 0, "Infobox person", "born", "29 April 1970"),
        (0, 0, "Infobox person", "home", "Vegas, Nevada"),
        (0, 0, "Infobox person", "works", "Open | Shut (both 2009)"),
        (0, 0, "Infobox person", "site", "http://al.org"),
        (0, 0, "Infobox person", "module", ""),
        (0, 1, "Infobox player", "rank", "1"),
        (11, 2, "Main", "1", "Wins"),
    ]
    assert elements(found[1].links) == ["Las Vegas"]
    assert found[0].wikitext == "{{birth date and age|1970|04|29|df=y}}"


def test_the_layer_as_rows(cli, write):
    path = write("a.xml", dump(page("A", infobox("town", mayor="[[Al]]") + "A is old.", 7)))
    (row,) = rows(
        cli("run", "-c", "convert", path, "--layer", "TemplateAttribute", "-f", "jsonl").out
    )
    assert (row["document"], row["features"]["links"]) == ("A", ["Al"])
    assert row["metadata"] == {"title": "A", "page_id": "7"}


def test_a_page_gives_triples(read, pipeline):
    cas = read(
        infobox("x", a="b") + "'''Anna''' ({{IPA-de|a}}) founded [[Acme Inc.|Acme]].<ref>B</ref>"
    )
    pipeline.process(cas)
    assert paxflow.export(cas, "triples").split("\t")[:4] == [
        "Anna founded Acme.",
        "Anna",
        "founded",
        "Acme",
    ]


def test_real_pages_keep_no_markup(data):
    found = texts_in(data / "infoboxes/dumps/nlwiki-dbpedia.xml.bz2")
    assert found["Berlijn"].startswith("Berlijn (Duits: Berlin) is de hoofdstad van Duitsland")
    assert not re.search(r"[{}|<>]|\[\[|''|Bestand:|Categorie:", "".join(found.values()))
