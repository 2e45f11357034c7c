"""A page's glyphs, gathered into lines. Lengths are in points, and y grows down the page."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from paxflow.pipeline.formats.superscripts import raised

# These are in ems, that is, in multiples of the font's size.
WIDEST_JUSTIFIED_SPACE = 9
_WIDEST_SPACE = 0.9
_WIDEST_SPACE_BETWEEN_FONTS = 0.45  # a note in the margin may be very near
_NARROWEST_SPACE = 0.15
_SAME_ROW = 0.55
_LEAST_RISE = 0.2

_SPELLED_OUT = {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)}
# TeX's bitmap fonts name no characters, and have the ligatures in these places.
_SPELLED_OUT |= dict(zip(range(0x1B, 0x20), ("ff", "fi", "fl", "ffi", "ffl"), strict=True))
_ACCENTS = dict(
    zip(
        "`´ˆ˜¯˘˙¨˚˝ˇ¸",
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327",
        strict=True,
    )
)
_BOLD_FONT = re.compile(rb"bold|black|heavy|demi|-medi|cmbx|sfbx", re.IGNORECASE)
_SYMBOL_BULLET = re.compile("^[\uf000-\uf0ff](?= |$)")


class Glyph(NamedTuple):
    character: str
    left: float
    right: float
    baseline: float
    size: float
    font: bytes
    follows_space: bool


@dataclass(frozen=True, slots=True)
class Line:
    """Words that stand side by side. A wide gap, as between columns or cells, ends a line."""

    text: str
    page: int
    left: float
    right: float
    baseline: float
    size: float
    is_bold: bool

    @property
    def width(self) -> float:
        return self.right - self.left

    def overlaps(self, other: "Line") -> bool:
        """Whether one would stand above the other, were they on the same page."""
        return self.left < other.right and other.left < self.right

    def has_size(self, size: float) -> bool:
        return abs(self.size - size) <= 0.06 * size

    def followed_by(self, other: "Line") -> "Line":
        longer = max(self, other, key=lambda line: len(line.text))
        space = " " if other.left - self.right > _NARROWEST_SPACE * longer.size else ""
        return replace(
            longer,
            text=self.text + space + other.text,
            left=self.left,
            right=max(self.right, other.right),
            is_bold=self.is_bold and other.is_bold,
        )


def lines_of(glyphs: Iterable[Glyph], page: int) -> Iterator[Line]:
    """In the order in which they were drawn."""
    for run in _split(_without_drop_caps(list(glyphs)), _is_elsewhere):
        for words in _split(run, partial(_is_apart, space=_narrowest_space(run))):
            yield _line(words, page)


def rows_of(lines: Iterable[Line]) -> list[list[Line]]:
    """The lines that share a baseline, from the top down and from left to right."""
    rows: list[list[Line]] = []
    for line in sorted(lines, key=lambda line: line.baseline):
        first = rows[-1][0] if rows else None
        if first and line.baseline - first.baseline < _SAME_ROW * min(line.size, first.size):
            rows[-1].append(line)
        else:
            rows.append([line])
    return [sorted(row, key=lambda line: line.left) for row in rows]


def body_size(lines: Iterable[Line]) -> float:
    """The size of most of the text."""
    sizes = Counter[float]()
    for line in lines:
        sizes[line.size] += len(line.text)
    return max(sizes, key=sizes.__getitem__, default=0.0)


def _without_drop_caps(glyphs: list[Glyph]) -> list[Glyph]:
    """A paragraph's large first letter stands some lines below the rest of its word."""
    for index, (first, second) in enumerate(pairwise(glyphs)):
        if first.size > 2 * second.size and first.character.isupper():
            is_beside = abs(second.left - first.right) < second.size
            if is_beside and 0 <= first.baseline - second.baseline < first.size:
                glyphs[index] = second._replace(character=first.character, left=first.left)
                is_word = first.character in "AI" and second.follows_space
                glyphs[index + 1] = second._replace(follows_space=is_word)
    return glyphs


def _split(glyphs: list[Glyph], is_break: Callable[[Glyph, Glyph], bool]) -> list[list[Glyph]]:
    starts = [index for index, pair in enumerate(pairwise(glyphs), 1) if is_break(*pair)]
    return [glyphs[start:stop] for start, stop in pairwise([0, *starts, len(glyphs)]) if stop]


def _is_elsewhere(last: Glyph, glyph: Glyph) -> bool:
    em = max(last.size, glyph.size)
    return abs(glyph.baseline - last.baseline) > _SAME_ROW * em or glyph.left < last.left - em


def _narrowest_space(run: list[Glyph]) -> float:
    """A justified line has wide spaces, but all of them are alike."""
    spaces = [glyph.left - last.right for last, glyph in pairwise(run) if glyph.follows_space]
    return min(*spaces, WIDEST_JUSTIFIED_SPACE * run[0].size) if len(spaces) > 1 else 0


def _is_apart(last: Glyph, glyph: Glyph, space: float) -> bool:
    widest = _WIDEST_SPACE if glyph.font == last.font else _WIDEST_SPACE_BETWEEN_FONTS
    return glyph.left - last.right > max(widest * max(last.size, glyph.size), 1.3 * space)


def _line(glyphs: Sequence[Glyph], page: int) -> Line:
    # Code and superscripts are smaller than the rest, and only a stray symbol is larger.
    styles = Counter((glyph.size, glyph.baseline) for glyph in glyphs)
    size, baseline = max(styles, key=lambda style: (min(styles[style], 3), style[0], styles[style]))
    pieces, merged = [], _with_accents(glyphs)
    for last, glyph in pairwise([merged[0], *merged]):
        # PDFium misses some spaces where the style changes, as after a superscript.
        is_restyled = (last.font, last.size) != (glyph.font, glyph.size)
        if glyph.follows_space or (
            is_restyled and glyph.left - last.right > _NARROWEST_SPACE * size
        ):
            pieces.append(" ")
        is_raised = glyph.size < size and baseline - glyph.baseline > _LEAST_RISE * size
        pieces.append(raised(glyph.character) if is_raised else glyph.character)
    text = _SYMBOL_BULLET.sub("•", "".join(pieces).translate(_SPELLED_OUT).strip())
    is_bold = all(
        map(_BOLD_FONT.search, {each.font for each in glyphs if each.character.isalpha()})
    )
    right = max(glyph.right for glyph in glyphs)
    return Line(text, page, glyphs[0].left, right, baseline, size, is_bold)


def _with_accents(glyphs: Sequence[Glyph]) -> list[Glyph]:
    """TeX draws *ü* as two glyphs, one above the other."""
    merged = [glyphs[0]]
    for glyph in glyphs[1:]:
        last = merged[-1]
        accent, letter = (last, glyph) if last.character in _ACCENTS else (glyph, last)
        if (
            accent.character in _ACCENTS
            and letter.left < (accent.left + accent.right) / 2 < letter.right
        ):
            both = letter.character.replace("ı", "i") + _ACCENTS[accent.character]
            character = unicodedata.normalize("NFC", both)
            merged[-1] = letter._replace(character=character, follows_space=last.follows_space)
        else:
            merged.append(glyph)
    return merged
