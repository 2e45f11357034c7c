"""Splitting a dump into its articles without parsing it, so that a bad page fails alone."""

import re
from collections.abc import Iterator
from typing import IO

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.decoding import is_utf8
from paxflow.pipeline.formats.reader import Member, ReadOptions
from paxflow.pipeline.formats.xml_tree import parse_xml

_CHUNK_SIZE = 1 << 16
_LONGEST_TAG = 64

# XML escapes the "<" of a page's text, so every one of these is a tag.
_OPEN, _CLOSE = rb"<(?:[\w.-]+:)?", rb"</(?:[\w.-]+:)?"
_ROOT = re.compile(rb"<((?:[\w.-]+:)?mediawiki)[\s>]")
_ROOT_END = re.compile(_CLOSE + rb"mediawiki\s*>")
_PAGE = re.compile(_OPEN + rb"page[\s>]")
_PAGE_END = re.compile(_CLOSE + rb"page\s*>")
_TITLE = re.compile(_OPEN + rb"title>(.{0,2000}?)</", re.DOTALL)
_NAMESPACE = re.compile(_OPEN + rb"ns>\s*(-?\d+)")
_REDIRECT = re.compile(_OPEN + rb"redirect[\s/>]")
_REDIRECT_TEXT = re.compile(rb"\s*#redirect\s*:?\s*\[\[", re.IGNORECASE)
_TEXT = re.compile(_OPEN + rb"text\b[^<>]*>")


def articles(file: IO[bytes], options: ReadOptions) -> Iterator[Member]:
    """Each as a dump of its own, since the header names the language and the namespaces."""
    header, footer, rest = b"<mediawiki>", b"</mediawiki>", b""
    is_open = False
    for line, piece, refusal in _cut_before_pages(file, options):
        page, rest = _page_and_rest(piece)
        if _PAGE.match(piece) and _is_article(page or piece, header):
            if not (page or refusal):
                refusal = DocumentError("the page is cut short. Download the dump again.", line)
            yield Member(line, refusal or header + page + footer, _title(piece))
        if root := _ROOT.search(rest):  # there are several where dumps were concatenated
            header = rest if line == 1 and not page else rest[root.start() :]
            footer, rest = b"</%s>" % root[1], rest[root.start() :]
        is_open = bool(root or is_open) and not _ROOT_END.search(rest)
    if is_open and not refusal:
        raise DocumentError("the dump ends too early. Download it again.")


def _cut_before_pages(
    file: IO[bytes], options: ReadOptions
) -> Iterator[tuple[int, bytes, DocumentError | None]]:
    """Each piece with its first line. Of one that is too large, only the start is kept."""
    first = line = 1
    kept = bytearray()
    refusal: DocumentError | None = None
    for chunk in _chunks(file):
        starts = [found.start() for found in _PAGE.finditer(chunk)]
        for begin, end in zip([None, *starts], [*starts, None], strict=True):
            if begin is not None:
                yield first, bytes(kept), refusal
                first, kept, refusal = line, bytearray(), None
            line += chunk.count(b"\n", begin, end)
            if not refusal:
                kept += chunk[begin:end]
                try:
                    options.check_size(len(kept))
                except DocumentError as error:
                    kept, refusal = kept[:_CHUNK_SIZE], error
    yield first, bytes(kept), refusal


def _chunks(file: IO[bytes]) -> Iterator[bytes]:
    """No chunk ends inside a tag's name."""
    held = b""
    while fresh := file.read(_CHUNK_SIZE):
        chunk = held + fresh
        cut = chunk.rfind(b"<", -_LONGEST_TAG)
        chunk, held = (chunk, b"") if cut < 0 else (chunk[:cut], chunk[cut:])
        yield chunk
    yield held


def _page_and_rest(piece: bytes) -> tuple[bytes, bytes]:
    end = max((found.end() for found in _PAGE_END.finditer(piece)), default=0)
    return piece[:end], piece[end:]


def _is_article(page: bytes, header: bytes) -> bool:
    if _REDIRECT.search(page):
        return False
    if namespace := _NAMESPACE.search(page):
        return namespace[1] == b"0"
    # Dumps from before 2012 have neither tag.
    prefix, colon, _ = (title[1] if (title := _TITLE.search(page)) else b"").partition(b":")
    is_redirect = (text := _TEXT.search(page)) and _REDIRECT_TEXT.match(page, text.end())
    return not (is_redirect or (colon and b">%s</namespace>" % prefix in header))


def _title(page: bytes) -> str | None:
    if not (found := _TITLE.search(page)):
        return None
    title = found[1].decode("utf-8" if is_utf8(found[1]) else "latin-1")
    try:
        return parse_xml(f"<title>{title}</title>").text.strip()
    except DocumentError:
        return None
