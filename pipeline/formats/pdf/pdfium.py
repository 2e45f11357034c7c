"""What PDFium finds on each page. Only this module imports it."""

import ctypes
import math
import sys
import threading
from collections import defaultdict
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from typing import Any

import pypdfium2
from pypdfium2 import raw

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.pdf.lines import Glyph, Line, lines_of
from paxflow.pipeline.formats.reader import ReadOptions

_LOCK = threading.Lock()  # PDFium allows one thread at a time, even for different documents
_LINE_END_HYPHENS = (0x02, 0xFFFE)
_IGNORED = (0, 0x0A, 0x0D)  # PDFium also breaks a line after a superscript
_SPACES = frozenset(map(ord, " \t\xa0\u2002\u2003\u2009\u202f\u3000"))
_MOST_TILT = 10  # degrees; a scan is never quite straight
_MANY_PAGES = 100


@dataclass
class Page:
    number: int
    top: float
    bottom: float
    lines: list[Line]
    is_picture: bool
    """One image covers much of it."""


def read_pages(content: bytes, options: ReadOptions) -> list[Page]:
    try:
        with _LOCK, closing(pypdfium2.PdfDocument(content)) as document:
            if len(document) > _MANY_PAGES:  # counting is far quicker than reading
                for _ in _texts(document, options):
                    pass
            return [_page(*each) for each in _texts(document, options)]
    except pypdfium2.PdfiumError as error:
        if error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY):
            raise DocumentError("the PDF is encrypted. Save a copy without its password.") from None
        raise DocumentError("the PDF is damaged. Copy or export it again.") from None


def _texts(document: Any, options: ReadOptions) -> Iterator[tuple[int, Any, Any]]:
    characters = 0
    for index in range(len(document)):
        with closing(document[index]) as page, closing(page.get_textpage()) as text:
            options.check_length(characters := characters + text.count_chars())
            yield index + 1, page, text


def _page(number: int, page: Any, text: Any) -> Page:
    """Turned so that most of its text is upright. Stamps and watermarks lie another way."""
    by_turns = defaultdict(list)
    for turns, glyph in _glyphs(text.raw):
        by_turns[turns].append(glyph)
    turns = max(by_turns, key=lambda each: len(by_turns[each]), default=0)
    _, top, _, bottom = _upright(turns, *page.get_bbox())
    lines = [line for line in lines_of(by_turns[turns], number) if line.text]
    return Page(number, top, bottom, lines, _is_picture(page))


def _glyphs(text: Any) -> Iterator[tuple[int, Glyph]]:
    """Each with the number of quarter turns by which it is rotated."""
    box, style, extent = raw.FS_RECTF(), None, None
    follows_space = False
    for index in range(raw.FPDFText_CountChars(text)):
        code = raw.FPDFText_GetUnicode(text, index)
        if code in _SPACES or code in _IGNORED or code > sys.maxunicode:
            follows_space |= code in _SPACES
            continue
        raw.FPDFText_GetLooseCharBox(text, index, box)
        if extent != (extent := (box.top, box.bottom)):  # a saving, since styles seldom change
            style = _style(text, index, box)
        if style:
            turns, baseline, size, font = style
            left, _, right, _ = _upright(turns, box.left, box.bottom, box.right, box.top)
            character = "-" if code in _LINE_END_HYPHENS else chr(code)
            yield turns, Glyph(character, left, right, baseline, size, font, follows_space)
            follows_space = False


def _style(text: Any, index: int, box: Any) -> tuple[int, float, float, bytes] | None:
    """A glyph's quarter turns, baseline, size and font. None if it lies at a slant."""
    matrix, x, y = raw.FS_MATRIX(), ctypes.c_double(), ctypes.c_double()
    font = ctypes.create_string_buffer(256)
    raw.FPDFText_GetMatrix(text, index, matrix)
    raw.FPDFText_GetCharOrigin(text, index, x, y)
    raw.FPDFText_GetFontInfo(text, index, font, len(font), None)
    scale = raw.FPDFText_GetFontSize(text, index)
    angle = math.degrees(math.atan2(matrix.b * scale, matrix.a * scale))
    if abs(angle - 90 * (turns := round(angle / 90))) > _MOST_TILT:
        return None
    baseline = _upright(turns, x.value, y.value, x.value, y.value)[1]
    size = abs(scale) * math.hypot(matrix.c, matrix.d)
    size = size if size > 2 else max(box.top - box.bottom, 1)  # bitmap fonts state none
    return turns % 4, baseline, round(size, 1), font.value


def _upright(turns: int, left: float, low: float, right: float, high: float) -> tuple[float, ...]:
    """A box of the PDF as left, top, right and bottom, for one who reads text that is so turned."""
    for _ in range(turns % 4):
        left, low, right, high = low, -right, high, -left
    return left, -high, right, -low


def _is_picture(page: Any) -> bool:
    width, height = page.get_size()
    images = page.get_objects(filter=[raw.FPDF_PAGEOBJ_IMAGE], max_depth=2)
    boxes = (image.get_bounds() for image in images)
    return any(2 * (right - left) * (top - low) > width * height for left, low, right, top in boxes)
