"""The pages of a paged document, such as a PDF."""

from bisect import bisect_right
from collections.abc import Iterable

from cassis import Cas

from paxflow.typesystem.layer import layer_of, select

PAGE = "paxflow.type.Page"


def add_pages(cas: Cas, pages: Iterable[tuple[int, int, int]]) -> None:
    """Each is `(begin, end, number)`. A page whose text is not in one piece comes once a piece."""
    layer = layer_of(cas, PAGE)
    for begin, end, number in pages:
        layer.add(begin, end, number=number)


class Pages:
    """Tells which page an offset is on. It is false for a document that has no pages."""

    def __init__(self, cas: Cas) -> None:
        self._pages = select(cas, PAGE)
        self._begins = [page.begin for page in self._pages]

    def __bool__(self) -> bool:
        return bool(self._pages)

    def number_at(self, offset: int) -> int | None:
        place = bisect_right(self._begins, offset)
        return self._pages[place - 1].number if place else None
