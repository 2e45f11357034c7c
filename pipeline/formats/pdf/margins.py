"""Leaving out running heads and feet, page numbers, line numbers and stamps."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from paxflow.pipeline.formats.pdf.lines import Line, body_size, rows_of

if TYPE_CHECKING:
    from paxflow.pipeline.formats.pdf.pdfium import Page

# These are shares of the page's height, from its nearer edge.
_WIDEST_MARGIN = 0.25
_OUTER_MARGIN = 0.07

_MOST_ROWS = 3
_LEAST_GAP = 1.7  # ems from baseline to baseline
_FEWEST_LINE_NUMBERS = 5
_NUMBER = re.compile(r"\d+")
_NUMBER_AT_AN_END = re.compile(r"^\d{1,5}\b|\b\d{1,5}$")
_PAGE_WORD = re.compile(r"\bPage \d+(?: of \d+)?$|^Page \d+ of \d")
_ROMAN = r"(?=[ivx])x{0,3}(?:ix|iv|v?i{0,3})"
_PAGE_NUMBER = re.compile(
    rf"[-–—\[(| ]*(?:(?:page|p\.) ?)?(?:\d{{1,4}}|{_ROMAN})(?: ?(?:of|/) ?\d+)?[-–—\])| ]*",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class _Row:
    """A row near the top or the bottom of a page, with a gap between it and the body."""

    lines: list[Line]
    page: int
    depth: float
    """Its distance from the top, or minus that from the bottom, as a share of the height."""

    @property
    def text(self) -> str:
        return " ".join(line.text for line in self.lines)

    @property
    def size(self) -> float:
        return max(line.size for line in self.lines)

    def signatures(self, body_size: float) -> Iterator[Hashable]:
        """What it would share with its like: its words, or a number that counts the pages.

        Headings and sentences may open several pages and differ only in a number. They must
        recur word for word, and near the edge.
        """
        is_sentence = self.text.endswith((".", "!", "?")) and self.size >= body_size
        if (is_sentence or self.size > body_size) and not _PAGE_WORD.search(self.text):
            if abs(self.depth) < (_OUTER_MARGIN if is_sentence else 2 * _OUTER_MARGIN):
                yield self.size, self.text
            return
        yield self.size, _NUMBER.sub("0", self.text)
        for number in _NUMBER_AT_AN_END.findall(self.text):
            if self.depth > 0 or self.text.endswith(number):  # not a footnote's
                yield self.size, int(number) - self.page


def without_margins(pages: Sequence["Page"]) -> list[list[Line]]:
    """The lines of each page's body."""
    size = body_size(line for page in pages for line in page.lines)
    rows = [row for page in pages for row in _outer_rows(page)]
    alike = defaultdict(list)
    for row in rows:
        for signature in row.signatures(size):
            alike[signature].append(row)
    left_out = {
        line
        for row in rows
        if _is_marginal(row, size)
        or any(_recurs(row, alike[each]) for each in row.signatures(size))
        for line in row.lines
    }
    bodies = [[line for line in page.lines if line not in left_out] for page in pages]
    return list(map(_without_line_numbers, bodies))


def _outer_rows(page: "Page") -> Iterator[_Row]:
    rows, height = rows_of(page.lines), page.bottom - page.top or 1
    for edge, inward in ((page.top, rows), (page.bottom, rows[::-1])):
        pending = []
        for row, inner in zip(inward[:_MOST_ROWS], [*inward[1:], None], strict=False):
            if abs(depth := (row[0].baseline - edge) / height) > _WIDEST_MARGIN:
                break
            pending.append(_Row(row, page.number, depth))
            if not inner or abs(inner[0].baseline - row[0].baseline) > _LEAST_GAP * row[0].size:
                yield from pending
                pending = []


def _is_marginal(row: _Row, body_size: float) -> bool:
    """What shows itself even on a single page: a page number, or small print at the very edge."""
    is_small = row.size < body_size
    is_numbered = any(_PAGE_NUMBER.fullmatch(each.text) for each in (row.lines[0], row.lines[-1]))
    if is_numbered and (len(row.lines) == 1 or (is_small and row.depth > 0 and len(row.lines) < 4)):
        return True
    return is_small and abs(row.depth) < _OUTER_MARGIN


def _recurs(row: _Row, alike: Sequence[_Row]) -> bool:
    return any(each.page != row.page and abs(each.depth - row.depth) < 0.01 for each in alike)


def _without_line_numbers(lines: list[Line]) -> list[Line]:
    """Manuscripts and court papers count their lines, outside the text."""
    words = [line for line in lines if not line.text.isdecimal()]
    left = min((line.left for line in words), default=0)
    right = max((line.right for line in words), default=0)
    numbers = {line for line in lines if words and (line.right < left or line.left > right)}
    return (
        [line for line in lines if line not in numbers]
        if len(numbers) >= _FEWEST_LINE_NUMBERS
        else lines
    )
