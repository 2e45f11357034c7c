"""A CAS as UIMA's formats see it: numbered feature structures, and views that list some."""

from collections.abc import Iterable
from itertools import chain, count
from numbers import Integral, Real
from operator import attrgetter
from typing import Any

from cassis import Cas
from cassis.typesystem import Feature

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.writer import Selection
from paxflow.typesystem.offsets import Utf16Offsets

_XMI_ID = attrgetter("xmiID")
_BITS = {"Byte": 8, "Short": 16, "Integer": 32, "Long": 64}
_CLASSES: dict[str, Any] = {"Boolean": bool, "Float": Real, "Double": Real}
_ALWAYS_FITS = {bool: "uima.cas.Boolean", float: "uima.cas.Double", str: "uima.cas.String"}


class CasGraph:
    """Gives the structures that a file must hold, with their ids and their offsets in UTF-16."""

    def __init__(self, cas: Cas, selection: Selection) -> None:
        """What the selection leaves out is in no view, and is written only if referred to."""
        self.cas = cas
        self.members = [sorted(view.get_all_fs(), key=_XMI_ID) for view in cas.views]
        if hidden := selection.left_out(cas):
            self.members = [[fs for fs in each if id(fs) not in hidden] for each in self.members]
        self.structures = list(chain.from_iterable(self.members))
        """It grows while it is written, as references to unindexed structures turn up."""
        self._numbers: dict[int, int] = {id(fs): fs.xmiID for fs in self.structures}
        if len(self.members) > 1 or len(self._numbers) < len(self.structures):
            self.structures = sorted({id(fs): fs for fs in self.structures}.values(), key=_XMI_ID)
        self._numbers |= {id(None): 0} | {id(sofa): sofa.xmiID for sofa in cas.sofas}
        self._free_numbers = count(max(map(_XMI_ID, (*self.structures[-1:], *cas.sofas))) + 1)
        offsets = ((sofa, Utf16Offsets(sofa.sofaString)) for sofa in cas.sofas)
        self._converters = {id(sofa): each.to_units for sofa, each in offsets if each.differ}
        self.plain_sofa = None if self._converters or cas.sofas[1:] else cas.get_sofa()
        """The sofa, if there is only one and its offsets need no converting."""

    def number(self, structure: Any) -> int:
        """A structure's id in the file, or 0 for none."""
        if (number := self._numbers.get(id(structure))) is None:
            number = self._numbers[id(structure)] = next(self._free_numbers)
            self.structures.append(structure)
        return number

    def numbers(self, structures: Iterable[Any]) -> list[int]:
        known = self._numbers
        return [known.get(id(structure)) or self.number(structure) for structure in structures]

    def known_numbers(self, structures: Iterable[Any]) -> list[int]:
        """Like `numbers`, but a structure that has none yet raises `KeyError`."""
        return list(map(self._numbers.__getitem__, map(id, structures)))

    def span(self, annotation: Any) -> tuple[int, int, int]:
        """The id of an annotation's sofa, and its offsets in UTF-16."""
        sofa = annotation.sofa or self.cas.get_sofa()
        if (to_units := self._converters.get(id(sofa))) is None:
            return sofa.xmiID, annotation.begin or 0, annotation.end or 0
        return sofa.xmiID, to_units(annotation.begin or 0), to_units(annotation.end or 0)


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
