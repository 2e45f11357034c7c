"""Word documents."""

import pytest

import paxflow
from tests.support.documents import WORD, docx, para, paragraphs, run, zipped

BOX = f"<w:txbxContent>{para('In a box')}</w:txbxContent>"


def note(number):
    return f'<w:r><w:footnoteReference w:id="{number}"/></w:r>'


@pytest.mark.parametrize("namespace", [WORD, "http://purl.oclc.org/ooxml/wordprocessingml/main"])
def test_every_kind_of_text_comes_once(write, namespace):
    heading = para('<w:pPr><w:tabs><w:tab w:pos="1"/></w:tabs></w:pPr>', "Re", "port")
    table = f"<w:tbl><w:tr><w:tc>{para('One')}</w:tc><w:tc>{para('Two')}</w:tc></w:tr></w:tbl>"
    box = (
        f"<w:r><mc:AlternateContent><mc:Choice><w:drawing>{BOX}</w:drawing></mc:Choice>"
        f"<mc:Fallback><w:pict>{BOX}</w:pict></mc:Fallback></mc:AlternateContent></w:r>"
    )
    link = f"<w:hyperlink>{run(' left')}</w:hyperlink>"
    body = heading + table + para() + para("Anna", box, link, note(2), ".")
    notes = f'<w:footnote w:id="2">{para(" She came back.")}</w:footnote>'
    found = paragraphs(write("report", docx(body, notes, namespace)))
    assert found == ["Report", "One", "Two", "In a box", "Anna left.", "She came back."]


def test_tracked_changes_are_accepted(write):
    deleted = f"<w:del><w:r><w:delText>not </w:delText></w:r>{note(2)}</w:del>"
    body = para("Anna did ", deleted, f"<w:ins>{run('buy')}</w:ins>", " it.")
    body += para(f"<w:moveFrom>{run('Moved.')}</w:moveFrom>")
    body += para("<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>", "Ben ") + para("left.")
    body += f"<w:tbl><w:tr><w:trPr><w:del/></w:trPr><w:tc>{para('Row')}</w:tc></w:tr></w:tbl>"
    body += para(f"<w:moveTo>{run('Moved.')}</w:moveTo>")
    notes = f'<w:footnote w:id="2">{para("Withdrawn.")}</w:footnote>'
    found = paragraphs(write("a.docx", docx(body, notes)))
    assert found == ["Anna did buy it.", "Ben left.", "Moved."]


@pytest.mark.parametrize(
    ("content", "text"),
    [
        ("<w:r><w:noBreakHyphen/><w:softHyphen/><w:tab/><w:br/></w:r>", "a-\t\nb"),
        (run("12", '<w:vertAlign w:val="superscript"/>'), "a¹²b"),
        (run("secret", "<w:vanish/>"), "ab"),
        (run("-", '<w:vanish w:val="0"/>'), "a-b"),
        ("<w:r><w:instrText>PAGEREF x</w:instrText></w:r>", "ab"),
    ],
)
def test_a_run_reads_as_it_shows(write, content, text):
    assert paragraphs(write("a.docx", docx(para("a", content, "b")))) == [text]


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (docx(para("Anna"))[:-40], {}, "cut short"),
        (docx("<w:p>"), {}, "damaged"),
        (docx(" " * 1_100_000), {"max_megabytes": 1}, "larger than the limit of 1 MB"),
        (docx(para("Anna") * 9 + "<"), {"max_characters": 9}, "limit of 9 characters"),
        (docx(para("&a;"), prolog='<!DOCTYPE d [<!ENTITY a "b">]>'), {}, "DOCTYPE"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), {}, "encrypted"),
        (zipped({"xl/workbook.xml": ""}), {}, "Excel workbook"),
        (zipped({"a.txt": "Anna"}), {}, "a zip archive: unpack"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_file_says_why(write, content, options, cause):
    with pytest.raises(paxflow.DocumentError, match=cause):
        paragraphs(write("a.docx", content), **options)


def test_a_lock_file_is_skipped(write, tmp_path, caplog):
    write("in/~$a.docx", b"\x04Anna\0\0")
    write("in/a.docx", docx(para("Anna left.")))
    assert paragraphs(tmp_path / "in") == paragraphs(tmp_path / "in/*.docx") == ["Anna left."]
    assert caplog.text == ""


def test_real_files(data):
    folder = data / "documents/docx"
    assert paragraphs(folder / "Strict.docx") == ["Some text"]
    assert paragraphs(folder / "textbox.docx").count("Student falls ill") == 1
