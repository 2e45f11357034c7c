"""From a request's fields to a document and its type system."""

from functools import lru_cache

from paxflow.pipeline.errors import DocumentError, choices
from paxflow.pipeline.formats.reader import CollectionReader, Source
from paxflow.pipeline.formats.uima.descriptor import read_descriptor
from paxflow.pipeline.registry import find_reader
from paxflow.service.forms import FIELDS, fields_of
from paxflow.service.messages import Request, bad_request
from paxflow.typesystem.foreign import Definitions


def source_of(request: Request, name: str | None, format_: str | None) -> tuple[Source, str | None]:
    """The document, and the encoding that the request gives for it."""
    fields = fields_of(request, is_format_given=bool(format_))
    if unknown := [each for each in fields if each not in FIELDS]:
        raise bad_request(f"there is no field '{unknown[0]}'. {choices(unknown[0], FIELDS)}")
    if ("text" in fields) == ("document" in fields):
        raise bad_request(
            "the request needs one document. Send it as the body, or in the field `text` or "
            "`document`."
        )
    upload = fields.get("document") or fields["text"]
    declared = format_ or ("text" if "text" in fields else upload.format)
    format_ = declared or upload.detected_format()
    if issubclass(find_reader(format_), CollectionReader):
        raise bad_request(
            f"{format_} holds many documents. Send one text in each request, or give the file to "
            "`paxflow run`."
        )
    given = fields.get("typesystem")
    types = types_in(given.text("the type system")) if given and given.content else None
    name = name or upload.name or ("text" if format_ == "text" else "document")
    return Source(name, upload.content, format_, types), upload.encoding


@lru_cache(maxsize=8)
def types_in(descriptor: str) -> Definitions:
    """A host sends the same type system with each of its documents."""
    try:
        return read_descriptor(descriptor, _refuse_import)
    except DocumentError as error:
        raise DocumentError(f"the type system: {error}") from None


def _refuse_import(location: str) -> Definitions:
    raise DocumentError(f"it imports '{location}', and no file is read. Resolve its imports first.")
