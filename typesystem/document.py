"""Making a document, and reading its name and language."""

from weakref import WeakKeyDictionary

from cassis import Cas, TypeSystem

from paxflow.typesystem import names
from paxflow.typesystem.cassis_internals import set_offset_converter
from paxflow.typesystem.layer import select
from paxflow.typesystem.offsets import Utf16Offsets

DEFAULT_LANGUAGE = "en"
_UNSET_LANGUAGES = (None, "", "x-unspecified")

# Kept beside the documents, since a host's own metadata must come out unchanged.
_NAMES: WeakKeyDictionary[Cas, str] = WeakKeyDictionary()


def new_document(
    text: str, typesystem: TypeSystem, name: str | None = None, language: str = DEFAULT_LANGUAGE
) -> Cas:
    cas = Cas(typesystem)
    set_text(cas, text)
    cas.sofa_mime = "text/plain"
    metadata = typesystem.get_type(names.METADATA)
    cas.add(metadata(begin=0, end=len(text), language=language, documentId=name))
    return cas


def set_text(cas: Cas, text: str | None) -> None:
    set_offset_converter(cas, Utf16Offsets(text))
    cas.sofa_string = text


def ensure_language(cas: Cas, language: str = DEFAULT_LANGUAGE) -> None:
    """Give a host's document its one document annotation and a language, if it lacks them."""
    if not cas.select(names.DOCUMENT_ANNOTATION):
        type_ = cas.typesystem.get_type(names.DOCUMENT_ANNOTATION)
        cas.add(type_(begin=0, end=len(cas.sofa_string or "")))
    if cas.document_language in _UNSET_LANGUAGES:
        cas.document_language = language


def document_name(cas: Cas) -> str | None:
    """What exports and messages call the document."""
    return _NAMES.get(cas) or stored_name(cas)


def stored_name(cas: Cas) -> str | None:
    return next((metadata.documentId for metadata in select(cas, names.METADATA)), None)


def call_document(cas: Cas, name: str) -> None:
    _NAMES[cas] = name
