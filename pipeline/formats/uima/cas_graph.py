"""A CAS as UIMA's formats see it: numbered feature structures, and views that list some."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, count
from numbers import Integral, Real
from operator import attrgetter, is_
from typing import Any

from cassis import Cas
from cassis.typesystem import Feature

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.writer import Selection
from paxflow.typesystem.offsets import Utf16Offsets

_XMI_ID = attrgetter("xmiID")
_PLACES_PER_STRUCTURE = 20
_BITS = {"Byte": 8, "Short": 16, "Integer": 32, "Long": 64}
_CLASSES: dict[str, Any] = {"Boolean": bool, "Float": Real, "Double": Real}
_ALWAYS_FITS = {bool: "uima.cas.Boolean", float: "uima.cas.Double", str: "uima.cas.String"}


class CasGraph:
    """Gives the structures that a file must hold, with their ids and their offsets in UTF-16."""

    def __init__(self, cas: Cas, selection: Selection) -> None:
        """What the selection leaves out is in no view, and is written only if referred to."""
        self.cas = cas
        self.members = [view.get_all_fs() for view in cas.views]
        if hidden := selection.left_out(cas):
            self.members = [[fs for fs in each if id(fs) not in hidden] for each in self.members]
        for members in self.members:
            members.sort(key=_XMI_ID)
        highest = max(map(_XMI_ID, chain(cas.sofas, *(each[-1:] for each in self.members))))
        self._free_numbers: Iterator[int] = count(highest + 1)
        # A list takes a tenth of a dictionary's memory, unless the ids are far apart.
        places = min(highest + 1, _PLACES_PER_STRUCTURE * sum(map(len, self.members)))
        self._by_own_id: list[Any] = [None] * places
        self._other_numbers: dict[int, int] = {id(sofa): sofa.xmiID for sofa in cas.sofas}
        self._other_numbers[id(None)] = 0
        self.structures = list(self._register(chain.from_iterable(self.members)))
        """It grows while it is written, as references to unindexed structures turn up."""
        if len(self.members) > 1:
            self.structures.sort(key=_XMI_ID)
        offsets = ((sofa, Utf16Offsets(sofa.sofaString)) for sofa in cas.sofas)
        self._converters = {id(sofa): each.to_units for sofa, each in offsets if each.differ}
        self.plain_sofa = None if self._converters or cas.sofas[1:] else cas.get_sofa()
        """The sofa, if there is only one and its offsets need no converting."""

    def number(self, structure: Any) -> int:
        """A structure's id in the file, or 0 for none."""
        try:
            return self._known_number(structure)
        except KeyError:
            self.structures.append(structure)
            return self._other_numbers.setdefault(id(structure), next(self._free_numbers))

    def numbers(self, structures: Iterable[Any]) -> list[int]:
        return list(map(self.number, structures))

    def known_numbers(self, structures: Sequence[Any]) -> list[int]:
        """Like `numbers`, but a structure that has none yet raises `KeyError`."""
        with suppress(AttributeError, IndexError, TypeError):
            own = [structure.xmiID for structure in structures]
            if all(map(is_, map(self._by_own_id.__getitem__, own), structures)):
                return own
        return list(map(self._known_number, structures))

    def span(self, annotation: Any) -> tuple[int, int, int]:
        """The id of an annotation's sofa, and its offsets in UTF-16."""
        sofa = annotation.sofa or self.cas.get_sofa()
        if (to_units := self._converters.get(id(sofa))) is None:
            return sofa.xmiID, annotation.begin or 0, annotation.end or 0
        return sofa.xmiID, to_units(annotation.begin or 0), to_units(annotation.end or 0)

    def _register(self, members: Iterable[Any]) -> Iterator[Any]:
        """Lets each keep its id, and gives it once, however many views list it."""
        by_id, places = self._by_own_id, len(self._by_own_id)
        for member in members:
            number = member.xmiID
            if 0 <= number < places and by_id[number] is None:
                by_id[number] = member
                yield member
            elif not self._has_place(member) and id(member) not in self._other_numbers:
                self._other_numbers[id(member)] = number
                yield member

    def _known_number(self, structure: Any) -> int:
        return structure.xmiID if self._has_place(structure) else self._other_numbers[id(structure)]

    def _has_place(self, structure: Any) -> bool:
        if (number := getattr(structure, "xmiID", None)) is None:
            return False
        return 0 <= number < len(self._by_own_id) and self._by_own_id[number] is structure


def items_of(collection: Any) -> list[Any]:
    """The items of a UIMA array or list, or of a plain list that stands for one."""
    if hasattr(collection, "elements"):
        return collection.elements or []
    if isinstance(collection, list | tuple | bytes):
        return list(collection)
    items, seen = [], set()
    while hasattr(collection, "tail") and id(collection) not in seen:
        seen.add(id(collection))
        items.append(collection.head)
        collection = collection.tail
    return items


def non_finite_name(value: float) -> str:
    """How Java spells the numbers that are none."""
    return {"inf": "Infinity", "-inf": "-Infinity"}.get(str(value), "NaN")


def checked(value: Any, feature: Feature) -> Any:
    """A primitive feature's value, if UIMA can load it. cassis lets a component set anything."""
    if _ALWAYS_FITS.get(type(value)) == feature.rangeType.name:
        return value
    kind = feature.rangeType.name.removeprefix("uima.cas.")
    if bits := _BITS.get(kind):
        fits = isinstance(value, Integral) and -(2 ** (bits - 1)) <= int(value) < 2 ** (bits - 1)
        fits &= not isinstance(value, bool)
    else:
        fits = isinstance(value, _CLASSES.get(kind, str))
    if not fits:
        raise DocumentError(
            f"{feature.domainType.short_name}.{feature.name} is {str(value)[:40]!r}, which a "
            f"UIMA {kind} cannot hold. Correct the component that sets it."
        )
    return value
