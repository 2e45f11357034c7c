"""Which code page a file is in, where it is not Unicode: the one it declares, or a guess."""

import codecs
import re

_DECLARATION = re.compile(
    rb"""(?i)\A\s*<\?xml[^>]+encoding=["']([\w.-]+)|\A\s*<(?s:.){0,2000}?charset=["']?([\w.-]+)"""
)
# Files that name the one mean the other, and browsers read them so.
_SUPERSETS = {
    "ascii": "windows-1252",
    "iso8859-1": "windows-1252",
    "gb2312": "gb18030",
    "euc_kr": "cp949",
    "shift_jis": "cp932",
}

# English in these differs in a few letters and marks, too few for statistics to tell apart.
_WESTERN = ("windows-1252", "mac-roman", "cp850")
_MISREAD = re.compile(
    r"[a-z][À-ÖØ-ÞŠŒŽŸ]"  # a capital at the end of a small word
    r"|[A-Za-z][^\x00-\x7f\w’‘–—…\xa0\xad´·][A-Za-z]"  # a symbol inside a word
    r"|[a-z][‚„†‡ˆƒ]|\ufffd"
)
_OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}|(?:[\x81-\xfe][\x40-\xfe]){4}")
_FOREIGN_WORD = re.compile(rb"(?:[\x80-\xff][\x40-\x7e]?)+")


def web_codec(label: str) -> str:
    """The codec that a page or a mail means by a charset. Raises `LookupError`."""
    name = codecs.lookup(label).name
    return _SUPERSETS.get(name, name)


def declared(sample: bytes) -> str | None:
    """The code page that an XML or HTML file names."""
    if not (found := _DECLARATION.match(sample)):
        return None
    try:
        codec = web_codec((found[1] or found[2]).decode())
        return codec if b"<a".decode(codec) == "<a" and not codec.startswith("utf") else None
    except (LookupError, UnicodeError):
        return None


def guess(sample: bytes) -> str:
    if _OTHER_SCRIPT.search(sample):
        import chardet

        # The English around a few foreign words would outweigh them.
        words = b" ".join(_FOREIGN_WORD.findall(sample))
        if best := chardet.detect(words)["encoding"]:
            return web_codec(best)
    return min(_WESTERN, key=lambda page: len(_MISREAD.findall(sample.decode(page, "replace"))))
