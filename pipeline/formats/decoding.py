"""From the bytes of a file, however it was saved, to its text."""

import codecs
import logging
import re

from paxflow.pipeline.errors import DocumentError, option_names

logger = logging.getLogger(__name__)

SAMPLE_SIZE = 65_536

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_BINARY_FORMATS = {
    rb"%PDF-": "a PDF: extract its text first",
    rb"PK\x03\x04": "a zip archive or an office document: extract its text first",
    rb"\xd0\xcf\x11\xe0|\{\\rtf1": "an office document: save it as plain text first",
    rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|\x1f\x8b": "compressed: unpack it first",
    rb"(?s).{257}ustar[\0 ]": "a tar archive: unpack it first",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "an image: extract its text first",
}
_CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_DECLARATION = re.compile(
    rb"""(?i)\A\s*<\?xml[^>]+encoding=["']([\w.-]+)|\A\s*<(?s:.){0,2000}?charset=["']?([\w.-]+)"""
)

# English in these differs in a few letters and marks, too few for statistics to tell apart.
_WESTERN_CODE_PAGES = ("windows-1252", "mac-roman", "cp850")
_MISREAD = re.compile(
    r"[a-z][À-ÖØ-ÞŠŒŽŸ]"  # a capital at the end of a small word
    r"|[A-Za-z][^\x00-\x7f\w’‘–—…\xa0\xad´·][A-Za-z]"  # a symbol inside a word
    r"|[a-z][‚„†‡ˆƒ]|\ufffd"
)
_OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}")


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """The text, without its byte-order mark. A guess at the encoding is logged as a warning."""
    codec = choose_encoding(data, name, encoding)
    try:
        return data.decode(codec).removeprefix("\ufeff")
    except UnicodeError as error:
        start = getattr(error, "start", 0)
        raise not_valid(codec, data[:start].decode(codec, "replace").count("\n") + 1) from None


def not_valid(codec: str, line: int) -> DocumentError:
    return DocumentError(
        f"this is not valid {codec}. Save the file as UTF-8, "
        f"or name its encoding with {option_names.get().encoding}.",
        line,
    )


def choose_encoding(data: bytes, name: str, encoding: str | None = None) -> str:
    """The encoding that the data marks, else the given one, else UTF-8, else a guess."""
    sample = data[:SAMPLE_SIZE]
    for signature, description in _BINARY_FORMATS.items():
        if re.match(signature, sample):
            raise DocumentError(f"this is {description}.")
    if known := _marked(sample) or encoding or _unmarked_utf16(sample):
        return known
    if len(_CONTROL_BYTES.findall(sample)) > max(8, len(sample) // 20):
        raise DocumentError("this is binary data, not text. Extract its text first.")
    if (start := _first_non_utf8(data)) is None:
        return "utf-8"
    if declared := _declared(sample):
        return declared
    window = data[max(start - SAMPLE_SIZE, 0) : start + SAMPLE_SIZE]
    if _is_mostly_utf8(window):  # any code page would garble the rest of it
        raise not_valid("utf-8", data.count(b"\n", 0, start) + 1)
    guess = _guess(window)
    logger.warning(
        "%s is not UTF-8, so it was read as %s. If that is wrong, save it as UTF-8 or give %s.",
        *(name, guess, option_names.get().encoding),
    )
    return guess


def preview(sample: bytes) -> str:
    """The start of a file, read well enough to tell its format."""
    codec = _marked(sample) or _unmarked_utf16(sample) or "utf-8"
    return sample.decode(codec, "replace").removeprefix("\ufeff")


def _marked(sample: bytes) -> str | None:
    return next((codec for mark, codec in _MARKS.items() if sample.startswith(mark)), None)


def _unmarked_utf16(sample: bytes) -> str | None:
    """English in UTF-16 has a zero in nearly every other byte."""
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 4 <= len(sample) or min(even, odd) * 8 > len(sample):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _first_non_utf8(data: bytes) -> int | None:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        return error.start
    return None


def _is_mostly_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", "replace")
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return 2 * text.count("\ufffd") <= beyond_ascii


def _declared(sample: bytes) -> str | None:
    """The code page that an XML or HTML file names."""
    found = _DECLARATION.match(sample)
    try:
        codec = codecs.lookup((found[1] or found[2]).decode()).name if found else ""
        is_code_page = b"<a".decode(codec) == "<a" and not codec.startswith("utf")
    except (LookupError, UnicodeError):
        return None
    # Files that say Latin-1 mean Windows-1252, and browsers read them so.
    codec = "windows-1252" if codec in ("iso8859-1", "ascii") else codec
    return codec if is_code_page else None


def _guess(sample: bytes) -> str:
    if _OTHER_SCRIPT.search(sample):
        from charset_normalizer import from_bytes

        if best := from_bytes(sample[: sample.rfind(b"\n") + 1] or sample).best():
            return best.encoding
    return min(
        _WESTERN_CODE_PAGES,
        key=lambda page: len(_MISREAD.findall(sample.decode(page, "replace"))),
    )
