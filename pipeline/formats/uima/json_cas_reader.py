"""UIMA's JSON CAS, and the request in which INCEpTION sends a document to a recommender."""

import base64
import re
from typing import Any

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.json_text import parse_json
from paxflow.pipeline.formats.reader import Reader, Source
from paxflow.pipeline.formats.uima.cas_builder import Stored, build_cas
from paxflow.pipeline.formats.uima.descriptor import read_descriptor
from paxflow.pipeline.formats.uima.legacy_json_cas import read_legacy
from paxflow.pipeline.formats.uima.offset_encodings import offset_encoding
from paxflow.pipeline.formats.uima.xmi_reader import read_xmi
from paxflow.pipeline.formats.unkept import other_keys, warn_of_unkept
from paxflow.typesystem import names
from paxflow.typesystem.definitions import FeatureDefinition, TypeDefinition
from paxflow.typesystem.foreign import Definitions

_START = re.compile(
    r'\s*[\[{].*?"(%HEADER|%TYPES?|%FEATURE_STRUCTURES|%VIEWS|_context|_views|typeSystem|xmi)"\s*:',
    re.S,
)
_SECTIONS = ("%HEADER", "%TYPES", "%FEATURE_STRUCTURES", "%VIEWS")
_LEGACY_SECTIONS = ("_context", "_views", "_referenced_fss")
_PRIMITIVES = ("Boolean", "Byte", "Double", "Float", "Integer", "Long", "Short", "String")
_PRIMITIVE_ARRAYS = {f"uima.cas.{name}": f"uima.cas.{name}Array" for name in _PRIMITIVES}


class JsonCasReader(Reader):
    needs_typesystem = True

    @classmethod
    def recognises(cls, start: str) -> bool:
        return bool(_START.match(start))

    def read(self, source: Source) -> Cas:
        data = parse_json(self.decode(source))
        try:
            data = {"%FEATURE_STRUCTURES": data} if isinstance(data, list) else data
            encoding = offset_encoding((data.get("%HEADER") or {}).get("offset-encoding"))
            return build_cas(*_contents(data, source), self.options, encoding)
        except DocumentError:
            raise
        except (AttributeError, LookupError, TypeError, ValueError) as error:
            cause = f"{error} is missing" if isinstance(error, KeyError) else error
            raise DocumentError(f"this is no JSON CAS ({cause}). Export it again.") from None


def _contents(
    data: dict[str, Any], source: Source
) -> tuple[list[Stored], list[Stored], Definitions | None]:
    if "typeSystem" in data:
        return *read_xmi(data["document"]["xmi"], source.name), read_descriptor(data["typeSystem"])
    if "_views" in data:
        warn_of_unkept(source.name, other_keys(data, _LEGACY_SECTIONS))
        return read_legacy(data, source.types)
    if unknown := list(other_keys(data, _SECTIONS)):
        if "%FEATURE_STRUCTURES" not in data:  # only an empty CAS may lack them
            raise KeyError("%FEATURE_STRUCTURES")
        warn_of_unkept(source.name, unknown)
    structures = data.get("%FEATURE_STRUCTURES") or []
    if isinstance(structures, dict):
        structures = [{"%ID": number, **each} for number, each in structures.items()]
    stored = [_stored(each) for each in structures]
    views = [
        Stored(0, name, {"sofa": view.get("%SOFA"), "members": view.get("%MEMBERS")})
        for name, view in (data.get("%VIEWS") or {}).items()
    ]
    # What the file says of a type outweighs a type system that merely lies near it.
    own = {name: _type(name, each) for name, each in (data.get("%TYPES") or {}).items()}
    others = (definition for definition in source.types or () if definition.name not in own)
    return stored, views, (*others, *own.values())


def _stored(structure: dict[str, Any]) -> Stored:
    type_ = structure["%TYPE"]
    type_ = _range(type_)[0] if type_.endswith("[]") else type_
    values = {key.lstrip("@#^"): value for key, value in structure.items() if key[0] != "%"}
    if type_.endswith("Array") and type_.startswith("uima.cas."):
        items = structure.get("%ELEMENTS") or []
        values["elements"] = list(base64.b64decode(items)) if isinstance(items, str) else items
    return Stored(int(structure["%ID"]), type_, values)


def _type(name: str, described: dict[str, Any]) -> TypeDefinition:
    features = tuple(_feature(key, each) for key, each in described.items() if key[0] != "%")
    return TypeDefinition(name, described["%SUPER_TYPE"], described.get("%DESCRIPTION"), features)


def _feature(name: str, described: dict[str, Any]) -> FeatureDefinition:
    range_, element = _range(described["%RANGE"])
    return FeatureDefinition(
        name,
        range_,
        element or described.get("%ELEMENT_TYPE"),
        described.get("%DESCRIPTION"),
        described.get("%MULTIPLE_REFERENCES_ALLOWED"),
    )


def _range(written: str) -> tuple[str, str | None]:
    """The range and the element type that `X` or `X[]` stands for."""
    item = written.removesuffix("[]")
    if item == written:
        return written, None
    return (_PRIMITIVE_ARRAYS[item], None) if item in _PRIMITIVE_ARRAYS else (names.FS_ARRAY, item)
