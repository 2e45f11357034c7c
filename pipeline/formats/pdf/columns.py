"""Reading order. It goes by where lines stand, since a PDF may draw them in any order."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import reduce

from paxflow.pipeline.formats.pdf.lines import WIDEST_JUSTIFIED_SPACE, Line, rows_of

# These are in ems.
NARROWEST_COLUMN = 9
_NARROWEST_CELL_GAP = 1.0
_WIDEST_LABEL_GAP = 2.5

_MOST_GUTTERS_TRIED = 12
_LABEL = re.compile(r"[^\w\s]|o|[(\[]?(?:[\d.]{1,6}[)\]]?|\w{1,4}[.)\]])")  # •, 2.1, (iv)


def columns_of(lines: Sequence[Line]) -> Iterator[list[Line]]:
    """A page's columns in reading order. Text across the page, such as a title, is one too."""
    pending = [list(lines)]
    while pending:
        region = pending.pop()
        if parts := _split_at_gutter(region):
            pending += filter(None, reversed(parts))
        elif region:
            yield _in_order(region)


def _split_at_gutter(lines: list[Line]) -> list[list[Line]]:
    """What is above the longest gutter, left of it, right of it and below it, if there is one."""
    rows = rows_of(lines)
    edges = Counter(int(line.left) - 1 for line in lines if _is_wide(line))
    stretches = (
        (_evidence(rows[start:stop], x), x, start, stop)
        for x, _ in edges.most_common(_MOST_GUTTERS_TRIED)
        for start, stop in _uncrossed(rows, x)
    )
    evidence, x, start, stop = max(stretches, default=(0, 0, 0, 0))
    if not evidence:
        return []
    above, beside, below = (
        [line for row in part for line in row]
        for part in (rows[:start], rows[start:stop], rows[stop:])
    )
    left, right = [e for e in beside if e.left < x], [e for e in beside if e.left >= x]
    return [above, left, right, below]


def _uncrossed(rows: Sequence[list[Line]], x: float) -> Iterator[tuple[int, int]]:
    """The stretches of rows in which no line crosses x."""
    start = 0
    for index, row in enumerate(rows):
        if any(line.left < x < line.right for line in row) or _heads_both(rows, index, x):
            yield start, index
            start = index + 1
    yield start, len(rows)


def _heads_both(rows: Sequence[list[Line]], index: int, x: float) -> bool:
    """Whether a row is a short heading on the left, for which the right column makes room too."""
    line, *others = rows[index]
    if others or line.left >= x:
        return False
    nearby = (each for row in rows[max(index - 3, 0) : index + 4] for each in row)
    right = [each for each in nearby if each.left >= x]
    distances = [(each.baseline - line.baseline) / line.size for each in right]
    is_larger = all(line.size > 1.1 * each.size for each in right)
    is_between = min(distances, default=0) < 0 < max(distances, default=0)
    return is_larger and is_between and min(map(abs, distances)) > 1.2


def _evidence(rows: Sequence[list[Line]], x: float) -> int:
    """How many lines of prose stand on both sides of x, level with each other."""
    prose = [line for row in rows for line in row if _is_wide(line)]
    left, right = [e for e in prose if e.left < x], [e for e in prose if e.left >= x]
    if len(left) < 2 or not right or right[0].baseline > left[-1].baseline + left[-1].size:
        return 0
    return len(left) + len(right)


def _is_wide(line: Line) -> bool:
    return line.width >= NARROWEST_COLUMN * line.size


def _in_order(lines: list[Line]) -> list[Line]:
    rows = rows_of(lines)
    edges = Counter(round(line.left) for line in lines if _is_wide(line))
    margin = next((edge for edge, count in edges.most_common(1) if count > 2), None)
    ordered: list[Line] = []
    for index, row in enumerate(rows):
        neighbours = [line for other in rows[max(index - 4, 0) : index + 5] for line in other]
        full = [each for each in neighbours if abs(each.right - row[-1].right) < each.size]
        cells = [[row[0]]]
        for line in row[1:]:
            if _is_one_line(cells[-1], line, full, margin):
                cells[-1].append(line)
            else:
                cells.append([line])
        ordered += (reduce(Line.followed_by, cell) for cell in cells)
    return ordered


def _is_one_line(before: list[Line], line: Line, full: Sequence[Line], margin: int | None) -> bool:
    """A gap follows a list's label, or justifies a line, or else separates two cells.

    `full` has the nearby lines that end where this row does.
    """
    last = before[-1]
    gap = (line.left - last.right) / max(line.size, last.size)
    if len(before) == 1 and _LABEL.fullmatch(last.text) and not _LABEL.fullmatch(line.text):
        return gap < _WIDEST_LABEL_GAP
    if round(line.left) == margin:  # what comes before it is a note in the margin
        return False
    is_justified = sum(each.left < last.right and line.left < each.right for each in full) > 1
    return gap < (WIDEST_JUSTIFIED_SPACE if is_justified else _NARROWEST_CELL_GAP)
