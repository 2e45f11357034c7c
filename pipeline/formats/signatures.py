"""Files that cannot be read as text, known by their first bytes: what each is, and what to do."""

import re

from paxflow.pipeline.errors import DocumentError, option_names

_ZIP, _OLE = rb"(?s)PK\x03\x04", rb"(?s)\xd0\xcf\x11\xe0"
_SAVE_AGAIN = "save it as .docx or PDF first"
_DESCRIPTIONS = {
    rb"%PDF-": "a PDF: read it as pdf, with {input_format}",
    _ZIP + rb".{26}mimetypeapplication/epub": "an EPUB book: unpack it, and read its XHTML files",
    _ZIP + rb".{26}mimetypeapplication/vnd.oasis": f"an OpenDocument file: {_SAVE_AGAIN}",
    _ZIP + rb".*xl/workbook": "an Excel workbook: save it as CSV first",
    _ZIP + rb".*ppt/(?:presentation|slides)": "a PowerPoint file: save it as PDF first",
    _ZIP + rb".*word/document": "a Word document: read it as docx, with {input_format}",
    rb"PK\x03\x04|PK\x05\x06": "a zip archive: unpack it first",
    _OLE + b".*" + "EncryptedPackage".encode("utf-16-le"): (
        "an encrypted office document: save a copy without its password"
    ),
    _OLE + b".*" + "__substg1".encode("utf-16-le"): "an Outlook message: save it as .eml first",
    _OLE + rb"|\{\\rtf1": f"an office document in an older format: {_SAVE_AGAIN}",
    rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|\x1f\x8b": "compressed: unpack it first",
    rb"(?s).{257}ustar[\0 ]": "a tar archive: unpack it first",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "an image: extract its text with OCR first",
}


def refuse_known_binary(data: bytes) -> None:
    for signature, description in _DESCRIPTIONS.items():
        if re.match(signature, data):
            option = option_names.get().input_format
            raise DocumentError(f"this is {description.format(input_format=option)}.")
