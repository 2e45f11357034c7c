"""The index of one type's annotations, as cassis keeps one for each view."""

from bisect import insort
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter, lt
from typing import Any

from sortedcontainers import SortedKeyList

TEXT_ORDER = attrgetter("begin", "end", "xmiID")
_LARGEST_SHARE_INSERTED = 0.1


class Index:
    """Stands in for cassis's SortedKeyList, whose keys take a fifth of a document's memory.

    It is a plain sorted list while annotations are only added and read, as in most runs. Any
    other use, such as a removal or a search by span, turns it into the real thing.
    """

    def __init__(self) -> None:
        self._items: Any = []

    def __iter__(self) -> Iterator[Any]:
        items: Iterable[Any] = self._items
        return iter(items)

    def __len__(self) -> int:
        return len(self._items)

    def __getitem__(self, place: int | slice) -> Any:
        return self._items[place]

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if isinstance(self._items, list):
            self._items = SortedKeyList(self._items, key=TEXT_ORDER)
        return getattr(self._items, name)

    def add(self, annotation: Any) -> None:
        items = self._items
        if not isinstance(items, list):
            items.add(annotation)
        elif not items or items[-1].begin < annotation.begin:
            items.append(annotation)
        else:
            insort(items, annotation, key=TEXT_ORDER)

    def update(self, annotations: Sequence[Any]) -> None:
        items = self._items
        if not isinstance(items, list):
            items.update(annotations)
        elif len(annotations) <= _LARGEST_SHARE_INSERTED * len(items):
            for annotation in annotations:
                self.add(annotation)
        else:
            items += annotations
            begins = [each.begin for each in items]
            if not all(map(lt, begins, begins[1:])):
                items.sort(key=TEXT_ORDER)
