"""Our own protocol, which hands a document over and takes it back in any format."""

import json

from cassis import Cas

from paxflow.pipeline.errors import DocumentError, choices
from paxflow.pipeline.formats.uima.xmi_writer import XmiWriter
from paxflow.pipeline.formats.writer import Selection, Writer
from paxflow.pipeline.registry import find_writer
from paxflow.service.annotator import Annotator
from paxflow.service.bodies import source_of
from paxflow.service.diagnosis import reading, working_on
from paxflow.service.messages import Request, Response, bad_request
from paxflow.service.older_hosts import drop_later_additions
from paxflow.typesystem.document import call_document, document_name

_MEDIA_TYPES = {
    "bdocjs": "application/json",
    "csv": "text/csv",
    "graphml": "application/graphml+xml",
    "html": "text/html",
    "json": "application/json",
    "jsonl": "application/jsonl",
    "tsv": "text/tab-separated-values",
    "ttl": "text/turtle",
    "xmi": "application/xml",
    "xml": "application/xml",
}


class Submission:
    """A request's document, read and ready for the pipeline, and the answer that it asks for."""

    def __init__(self, annotator: Annotator, request: Request) -> None:
        wanted = request.parameters
        self._names_layers = bool(wanted["layer"])
        layers = tuple(dict.fromkeys(wanted["layer"])) or annotator.layers
        self._selection = Selection(layers, wanted["min_confidence"], wanted["modifiers"])
        self._writer_class: type[Writer] = find_writer(wanted["format"])
        if not (layers or self._writer_class.per_document):
            raise bad_request("this pipeline makes no structures to show. Ask for format=xmi.")
        with reading():
            source, encoding = source_of(request, wanted["name"], wanted["input_format"])
        self._host_types = source.types or ()
        self.language: str = wanted["language"]
        options = annotator.options(self.language, encoding)
        self.cas = view_of(annotator.read(source, options), wanted["view"])

    def answer(self) -> Response:
        """Once the document is annotated."""
        cas, selection, writer_class = self.cas, self._selection, self._writer_class
        _require_layers(cas, selection if self._names_layers else Selection(()))
        if writer_class.needs_typesystem:
            drop_later_additions(cas, self._host_types)
        writer = writer_class(
            selection.with_schema_of(cas) if writer_class.needs_schema else selection
        )
        body = writer.header().encode() + writer.encode(cas)
        return Response(body, _MEDIA_TYPES.get(writer.suffix.rpartition(".")[2], "text/plain"))


def process(annotator: Annotator, request: Request) -> Response:
    submission = Submission(annotator, request)
    with working_on(submission.cas):
        annotator.annotate(submission.cas, submission.language)
        return submission.answer()


def xmi_in_json(key: str, cas: Cas) -> Response:
    """In ASCII, as a Java client may decode it with its platform's charset."""
    xmi = "".join(XmiWriter(Selection()).render(cas))
    return Response(json.dumps({key: xmi}).encode(), "application/json")


def view_of(cas: Cas, name: str | None) -> Cas:
    """The view that a request names, or else the one that the reader chose."""
    if name is None:
        return cas
    if name not in (views := [sofa.sofaID for sofa in cas.sofas]):
        raise DocumentError(f"the document has no view '{name}'. {choices(name, views)}")
    view = cas.get_view(name)
    call_document(view, document_name(cas) or "document")
    return view


def _require_layers(cas: Cas, selection: Selection) -> None:
    try:
        selection.layers_of(cas)
    except ValueError as error:
        raise bad_request(str(error)) from None
