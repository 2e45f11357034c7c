"""Small PDF, Word and mail files, made for the test at hand."""

import io
import math
import zipfile
import zlib
from email.message import EmailMessage

import paxflow

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_NAMESPACES = 'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"

PICTURE = "q 595 0 0 842 0 0 cm BI /W 1 /H 1 /CS /G /BPC 8 /F /AHx ID 80> EI Q\n"


def paragraphs(path, **options):
    (cas,) = paxflow.read(path, **options)
    return cas.sofa_string.split("\n\n")


def at(x, y, *lines, size=10, bold=False, angle=0):
    """Draws lines on an A4 page, the first `y` points from the top. Courier is 0.6 em wide."""
    cos, sin = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    return "".join(
        f"BT /{'B' if bold else 'R'} {size} Tf {cos:f} {sin:f} {-sin:f} {cos:f} "
        f"{x} {842 - y - 1.2 * size * number} Tm <{line.encode('cp1252').hex()}> Tj ET\n"
        for number, line in enumerate(lines)
    )


def pdf(*pages):
    font = "<</Type/Font/Subtype/Type1/BaseFont/Courier%s/Encoding/WinAnsiEncoding>>"
    resources = f"/MediaBox[0 0 595 842]/Resources<</Font<</R{font % ''}/B{font % '-Bold'}>>>>"
    kids = " ".join(f"{3 + 2 * number} 0 R" for number in range(len(pages)))
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>".encode(),
    ]
    for page in pages:
        stream, contents = zlib.compress(page.encode()), len(objects) + 2
        objects += [
            f"<</Type/Page/Parent 2 0 R{resources}/Contents {contents} 0 R>>".encode(),
            b"<</Filter/FlateDecode/Length %d>>\nstream\n%b\nendstream" % (len(stream), stream),
        ]
    file, table = b"%PDF-1.4\n", b"xref\n0 %d\n0000000000 65535 f \n" % (len(objects) + 1)
    for number, body in enumerate(objects, 1):
        table += b"%010d 00000 n \n" % len(file)
        file += b"%d 0 obj\n%b\nendobj\n" % (number, body)
    trailer = b"trailer\n<</Root 1 0 R/Size %d>>\nstartxref\n%d\n" % (len(objects) + 1, len(file))
    return file + table + trailer + b"%%EOF\n"


def zipped(members):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def para(*content):
    return f"<w:p>{''.join(each if each[0] == '<' else run(each) for each in content)}</w:p>"


def docx(body, footnotes="", namespace=WORD, prolog=""):
    def part(root, content):
        return f'{prolog}<w:{root} xmlns:w="{namespace}" {_NAMESPACES}>{content}</w:{root}>'

    def related(kind, target):
        link = f'<Relationship Type="{_RELATIONSHIPS}/{kind}" Target="{target}"/>'
        return f"<Relationships>{link}</Relationships>"

    return zipped(
        {
            "_rels/.rels": related("officeDocument", "word/document.xml"),
            "word/document.xml": part("document", f"<w:body>{body}</w:body>"),
            "word/_rels/document.xml.rels": related("footnotes", "footnotes.xml"),
            "word/footnotes.xml": part("footnotes", footnotes),
        }
    )


def mail(body, subject="News", **options):
    message = EmailMessage()
    message["From"], message["Subject"] = "Zoë Berg <zoe@example.org>", subject
    message["Date"] = "Tue, 01 Oct 2024 12:34:56 -0500"
    message.set_content(body, **options)
    return message


def mbox(*messages):
    separator = b"From zoe@example.org Tue Oct  1 12:34:56 2024\n"
    return b"".join(separator + bytes(message) + b"\n" for message in messages)
