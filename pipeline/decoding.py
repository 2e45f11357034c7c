"""From the bytes of a file, however it was saved, to its text."""

import codecs
import logging
import re

from paxflow.pipeline.errors import DocumentError

logger = logging.getLogger(__name__)

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_BINARY_FORMATS = {
    b"%PDF-": "a PDF: extract its text first",
    b"PK\x03\x04": "a zip archive or an office document: extract its text first",
    b"\xd0\xcf\x11\xe0": "an office document: save it as plain text first",
    b"\x1f\x8b": "compressed with gzip: unpack it first",
    b"\x89PNG": "an image: extract its text first",
    b"\xff\xd8\xff": "an image: extract its text first",
}
_CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_SAMPLE_SIZE = 4096


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """The text, without its byte-order mark. A guess at the encoding is logged as a warning."""
    for signature, description in _BINARY_FORMATS.items():
        if data.startswith(signature):
            raise DocumentError(f"this is {description}.")
    marked = next((codec for mark, codec in _MARKS.items() if data.startswith(mark)), None)
    if known := marked or encoding or _unmarked_utf16(data[:_SAMPLE_SIZE]):
        return _decode_as(data, known)
    sample = data[:_SAMPLE_SIZE]
    if len(_CONTROL_BYTES.findall(sample)) > max(8, len(sample) // 20):
        raise DocumentError("this is binary data, not text. Extract its text first.")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        text = _decode_as(data, "windows-1252")
    logger.warning(
        "%s is not UTF-8, so it was read as Windows-1252. If that is wrong, "
        "save it as UTF-8 or give --encoding.",
        name,
    )
    return text


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding).removeprefix("\ufeff")
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise DocumentError(
            f"line {line} is not valid {encoding} (byte {error.start}). "
            "Save the file as UTF-8, or name its encoding with --encoding."
        ) from None


def _unmarked_utf16(sample: bytes) -> str | None:
    """English in UTF-16 has a zero in nearly every other byte."""
    for codec, high, low in (("utf-16-le", 1, 0), ("utf-16-be", 0, 1)):
        if sample[high::2].count(0) > len(sample) * 0.3 > sample[low::2].count(0) * 10:
            return codec
    return None
