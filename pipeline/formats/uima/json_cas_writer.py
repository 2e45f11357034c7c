"""UIMA's JSON CAS, with its type system inside."""

import base64
import math
from collections.abc import Iterator
from itertools import chain
from typing import Any

from cassis import Cas
from cassis.typesystem import is_array, is_primitive

from paxflow.pipeline.formats.json_text import to_json
from paxflow.pipeline.formats.uima.cas_graph import CasGraph, checked, items_of, non_finite_name
from paxflow.pipeline.formats.writer import Writer
from paxflow.typesystem import names
from paxflow.typesystem.definitions import FeatureDefinition, TypeDefinition, uima_name
from paxflow.typesystem.foreign import BUILT_IN, Definitions, definitions_of


class JsonCasWriter(Writer):
    suffix = ".json"
    per_document = True

    def render(self, cas: Cas) -> Iterator[str]:
        graph = CasGraph(cas, self.selection)
        types = {each.name: _type(each) for each in _declared(graph)}
        if len(list(cas.typesystem.get_type(names.DOCUMENT_ANNOTATION).features)) == 1:
            del types[names.DOCUMENT_ANNOTATION]  # every reader knows it with just its language
        yield f'{{"%TYPES": {to_json(types)},\n"%FEATURE_STRUCTURES": [\n'
        yield ",\n".join(to_json(_structure(sofa, graph)) for sofa in cas.sofas)
        yield from (f",\n{to_json(_structure(each, graph))}" for each in graph.structures)
        views = {
            view.sofa.sofaID: {"%SOFA": view.sofa.xmiID, "%MEMBERS": graph.numbers(members)}
            for view, members in zip(cas.views, graph.members, strict=True)
        }
        yield f'],\n"%VIEWS": {to_json(views)}}}\n'


def _declared(graph: CasGraph) -> Definitions:
    """A document that has nothing of ours does not declare our types, which a host may lack."""
    types = definitions_of(graph.cas.typesystem)
    theirs = tuple(each for each in types if not names.is_ours(each.name))
    used = chain(
        (each.type.name for each in graph.structures), *(each.references for each in theirs)
    )
    return types if any(map(names.is_ours, used)) else theirs


def _type(type_: TypeDefinition) -> dict[str, Any]:
    head = {"%NAME": type_.name, "%SUPER_TYPE": type_.supertype, "%DESCRIPTION": type_.description}
    return _given(head) | {feature.name: _feature(feature) for feature in type_.features}


def _feature(feature: FeatureDefinition) -> dict[str, Any]:
    range_, element = feature.range, feature.element
    if range_ == names.FS_ARRAY:
        range_, element = f"{element or names.TOP}[]", None
    elif range_ in BUILT_IN and range_.endswith("Array"):
        range_, element = f"{range_.removesuffix('Array')}[]", None
    return _given(
        {
            "%NAME": feature.name,
            "%RANGE": range_,
            "%ELEMENT_TYPE": element,
            "%DESCRIPTION": feature.description,
            "%MULTIPLE_REFERENCES_ALLOWED": feature.shared,
        }
    )


def _given(fields: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in fields.items() if value is not None}


def _structure(structure: Any, graph: CasGraph) -> dict[str, Any]:
    type_ = structure.type
    fields = {"%ID": graph.number(structure), "%TYPE": type_.name}
    if is_array(type_):
        return fields | {"%ELEMENTS": _elements(structure, graph)}
    for feature in type_.all_features:
        name, value = uima_name(feature), getattr(structure, feature.name, None)
        if value is None:
            continue
        if not is_primitive(feature.rangeType):
            array = feature.rangeType(elements=value) if isinstance(value, list) else value
            fields[f"@{name}"] = graph.number(array)
        elif _is_non_finite(value):
            fields[f"#{name}"] = non_finite_name(value)
        else:
            fields[name] = checked(value, feature)
    if graph.cas.typesystem.subsumes(names.ANNOTATION, type_):
        fields["@sofa"], fields["begin"], fields["end"] = graph.span(structure)
    return fields


def _elements(array: Any, graph: CasGraph) -> Any:
    items = items_of(array)
    if array.type.name == names.FS_ARRAY:
        return [number or None for number in graph.numbers(items)]
    if array.type.name == "uima.cas.ByteArray":
        return base64.b64encode(bytes(byte & 0xFF for byte in items)).decode()
    return [non_finite_name(item) if _is_non_finite(item) else item for item in items]


def _is_non_finite(value: Any) -> bool:
    return isinstance(value, float) and not math.isfinite(value)
