"""GATE XML."""

from collections.abc import Iterator

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.gate.document import (
    AnnotationSet,
    Features,
    GateAnnotation,
    GateDocument,
    GateRelation,
)
from paxflow.pipeline.formats.gate.importing import import_document
from paxflow.pipeline.formats.gate.java_values import from_java, to_java
from paxflow.pipeline.formats.reader import Reader, Source, wrong_format
from paxflow.pipeline.formats.unkept import warn_of_unkept
from paxflow.pipeline.formats.xml_tree import Element, parse_xml, root_tag

_CHILDREN = {
    "GateDocument": ("GateDocumentFeatures", "TextWithNodes", "AnnotationSet", "RelationSet"),
    "GateDocumentFeatures": ("Feature",),
    "TextWithNodes": ("Node",),
    "AnnotationSet": ("Annotation",),
    "Annotation": ("Feature",),
    "RelationSet": ("Relation",),
    "Relation": ("UserData", "Feature"),
    "Feature": ("Name", "Value"),
}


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
            set_ = _set_of(element, document)
            for each in element.children("Annotation"):
                set_.annotations.append(_annotation(each, nodes, len(set_.annotations)))
        for element in root.children("RelationSet"):
            _set_of(element, document).relations += map(_relation, element.children("Relation"))
        warn_of_unkept(source.name, _unkept(root))
        return import_document(self, source, document)


def _set_of(element: Element, document: GateDocument) -> AnnotationSet:
    return document.sets.setdefault(element.attributes.get("Name", ""), AnnotationSet())


def _unkept(element: Element) -> Iterator[str]:
    children = list(element.children())
    if element.tag == "Feature" and len(children) < 2:
        yield "<Feature> with no name or no value"
    for child in children:
        if child.tag not in _CHILDREN.get(element.tag, ()):
            yield f"<{child.tag}>"
        elif child.content:
            yield from _unkept(child)


def _node_offsets(content: Element) -> dict[str, int]:
    """A node's id need not be its offset: its place in the text says where it is."""
    offsets, reached = {}, 0
    for part in content.content:
        if isinstance(part, str):
            reached += len(part)
        elif part.tag == "Node":
            offsets[part.attribute("id")] = reached
    return offsets


def _annotation(element: Element, nodes: dict[str, int], default_id: int) -> GateAnnotation:
    first, last = element.attribute("StartNode"), element.attribute("EndNode")
    number = element.attributes.get("Id", str(default_id))  # the oldest files have no ids
    if first not in nodes or last not in nodes or nodes[first] > nodes[last]:
        cause = f"the annotation spans the nodes {first}-{last}, which are no stretch of the text"
        raise DocumentError(f"{cause}. Export the file again.", element.line)
    id_, type_ = _id(number, element), element.attribute("Type")
    return GateAnnotation(id_, type_, nodes[first], nodes[last], _features(element))


def _relation(element: Element) -> GateRelation:
    number, type_, members = map(element.attribute, ("Id", "Type", "Members"))
    user_data = "".join(each.text for each in element.children("UserData"))
    return GateRelation(_id(number, element), type_, members, user_data, _features(element))


def _id(written: str, element: Element) -> int:
    if not written.isdecimal():
        raise DocumentError(f"the id {written!r} is no number. Export it again.", element.line)
    return int(written)


def _features(owner: Element) -> Features:
    features = Features()
    for feature in owner.children("Feature"):
        for name, value in zip(feature.children("Name"), feature.children("Value"), strict=False):
            written = value.attributes, value.text
            plain = features.values[name.text] = from_java(*written)
            if to_java(plain) != written:
                features.java[name.text] = written
    return features
