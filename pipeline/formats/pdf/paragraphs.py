"""Which lines make a paragraph, within a column and from one column or page to the next."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from paxflow.pipeline.formats.pdf.columns import NARROWEST_COLUMN
from paxflow.pipeline.formats.pdf.lines import Line, body_size

_WIDEST_LEADING = 2.6  # ems, for double spacing
_MOST_CELLS = 20  # in a row: how far back a line looks for the one above it
_NEARBY = 3

_WORD = re.compile(r"[^\W\d_]+")
_SENTENCE_END = re.compile(r"""[.!?:][)\]"'”’⁰¹²³⁴⁵⁶⁷⁸⁹]*$""")
_UNFINISHED = re.compile(
    r"(?:[,(/&\xad]|\w[-‐–—]|\b(?:a|an|and|as|at|by|for|from|in|of|on|or|that|the|to|with))$"
)
_BULLET = re.compile(r"[•‣◦▪▫●○■□►➢✓·∙]|[-–*] |o [A-Z]")
_NUMBERED = re.compile(r"(?:\(?(?:\d{1,2}|[a-z]|[ivx]+)[.)]|\[\d+\]) |[¹²³⁴⁵⁶⁷⁸⁹]")
_CAPTION = re.compile(r"(?:Fig\.|Figure|Table|Listing|Algorithm) ?[\dIVX][\d.IVX]*[.:]")


@dataclass(eq=False)
class _Paragraph:
    lines: list[Line]
    is_full: bool = False
    """Its last line reaches the margin, as if more followed."""


def paragraphs_of(columns: Sequence[list[Line]]) -> list[list[Line]]:
    """Footnotes, captions and tables that interrupt a paragraph come after the whole of it."""
    size = body_size(line for column in columns for line in column)
    leading = _usual_leading(columns)
    paragraphs: list[_Paragraph] = []
    last_body: list[_Paragraph] = []
    for column in columns:
        found = _Column(column, leading).paragraphs()
        in_order = found.copy()
        # Small print, such as an abstract or the references, runs on too.
        in_other_size = [each for each in paragraphs[-1:] if not each.lines[0].has_size(size)]
        for earlier in (*last_body, *in_other_size):
            if rest := _continuation(earlier, found):
                earlier.lines += rest.lines
                earlier.is_full = rest.is_full
                in_order[in_order.index(rest)] = earlier
                found.remove(rest)
        paragraphs += found
        last_body = [each for each in in_order if _is_prose(each, size)][-1:] or last_body
    return [paragraph.lines for paragraph in paragraphs]


def _is_prose(paragraph: _Paragraph, size: float) -> bool:
    first = paragraph.lines[0]
    start = " ".join(line.text for line in paragraph.lines[:3])
    has_words = len(_WORD.findall(start)) > 2 or _SENTENCE_END.search(start)
    return first.has_size(size) and bool(has_words) and not _CAPTION.match(first.text)


def _continuation(earlier: _Paragraph, column: Sequence[_Paragraph]) -> _Paragraph | None:
    """The column's first prose of the same size, if it goes on where the other broke off."""
    last = earlier.lines[-1]
    rest = next((each for each in column if _is_prose(each, last.size)), None)
    if not rest or _is_item(first := rest.lines[0]):
        return None
    is_finished = _SENTENCE_END.search(last.text)
    if first.text[0].islower():
        return rest if earlier.is_full or not is_finished else None
    before = (each.lines[0] for each in column[: column.index(rest)])
    is_under_heading = any(line.size > 1.06 * last.size for line in before)
    is_cut_off = earlier.is_full and not is_finished and first.is_bold == last.is_bold
    return rest if is_cut_off and not is_under_heading else None


def _is_item(line: Line) -> bool:
    return bool(_BULLET.match(line.text) or _NUMBERED.match(line.text))


def _usual_leading(columns: Sequence[list[Line]]) -> float:
    """The distance between the lines of a paragraph, in ems."""
    leadings = Counter(
        round((below.baseline - above.baseline) / below.size, 1)
        for column in columns
        for above, below in pairwise(column)
        if below.text[0].islower() and above.overlaps(below)
    )
    return min(max(leadings, key=leadings.__getitem__, default=1.3), _WIDEST_LEADING)


class _Column:
    def __init__(self, lines: list[Line], leading: float) -> None:
        self.lines, self.leading = lines, leading
        self.width = max(line.right for line in lines) - min(line.left for line in lines) or 1

    def paragraphs(self) -> list[_Paragraph]:
        owners: list[_Paragraph] = []
        for index, line in enumerate(self.lines):
            above = self._above(index)
            if above is not None and self._continues(owners[above], above, line):
                owners.append(owners[above])
                owners[-1].lines.append(line)
            else:
                owners.append(_Paragraph([line]))
            owners[-1].is_full = bool(_UNFINISHED.search(line.text)) or self._is_full(index, 0.2)
        return list(dict.fromkeys(owners))

    def _above(self, index: int) -> int | None:
        """The nearest line over this one. In a table, other cells come between."""
        earlier = range(index - 1, max(index - _MOST_CELLS, -1), -1)
        return next((e for e in earlier if self.lines[e].overlaps(self.lines[index])), None)

    def _continues(self, paragraph: _Paragraph, above: int, line: Line) -> bool:
        last = self.lines[above]
        leading = (line.baseline - last.baseline) / line.size
        if last is not paragraph.lines[-1] or leading > _WIDEST_LEADING:
            return False
        is_finished = bool(_SENTENCE_END.search(last.text))
        if _is_item(line) and (
            is_finished or _is_item(paragraph.lines[0]) or not paragraph.is_full
        ):
            return False
        if _UNFINISHED.search(last.text):
            return abs(line.size - last.size) < 0.2 * last.size
        tolerance = 0.12 if paragraph.is_full and not is_finished else 0.06  # for a line of code
        if abs(line.size - last.size) > tolerance * last.size or leading > 1.25 * max(
            self.leading, 1.2
        ):
            return False
        if is_finished and line.left > last.left + line.size / 2:
            return False
        if line.text[0].islower():
            return last.is_bold == line.is_bold or paragraph.is_full
        if last.is_bold != line.is_bold:
            return False
        next_word = (len(line.text.split()[0]) + 3) * line.width / len(line.text) / self.width
        # A wrong break costs a sentence, so a line that ends none may be shorter. A heading is one.
        slack = 0 if is_finished else 0.45 if paragraph.lines[1:] else 0.25
        return self._is_full(above, max(next_word, slack))

    def _is_full(self, index: int, slack: float) -> bool:
        """Whether a line falls short of its neighbours by less than that share of the column."""
        line = self.lines[index]
        nearby = self.lines[max(index - _NEARBY, 0) : index + _NEARBY + 1]
        block = [each for each in nearby if each.overlaps(line) and each.has_size(line.size)]
        room = max((each.right for each in block), default=line.right) - line.right
        is_wide = line.width > max(NARROWEST_COLUMN * line.size, 0.4 * self.width)
        return is_wide and room < slack * self.width
