"""Building a CAS from stored feature structures, whichever of UIMA's formats held them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from cassis import Cas
from cassis.typesystem import Feature, Type, is_array, is_list, is_primitive

from paxflow.pipeline.errors import DocumentError, choices, option_names
from paxflow.pipeline.formats.reader import ReadOptions
from paxflow.pipeline.formats.uima.offset_encodings import OffsetEncoding
from paxflow.typesystem import cassis_internals, names
from paxflow.typesystem.definitions import catalogue, uima_name
from paxflow.typesystem.document import set_text
from paxflow.typesystem.foreign import BUILT_IN, Definitions, build_typesystem, well_known
from paxflow.typesystem.offsets import Utf16Offsets

INITIAL_VIEW = "_InitialView"

_Converter = Callable[[Any], Any]


@dataclass(slots=True)
class Stored:
    """A feature structure as a file has it. Values are text or JSON, and references are ids."""

    id: int
    type: str
    values: dict[str, Any]
    line: int | None = None

    def error(self, message: str) -> DocumentError:
        return DocumentError(f"{names.short_name(self.type)} {self.id} {message}", self.line)


def build_cas(
    stored: Sequence[Stored],
    views: Iterable[Stored],
    types: Definitions | None,
    options: ReadOptions,
    encoding: OffsetEncoding = Utf16Offsets,
) -> Cas:
    """The document, in its first view that has a text. Each of `views` has `sofa` and `members`."""
    builder = _Builder(stored, types, options, encoding)
    if not stored:  # an empty CAS is an empty document
        set_text(builder.cas, "")
    for each in stored:
        builder.fill(each)
    for view in views:
        builder.index(view)
    in_order = (builder.cas.get_view(sofa.sofaID) for sofa in builder.cas.sofas)
    return next((view for view in in_order if view.sofa_string is not None), builder.cas)


class _Builder:
    def __init__(
        self,
        stored: Sequence[Stored],
        types: Definitions | None,
        options: ReadOptions,
        encoding: OffsetEncoding,
    ) -> None:
        self.encoding = encoding
        self.typesystem = build_typesystem(types or (), _undeclared(stored, types))
        self.cas = Cas(self.typesystem)
        cassis_internals.reserve_ids(self.cas, max((each.id for each in stored), default=1))
        self.by_id: dict[int, Any] = {}
        self.converters: dict[str, dict[str, tuple[str, _Converter]]] = {}
        self.offsets = {id(self.cas.get_sofa()): encoding("")}
        for each in stored:
            if each.id in self.by_id:
                raise each.error("has the id of another structure. Export the file again.")
            is_sofa = each.type == names.SOFA
            self.by_id[each.id] = self._sofa(each, options) if is_sofa else self._blank(each)

    def _blank(self, stored: Stored) -> Any:
        return self.typesystem.get_type(stored.type)(xmiID=stored.id)

    def _sofa(self, stored: Stored, options: ReadOptions) -> Any:
        name, text = stored.values.get("sofaID", INITIAL_VIEW), stored.values.get("sofaString")
        taken = name != INITIAL_VIEW and name in cassis_internals.views(self.cas)
        if taken or not isinstance(name, str) or not isinstance(text, str | None):
            raise stored.error("needs a name of its own and a text. Export the file again.")
        options.check_length(len(text or ""), stored.line)
        view = self.cas if name == INITIAL_VIEW else self.cas.create_view(name)
        set_text(view, text)
        sofa = view.get_sofa()
        sofa.xmiID, self.offsets[id(sofa)] = stored.id, self.encoding(text or "")
        return sofa

    def fill(self, stored: Stored) -> None:
        structure = self.by_id[stored.id]
        converters = self.converters.get(stored.type) or self._converters(structure.type)
        for name, value in stored.values.items():
            if name not in converters:
                known = choices(name, converters)
                raise stored.error(
                    f"has an undeclared feature '{name}'. Check the type system. {known}"
                )
            attribute, convert = converters[name]
            try:
                setattr(structure, attribute, None if value is None else convert(value))
            except KeyError as missing:
                message = f"refers to {missing} in '{name}', but the file has no such structure."
                raise stored.error(f"{message} Export it again.") from None
            except (OverflowError, TypeError, ValueError):
                message = f"has {str(value)[:40]!r} for '{name}', which does not fit its range."
                raise stored.error(f"{message} Check the type system.") from None
        if self.typesystem.subsumes(names.ANNOTATION, structure.type):
            self._place(structure, stored)

    def _place(self, annotation: Any, stored: Stored) -> None:
        annotation.sofa = annotation.sofa or self.cas.get_sofa()
        if (offsets := self.offsets.get(id(annotation.sofa))) is None:
            raise stored.error("belongs to something that is no sofa. Export the file again.")
        begin, end = annotation.begin or 0, annotation.end or 0
        if annotation.sofa.sofaString is None:  # the offsets count something else
            return
        if not 0 <= begin <= end <= offsets.length:
            raise stored.error(
                f"spans {begin}-{end}, outside the text of {offsets.length} characters. "
                "Export the file again, and do not edit its text."
            )
        annotation.begin, annotation.end = offsets.to_points(begin), offsets.to_points(end)

    def index(self, view: Stored) -> None:
        try:
            sofa = self._reference(view.values.get("sofa") or 0) or self.cas.get_sofa()
            index = cassis_internals.views(self.cas)[sofa.sofaID]
            members = dict.fromkeys(map(int, _items(view.values.get("members") or [])))
            for member in members:
                index.add_fs_to_indexes(self.by_id[member])
        except (AttributeError, KeyError, TypeError, ValueError) as error:
            message = f"a view lists what the file does not hold ({error}). Export it again."
            raise DocumentError(message, view.line) from None

    def _converters(self, type_: Type) -> dict[str, tuple[str, _Converter]]:
        converters = self.converters[type_.name] = {
            uima_name(feature): (feature.name, self._converter(type_, feature))
            for feature in type_.all_features
        }
        return converters

    def _converter(self, owner: Type, feature: Feature) -> _Converter:
        range_ = feature.rangeType
        if is_array(owner):
            return lambda value: self._elements(owner, value)
        if is_primitive(range_):
            return _PRIMITIVES.get(range_.name, _string)
        if is_array(range_) or is_list(range_):
            return lambda value: self._collection(feature, value)
        return self._reference

    def _reference(self, value: Any) -> Any:
        if isinstance(value, list):  # XMI may give it as a child element
            (value,) = value
        number = int(value or 0)
        return self.by_id[number] if number else None

    def _collection(self, feature: Feature, value: Any) -> Any:
        """An array or list is a structure of its own, or else is written inside its owner."""
        range_ = feature.rangeType
        if isinstance(value, int) or (feature.multipleReferencesAllowed and _is_id(value)):
            return self._reference(value)
        items = self._elements(range_, value)
        if is_array(range_):
            return range_(elements=items)
        kind = range_.short_name.removeprefix("NonEmpty").removeprefix("Empty")
        linked = self.typesystem.get_type(f"uima.cas.Empty{kind}")()
        for item in reversed(items):
            linked = self.typesystem.get_type(f"uima.cas.NonEmpty{kind}")(head=item, tail=linked)
        return linked

    def _elements(self, collection: Type, value: Any) -> list[Any]:
        item = collection.name.removesuffix("Array").removesuffix("List")
        if item == "uima.cas.Byte" and isinstance(value, str):
            return list(bytes.fromhex(value))
        convert = self._reference if item.endswith("FS") else _PRIMITIVES.get(item, _string)
        return [None if each is None else convert(each) for each in _items(value)]


def _undeclared(stored: Sequence[Stored], types: Definitions | None) -> frozenset[str]:
    known = BUILT_IN | {names.DOCUMENT_ANNOTATION, *(each.name for each in types or ())}
    first_uses = {each.type: each for each in reversed(stored) if each.type not in known}
    for name, use in reversed(first_uses.items()):
        if not well_known(name):
            cause = "its type system lacks it" if types else "no type system was found"
            raise DocumentError(
                f"it uses the type {name}, but {cause}. "
                f"Give the right one with {option_names.get().typesystem}.",
                use.line,
            )
    # A step's layer is there even if the step found nothing to put in it.
    records = (each.values.get("layers") for each in stored if each.type == names.STEP)
    written = (name for layers in records if isinstance(layers, list) for name in layers)
    return frozenset(first_uses).union(name for name in written if name in catalogue())


def _is_id(value: Any) -> bool:
    return isinstance(value, str) and value.isdigit()


def _items(value: Any) -> Any:
    return value.split() if isinstance(value, str) else value


def _string(value: Any) -> str:
    if isinstance(value, list):
        (value,) = value
    if not isinstance(value, str):
        raise TypeError(value)
    return value


def _boolean(value: Any) -> bool:
    word = str(value if isinstance(value, bool) else _string(value)).strip().lower()
    return bool(("false", "true").index(word))


def _number(kind: Callable[[Any], Any]) -> _Converter:
    return lambda value: kind(_string(value) if isinstance(value, list) else value)


_PRIMITIVES: dict[str, _Converter] = {
    "uima.cas.Boolean": _boolean,
    **{f"uima.cas.{name}": _number(int) for name in ("Byte", "Short", "Integer", "Long")},
    **{f"uima.cas.{name}": _number(float) for name in ("Float", "Double")},
}
