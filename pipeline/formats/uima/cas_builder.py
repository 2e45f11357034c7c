"""Building a CAS from stored feature structures, whichever of UIMA's formats held them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, groupby
from operator import attrgetter
from typing import Any, TypeVar

from cassis import Cas
from cassis.typesystem import Annotation, Feature

from paxflow.pipeline.errors import DocumentError, choices, option_names
from paxflow.pipeline.formats.reader import ReadOptions
from paxflow.pipeline.formats.uima.feature_values import FeatureValues, listed
from paxflow.pipeline.formats.uima.offset_encodings import OffsetEncoding
from paxflow.typesystem import cassis_internals, names
from paxflow.typesystem.definitions import catalogue, uima_name
from paxflow.typesystem.document import set_text
from paxflow.typesystem.foreign import BUILT_IN, Definitions, build_typesystem, well_known
from paxflow.typesystem.index import Index
from paxflow.typesystem.offsets import Utf16Offsets

INITIAL_VIEW = "_InitialView"

_ID, _TYPE = attrgetter("id"), attrgetter("type")

_Item = TypeVar("_Item")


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
    try:
        for group in _grouped(stored, _TYPE):
            builder.fill(group)
    except DocumentError:  # one by one, to name the first that is at fault
        for each in stored:
            builder.fill([each])
        raise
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
        cassis_internals.reserve_ids(self.cas, max(map(_ID, stored), default=1))
        self.by_id: dict[int, Any] = {}
        self.values = FeatureValues(self.typesystem, self.by_id)
        self.offsets = {id(self.cas.get_sofa()): encoding("")}
        used = map(self.typesystem.get_type, set(map(_TYPE, stored)))
        classes = {type_.name: cassis_internals.class_of(type_) for type_ in used}
        for each in stored:
            if each.id in self.by_id:
                raise each.error("has the id of another structure. Export the file again.")
            if each.type == names.SOFA:
                self.by_id[each.id] = self._sofa(each, options)
            else:
                self.by_id[each.id] = blank = classes[each.type]()
                blank.xmiID = each.id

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

    def fill(self, group: Sequence[Stored]) -> None:
        """Set the features of structures of one type. A fault is blamed on the first of them."""
        structures = [self.by_id[each.id] for each in group]
        rows = [each.values for each in group]
        features = {uima_name(feature): feature for feature in structures[0].type.all_features}
        for name in dict.fromkeys(chain.from_iterable(rows)):
            if name not in features:
                known = choices(name, features)
                raise group[0].error(
                    f"has an undeclared feature '{name}'. Check the type system. {known}"
                )
            values = [row[name] for row in rows if name in row]
            owners = structures
            if len(values) < len(rows):
                owners = [each for each, row in zip(structures, rows, strict=True) if name in row]
            self._set(owners, features[name], values, group[0])
        if isinstance(structures[0], Annotation) and not self._are_in_place(structures):
            for annotation, stored in zip(structures, group, strict=True):
                self._place(annotation, stored)

    def _set(self, owners: list[Any], feature: Feature, values: list[Any], blamed: Stored) -> None:
        name, attribute = uima_name(feature), feature.name
        try:
            converted = self.values.converted(owners[0].type, feature, values)
            for owner, value in zip(owners, converted, strict=True):
                setattr(owner, attribute, value)
        except KeyError as missing:
            message = f"refers to {missing} in '{name}', but the file has no such structure."
            raise blamed.error(f"{message} Export it again.") from None
        except (OverflowError, TypeError, ValueError):
            message = f"has {str(values[0])[:40]!r} for '{name}', which does not fit its range."
            raise blamed.error(f"{message} Check the type system.") from None

    def _are_in_place(self, annotations: Sequence[Any]) -> bool:
        """Whether all lie within one text, whose offsets need no converting."""
        sofa = annotations[0].sofa
        offsets = self.offsets.get(id(sofa))
        if offsets is None or (length := offsets.length) != len(sofa.sofaString or ""):
            return False
        with suppress(TypeError):  # an offset is missing
            return all(a.sofa is sofa and 0 <= a.begin <= a.end <= length for a in annotations)
        return False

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
            sofa = self.values.reference(view.values.get("sofa") or 0) or self.cas.get_sofa()
            indexes = cassis_internals.views(self.cas)[sofa.sofaID].type_index
            ids = dict.fromkeys(map(int, listed(view.values.get("members") or [])))
            for members in _grouped(map(self.by_id.__getitem__, ids), type):
                name = members[0].type.name
                if isinstance(members[0], Annotation) and sofa.sofaString is not None:
                    indexes.setdefault(name, Index())
                indexes[name].update(members)
        except (AttributeError, KeyError, TypeError, ValueError) as error:
            message = f"a view lists what the file does not hold ({error}). Export it again."
            raise DocumentError(message, view.line) from None


def _grouped(items: Iterable[_Item], key: Callable[[_Item], object]) -> Iterable[list[_Item]]:
    groups: dict[object, list[_Item]] = defaultdict(list)
    for value, run in groupby(items, key):
        groups[value] += run
    return groups.values()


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
