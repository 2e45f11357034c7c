"""GATE XML."""

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.gate.document import (
    AnnotationSet,
    Features,
    GateAnnotation,
    GateDocument,
)
from paxflow.pipeline.formats.gate.importing import import_document
from paxflow.pipeline.formats.gate.java_values import from_java, to_java
from paxflow.pipeline.formats.reader import Reader, Source, wrong_format
from paxflow.pipeline.formats.xml_tree import Element, parse_xml, root_tag


class GateXmlReader(Reader):
    @classmethod
    def recognises(cls, start: str) -> bool:
        return root_tag(start) == "GateDocument"

    def read(self, source: Source) -> Cas:
        root = parse_xml(self.decode(source))
        if (content := next(root.children("TextWithNodes"), None)) is None:
            raise wrong_format("GATE XML", "has no <TextWithNodes>")
        document, nodes = GateDocument(content.text), _node_offsets(content)
        for element in root.children("GateDocumentFeatures"):
            document.features = _features(element)
        for element in root.children("AnnotationSet"):
            set_ = document.sets.setdefault(element.attributes.get("Name", ""), AnnotationSet())
            for each in element.children("Annotation"):
                set_.annotations.append(_annotation(each, nodes, len(set_.annotations)))
        return import_document(self, source, document)


def _node_offsets(content: Element) -> dict[str, int]:
    """A node's id need not be its offset: its place in the text says where it is."""
    offsets, reached = {}, 0
    for part in content.content:
        if isinstance(part, str):
            reached += len(part)
        else:
            offsets[part.attribute("id")] = reached
    return offsets


def _annotation(element: Element, nodes: dict[str, int], default_id: int) -> GateAnnotation:
    first, last = element.attribute("StartNode"), element.attribute("EndNode")
    number = element.attributes.get("Id", str(default_id))  # the oldest files have no ids
    if first not in nodes or last not in nodes or nodes[first] > nodes[last]:
        cause = f"the annotation spans the nodes {first}-{last}, which are no stretch of the text"
        raise DocumentError(f"{cause}. Export the file again.", element.line)
    if not number.isdecimal():
        raise DocumentError(f"the id {number!r} is no number. Export it again.", element.line)
    type_ = element.attribute("Type")
    return GateAnnotation(int(number), type_, nodes[first], nodes[last], _features(element))


def _features(owner: Element) -> Features:
    features = Features()
    for feature in owner.children("Feature"):
        for name, value in zip(feature.children("Name"), feature.children("Value"), strict=False):
            written = value.attributes, value.text
            plain = features.values[name.text] = from_java(*written)
            if to_java(plain) != written:
                features.java[name.text] = written
    return features
