"""From a gatenlp document to a CAS, and what a pipeline added to that back into the document."""

from collections.abc import Iterable, Iterator
from itertools import count
from typing import Any

from cassis import Cas
from gatenlp import Document
from gatenlp.processing.annotator import Annotator

from paxflow.pipeline.errors import DocumentError, choices
from paxflow.pipeline.formats.gate.anchors import best_of
from paxflow.pipeline.formats.gate.document import (
    AnnotationSet,
    Features,
    GateAnnotation,
    GateDocument,
)
from paxflow.pipeline.formats.gate.exporting import exportable, to_gate
from paxflow.pipeline.formats.gate.importing import import_document
from paxflow.pipeline.formats.reader import Reader, ReadOptions, Source
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline, batches
from paxflow.typesystem import names
from paxflow.typesystem.layer import select

# By this feature a later run tells our annotations from the host's, in whichever set they are.
_MARK, _OURS = "annotator", "paxflow"


class GateAnnotator(Annotator):  # type: ignore[misc]  # gatenlp has no type annotations
    """Runs a pipeline on gatenlp documents, and adds its annotations to one of their sets."""

    def __init__(self, pipeline: Pipeline, input_set: str | None, output_set: str) -> None:
        self._pipeline = pipeline
        self._reader = Reader(ReadOptions(), pipeline.typesystem)
        self._input_set, self._output_set = input_set, output_set

    def __call__(self, doc: Document, **_: Any) -> Document:
        return next(self.pipe([doc]))

    def pipe(self, documents: Iterable[Document | None], **_: Any) -> Iterator[Document]:
        present = (doc for doc in documents if doc is not None)
        for batch in batches(present, lambda doc: len(doc.text or "")):
            copies = [_Copy(self._read(doc), self._reader) for doc in batch]
            annotated = self._pipeline.stream(copy.cas for copy in copies)
            for doc, copy, _cas in zip(batch, copies, annotated, strict=True):
                self._write(doc, copy)
                yield doc

    def _read(self, doc: Document) -> GateDocument:
        known = list(doc.annset_names())
        if self._input_set and self._input_set not in known:
            remedy = choices(self._input_set, map(repr, known))
            raise DocumentError(f"the document has no annotation set '{self._input_set}'. {remedy}")
        document = GateDocument(doc.text or "", doc.name or None)
        for name in (name for name in known if self._input_set in (None, name)):
            theirs = (each for each in doc.annset(name) if each.features.get(_MARK) != _OURS)
            document.sets[name] = AnnotationSet(list(map(_plain_annotation, theirs)))
        return document

    def _write(self, doc: Document, copy: "_Copy") -> None:
        output = doc.annset(self._output_set)
        for earlier in [each for each in output if each.features.get(_MARK) == _OURS]:
            output.remove(earlier)
        # Ids are unique only within a set, and ours refer to the host's tokens in another.
        taken = (each.id for name in doc.annset_names() for each in doc.annset(name))
        first = max(output._next_annid, max(taken, default=-1) + 1)
        for each in copy.additions(first):
            features = each.features.values | {_MARK: _OURS}
            output.add(each.begin, each.end, each.type, features, annid=each.id)
            # gatenlp would hand out our ids again, and has no public way to reserve them.
            # That is why its version has an upper bound.
            output._next_annid = each.id + 1


class _Copy:
    """A GATE document as a CAS, which knows what it came with."""

    def __init__(self, document: GateDocument, reader: Reader) -> None:
        self.cas: Cas = import_document(reader, Source(document.name or "document", ""), document)
        hosts = {(each.begin, each.end): each.id for each in best_of(document, "Token")[::-1]}
        tokens = {id(t): hosts.get((t.begin, t.end)) for t in select(self.cas, names.TOKEN)}
        self._token_ids = {key: number for key, number in tokens.items() if number is not None}
        # A parse that came without tokens was given some, which our annotations will refer to.
        given = exportable(self.cas, Selection())
        self._given = {id(a): a for a in given if id(a) in self._token_ids or id(a) not in tokens}

    def additions(self, first_id: int) -> list[GateAnnotation]:
        new = [each for each in exportable(self.cas, Selection()) if id(each) not in self._given]
        ids = self._token_ids | dict(zip(map(id, new), count(first_id)))
        return [to_gate(each, ids) for each in new]


def _plain_annotation(annotation: Any) -> GateAnnotation:
    """Features may hold any Python object, but a parse is made of strings, numbers and lists."""
    values = {key: value for key, value in annotation.features.items() if _is_plain(value)}
    span = annotation.start, annotation.end
    return GateAnnotation(annotation.id, annotation.type, *span, Features(values))


def _is_plain(value: object) -> bool:
    items = value if isinstance(value, list | tuple) else [value]
    return all(isinstance(item, str | int | float) for item in items)
