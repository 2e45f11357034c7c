"""Making a document, and reading its name and language."""

from cassis import Cas, TypeSystem

from paxflow.typesystem import names
from paxflow.typesystem.layer import select

DEFAULT_LANGUAGE = "en"
_UNSET_LANGUAGES = (None, "", "x-unspecified")


def new_document(
    text: str, typesystem: TypeSystem, name: str | None = None, language: str = DEFAULT_LANGUAGE
) -> Cas:
    cas = Cas(typesystem, sofa_string=text)
    metadata = typesystem.get_type(names.METADATA)
    cas.add(metadata(begin=0, end=len(text), language=language, documentId=name))
    return cas


def ensure_language(cas: Cas) -> None:
    """Give a host's document its one document annotation and a language, if it lacks them."""
    if cas.document_language in _UNSET_LANGUAGES:
        cas.document_language = DEFAULT_LANGUAGE


def document_name(cas: Cas) -> str | None:
    return next((metadata.documentId for metadata in select(cas, names.METADATA)), None)
