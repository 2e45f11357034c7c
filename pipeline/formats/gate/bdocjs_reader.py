"""bdocjs, the JSON that GATE and gatenlp exchange."""

import re
from collections.abc import Iterator
from typing import Any

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.gate.document import (
    AnnotationSet,
    Features,
    GateAnnotation,
    GateDocument,
)
from paxflow.pipeline.formats.gate.importing import import_document
from paxflow.pipeline.formats.json_text import parse_json
from paxflow.pipeline.formats.reader import Reader, Source, wrong_format
from paxflow.pipeline.formats.unkept import other_keys, warn_of_unkept
from paxflow.typesystem.offsets import Utf16Offsets

_START = re.compile(r'\s*\{.*?"(annotation_sets|offset_type)"\s*:', re.DOTALL)
_DOCUMENT_KEYS = ("name", "text", "features", "offset_type", "annotation_sets")
_SET_KEYS = ("name", "next_annid", "annotations")
_ANNOTATION_KEYS = ("id", "type", "start", "end", "features")


class BdocjsReader(Reader):
    suffixes = (".bdocjs",)

    @classmethod
    def recognises(cls, start: str) -> bool:
        return bool(_START.match(start))

    def read(self, source: Source) -> Cas:
        match data := parse_json(self.decode(source)):
            case {"text": str(text)}:
                document = GateDocument(text, str(data.get("name") or "") or None, _features(data))
            case _:
                raise wrong_format("bdocjs", 'has no "text"')
        offsets = Utf16Offsets(text) if data.get("offset_type") == "j" else None
        for name, stored in _mapping(data, "annotation_sets").items():
            match stored:
                case {"annotations": list() | None as listed}:
                    annotations = [_annotation(each, text, offsets) for each in listed or ()]
                    next_id = number if isinstance(number := stored.get("next_annid"), int) else 0
                    document.sets[name] = AnnotationSet(annotations, next_id)
                case _:
                    raise DocumentError(f'the set {name!r} lacks "annotations". Export it again.')
        warn_of_unkept(source.name, _unkept(data))
        return import_document(self, source, document)


def _unkept(data: dict[str, Any]) -> Iterator[str]:
    yield from other_keys(data, _DOCUMENT_KEYS)
    for set_ in _mapping(data, "annotation_sets").values():
        yield from other_keys(set_, _SET_KEYS)
        for annotation in set_["annotations"] or ():
            yield from other_keys(annotation, _ANNOTATION_KEYS)


def _annotation(stored: Any, text: str, offsets: Utf16Offsets | None) -> GateAnnotation:
    match stored:
        case {"id": int(number), "type": str(type_), "start": int(begin), "end": int(end)}:
            length = offsets.length if offsets else len(text)
        case _:
            raise DocumentError("an annotation lacks its id, type, start or end. Export it again.")
    if not 0 <= begin <= end <= length:
        raise DocumentError(
            f"{type_} {number} spans {begin}-{end}, outside the text of {length} characters. "
            "Export the file again, and do not edit its text."
        )
    if offsets:
        begin, end = offsets.to_points(begin), offsets.to_points(end)
    return GateAnnotation(number, type_, begin, end, _features(stored))


def _features(owner: dict[str, Any]) -> Features:
    return Features(_mapping(owner, "features"))


def _mapping(owner: dict[str, Any], key: str) -> dict[str, Any]:
    if isinstance(value := owner.get(key) or {}, dict):
        return value
    raise DocumentError(f'"{key}" is no JSON object. Export the file again.')
