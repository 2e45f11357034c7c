"""bdocjs, the JSON that GATE and gatenlp exchange."""

import logging
from collections.abc import Iterator
from typing import Any

from cassis import Cas

from paxflow.pipeline.formats.gate.document import AnnotationSet
from paxflow.pipeline.formats.gate.exporting import export_document
from paxflow.pipeline.formats.json_text import to_json
from paxflow.pipeline.formats.writer import Writer

logger = logging.getLogger(__name__)


class BdocjsWriter(Writer):
    suffix = ".bdocjs"
    per_document = True

    def render(self, cas: Cas) -> Iterator[str]:
        document = export_document(cas, self.selection)
        if any(set_.relations for set_ in document.sets.values()):
            logger.warning(
                "%s has GATE relations, which bdocjs cannot hold. Write gate-xml to keep them.",
                document.name or "the document",
            )
        fields = {
            "name": document.name or "",
            "text": document.text,
            "features": document.features.values,
            "offset_type": "p",
            "annotation_sets": {name: _set(name, each) for name, each in document.sets.items()},
        }
        yield to_json(fields) + "\n"


def _set(name: str, set_: AnnotationSet) -> dict[str, Any]:
    annotations = [
        {"id": a.id, "type": a.type, "start": a.begin, "end": a.end, "features": a.features.values}
        for a in set_.annotations
    ]
    return {"name": name, "next_annid": set_.free_id(), "annotations": annotations}
