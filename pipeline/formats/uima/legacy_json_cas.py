"""The older JSON CAS, which has short type names, declares no ranges, and nests its structures."""

import base64
import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import count
from typing import Any

from paxflow.pipeline.formats.uima.cas_builder import Stored
from paxflow.typesystem import names
from paxflow.typesystem.definitions import FeatureDefinition, TypeDefinition, catalogue
from paxflow.typesystem.foreign import BUILT_IN, Definitions

_UNKNOWN_PACKAGE = "paxflow.imported"
_RANGES = {bool: "Boolean", int: "Integer", float: "Double", str: "String"}
_ANNOTATION_FEATURES = ("sofa", "begin", "end")


def read_legacy(
    data: dict[str, Any], given: Definitions | None
) -> tuple[list[Stored], list[Stored], Definitions]:
    """The feature structures, the views, and the types: the given ones, and inferred ones."""
    file = _LegacyFile(data, given or ())
    for number, structure in data.get("_referenced_fss", {}).items():
        file.store(structure, number=int(number))
    members = {
        view: [file.store(each, type_) for type_, listed in by_type.items() for each in listed]
        for view, by_type in data["_views"].items()
    }
    sofas = {each.values.get("sofaID"): each.id for each in file.stored if each.type == names.SOFA}
    views = [
        Stored(0, view, {"sofa": sofas.get(view), "members": [*set(ids) - {*sofas.values()}]})
        for view, ids in members.items()
    ]
    return file.stored, views, (*(given or ()), *file.inferred_types())


class _LegacyFile:
    def __init__(self, data: dict[str, Any], given: Definitions) -> None:
        self.context: dict[str, Any] = data.get("_context", {}).get("_types", {})
        self.supertypes = {
            subtype: name
            for name, described in self.context.items()
            for subtype in described.get("_subtypes", ())
        }
        self.known = {**catalogue(), **{definition.name: definition for definition in given}}
        self.candidates: dict[str, list[str]] = defaultdict(list)
        preferred = (*sorted(BUILT_IN), names.DOCUMENT_ANNOTATION, *(each.name for each in given))
        for name in dict.fromkeys((*preferred, *self.known)):
            self.candidates[names.short_name(name)].append(name)
        self.free_ids = count(max(map(int, data.get("_referenced_fss", ())), default=0) + 1)
        self.stored: list[Stored] = []
        self.ranges: dict[str, dict[str, str]] = defaultdict(dict)

    def store(self, structure: Any, label: str = "", number: int = 0) -> int:
        """Keep a structure and those inside it, and give its id. It may be just an id already."""
        if not isinstance(structure, dict):
            return int(structure)
        label = structure.get("_type", label)
        stored = Stored(number or next(self.free_ids), self._full_name(label), {})
        self.stored.append(stored)
        kinds = self.context.get(label, {}).get("_feature_types", {})
        for key, value in structure.items():
            if key == "_collection":
                is_bytes = isinstance(value, str)
                stored.values["elements"] = (
                    [*base64.b64decode(value)] if is_bytes else self._flat(value)
                )
            elif key != "_type":
                self.ranges[label].setdefault(key, _range(value, kinds.get(key)))
                stored.values[key] = self._flat(value)
        return stored.id

    def _flat(self, value: Any) -> Any:
        if isinstance(value, list):
            return [self._flat(item) for item in value]
        return self.store(value) if isinstance(value, dict) else value

    def _full_name(self, label: str) -> str:
        if declared := self.context.get(label, {}).get("_id"):
            return str(declared)
        # A short name may stand in several packages, as ROOT does: its supertype tells which.
        above = self.supertypes.get(label)
        fitting = (
            name
            for name in self.candidates[label]
            if name not in self.known
            or above in (None, names.short_name(self.known[name].supertype))
        )
        fallback = self.candidates[label] or [f"{_UNKNOWN_PACKAGE}.{label.replace(':', '_')}"]
        return next(fitting, fallback[0])

    def inferred_types(self) -> Iterator[TypeDefinition]:
        """Types that are neither given nor well known, with the ranges that their values show."""
        for label in dict.fromkeys((*self.ranges, *self.context)):
            name, ranges = self._full_name(label), self.ranges[label]
            if name in (*BUILT_IN, names.DOCUMENT_ANNOTATION):
                continue
            default = "Annotation" if "sofa" in ranges else "TOP"
            inferred = TypeDefinition(name, self._full_name(self.supertypes.get(label, default)))
            base = self.known.get(name, inferred)
            have = {*self._features_of(base), *(_ANNOTATION_FEATURES if "sofa" in ranges else ())}
            new = (FeatureDefinition(k, range_) for k, range_ in ranges.items() if k not in have)
            yield replace(base, features=(*base.features, *new))

    def _features_of(self, type_: TypeDefinition) -> Iterator[str]:
        yield from (feature.name for feature in type_.features)
        if type_.supertype == names.DOCUMENT_ANNOTATION:
            yield "language"
        if type_.supertype in self.known:
            yield from self._features_of(self.known[type_.supertype])


def _range(value: Any, kind: Any) -> str:
    is_reference = "_ref" in json.dumps(kind)
    if isinstance(value, list):
        item = None if is_reference or not value else _RANGES.get(type(value[0]))
        return f"uima.cas.{item or 'FS'}Array"
    return names.TOP if is_reference else f"uima.cas.{_RANGES.get(type(value), 'TOP')}"
