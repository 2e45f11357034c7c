"""The fields of a request's body: the document itself, a form, or a JSON object."""

import json
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from email.message import Message
from email.parser import BytesParser
from http import HTTPStatus
from typing import Any
from urllib.parse import parse_qsl

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.decoding import SAMPLE_SIZE, Decoder, preview
from paxflow.pipeline.formats.json_text import parse_json
from paxflow.pipeline.running.inputs.detection import check_is_supported, detect, last_resort
from paxflow.service.messages import RefusalError, Request, bad_request

FIELDS = ("text", "document", "typesystem")

_FORMATS = {"text/plain": "text", "text/html": "html", "text/markdown": "markdown"}
# These count as a file's name does, so content that is surely of another format outweighs them.
_SUFFIXES = {
    "application/jsonl": ".jsonl",
    "application/mbox": ".mbox",
    "application/pdf": ".pdf",
    "application/vnd.openxmlformats-officedocument.wordprocessingml.document": ".docx",
    "application/x-ndjson": ".jsonl",
    "message/rfc822": ".eml",
    "text/csv": ".csv",
    "text/tab-separated-values": ".tsv",
}
_FORM_START = re.compile(f"({'|'.join(FIELDS)})=")
_JSON_START = re.compile(r'\s*\{\s*["}]')


@dataclass(frozen=True)
class Upload:
    content: bytes | str
    format: str | None = None
    """What the request says that it is."""
    encoding: str | None = None
    name: str | None = None
    suffix: str = ""
    """That of the files of its media type."""

    @property
    def start(self) -> str:
        sample = self.content[:SAMPLE_SIZE]
        return sample if isinstance(sample, str) else preview(sample)

    def text(self, name: str) -> str:
        content = self.content
        return content if isinstance(content, str) else Decoder(self.encoding).decode(content, name)

    def detected_format(self) -> str:
        check_is_supported(self.start)
        found = detect(f"document{self.suffix}" if self.suffix else self.name or "", self.start)
        return found if found and (found != "text" or self.name) else last_resort(self.start)


def fields_of(request: Request, is_format_given: bool) -> Mapping[str, Upload]:
    header = _content_type(request)
    kind = header.get_content_type() if request.content_type else ""
    whole = Upload(
        request.body, _FORMATS.get(kind), _charset(header), None, _SUFFIXES.get(kind, "")
    )
    is_one_record = whole.suffix == ".jsonl" and b"\n" not in request.body.strip()
    if whole.format or (whole.suffix and not is_one_record):
        return {"document": whole}
    if not request.body:
        return {}
    if kind == "multipart/form-data":
        return _parts(request)
    # curl calls any body a form, so the type alone proves nothing.
    if kind == "application/x-www-form-urlencoded" and _FORM_START.match(whole.start):
        return _pairs(request.body, whole.encoding)
    if kind.endswith("json") or _JSON_START.match(whole.start):
        return _json_fields(json_body(request), whole, is_format_given)
    if kind.endswith(("xml", "xmi")) and not is_format_given and whole.detected_format() == "text":
        whole = replace(whole, format="xmi")  # its reader says what is wrong with it
    return {"document": whole}


def json_body(request: Request) -> Any:
    try:
        return parse_json(
            Decoder(_charset(_content_type(request))).decode(request.body, "the body")
        )
    except DocumentError as error:
        raise bad_request(f"the body: {error}") from None


def _json_fields(data: Any, whole: Upload, is_format_given: bool) -> Mapping[str, Upload]:
    """JSON is a document in one of the JSON formats, or else an object with the fields."""
    has_fields = isinstance(data, dict) and ("typesystem" in data or set(data) <= set(FIELDS))
    if not has_fields and (is_format_given or whole.detected_format() not in ("text", "jsonl")):
        return {"document": whole}
    if not isinstance(data, dict):
        raise bad_request('this JSON is no document. Send a JSON CAS, or {"text": "…"}.')
    return {key: _member(key, value) for key, value in data.items() if value is not None}


def _member(key: str, value: object) -> Upload:
    if key == "document" and isinstance(value, dict | list):
        return Upload(json.dumps(value))
    if key in FIELDS and not isinstance(value, str):
        raise bad_request(f"the field `{key}` is no string. Send it as one.")
    return Upload(str(value))


def _pairs(body: bytes, encoding: str | None) -> Mapping[str, Upload]:
    """Latin-1 keeps the bytes as they are, for the reader to decode."""
    pairs = parse_qsl(body.decode("latin-1"), keep_blank_values=True, encoding="latin-1")
    return _by_name(
        [(key, Upload(value.encode("latin-1"), None, encoding)) for key, value in pairs]
    )


def _parts(request: Request) -> Mapping[str, Upload]:
    head = f"Content-Type: {request.content_type}\r\n\r\n".encode("latin-1")
    form = BytesParser().parsebytes(head + request.body)
    if form.defects:
        raise bad_request("the form is cut off, or its boundary is wrong. Send it again.")
    uploads = []
    for part in form.walk():
        if isinstance(content := part.get_payload(decode=True), bytes):
            key = str(part.get_param("name", "", "content-disposition"))
            suffix = _SUFFIXES.get(part.get_content_type(), "")
            uploads.append((key, Upload(content, None, _charset(part), _file_name(part), suffix)))
    return _by_name(uploads)


def _by_name(uploads: list[tuple[str, Upload]]) -> Mapping[str, Upload]:
    fields = {}
    for key, upload in uploads:
        if key in fields:
            raise bad_request(f"the field `{key}` comes twice. Send one document in each request.")
        fields[key] = upload
    return fields


def _file_name(part: Message) -> str | None:
    """It only names the document. Clients write it in UTF-8, which mail headers may not hold."""
    raw = {key.lower(): value for key, value in part.raw_items()}
    disposition = raw.get("content-disposition", "").encode("ascii", "surrogateescape")
    header = Message()
    header["content-disposition"] = disposition.decode("utf-8", "replace")
    return header.get_filename()


def _content_type(request: Request) -> Message:
    header = Message()
    header["content-type"] = request.content_type
    return header


def _charset(message: Message) -> str | None:
    charset = message.get_content_charset()
    try:
        "".encode(charset or "utf-8")
    except (LookupError, ValueError):
        cause = f"there is no charset '{charset}'. Send UTF-8."
        raise RefusalError(HTTPStatus.UNSUPPORTED_MEDIA_TYPE, cause) from None
    return charset
