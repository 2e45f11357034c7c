"""GATE XML."""

from collections.abc import Iterator
from itertools import pairwise

from cassis import Cas

from paxflow.pipeline.formats.gate.document import Features, GateDocument, GateRelation
from paxflow.pipeline.formats.gate.exporting import export_document
from paxflow.pipeline.formats.gate.java_values import to_java
from paxflow.pipeline.formats.writer import Writer
from paxflow.pipeline.formats.xml_tree import DECLARATION, escape, warn_of_illegal_characters
from paxflow.typesystem.offsets import Utf16Offsets


class GateXmlWriter(Writer):
    suffix = ".gate.xml"
    per_document = True

    def render(self, cas: Cas) -> Iterator[str]:
        warn_of_illegal_characters(cas)
        document = export_document(cas, self.selection)
        node = Utf16Offsets(document.text).to_units
        yield f'{DECLARATION}<GateDocument version="3">\n<GateDocumentFeatures>\n'
        yield from _features(document.features)
        yield "</GateDocumentFeatures>\n<TextWithNodes>"
        for begin, end in pairwise([*_node_offsets(document), len(document.text)]):
            text = escape(document.text[begin:end]).replace("&#10;", "\n")
            yield f'<Node id="{node(begin)}"/>{text}'
        yield "</TextWithNodes>\n"
        for name, set_ in document.sets.items():
            yield _start_of_set("AnnotationSet", name)
            for each in set_.annotations:
                span = f'StartNode="{node(each.begin)}" EndNode="{node(each.end)}"'
                yield f'<Annotation Id="{each.id}" Type="{escape(each.type)}" {span}>\n'
                yield from _features(each.features)
                yield "</Annotation>\n"
            yield "</AnnotationSet>\n"
        for name, set_ in document.sets.items():
            yield from _relation_set(name, set_.relations) if set_.relations else ()
        yield "</GateDocument>\n"


def _start_of_set(tag: str, name: str) -> str:
    return f'<{tag} Name="{escape(name)}">\n' if name else f"<{tag}>\n"


def _relation_set(name: str, relations: list[GateRelation]) -> Iterator[str]:
    yield _start_of_set("RelationSet", name)
    for each in relations:
        members = escape(each.members)
        yield f'<Relation Id="{each.id}" Type="{escape(each.type)}" Members="{members}">\n'
        yield f"<UserData>{escape(each.user_data)}</UserData>\n"
        yield from _features(each.features)
        yield "</Relation>\n"
    yield "</RelationSet>\n"


def _node_offsets(document: GateDocument) -> list[int]:
    annotations = (each for set_ in document.sets.values() for each in set_.annotations)
    return sorted({0, *(offset for each in annotations for offset in (each.begin, each.end))})


def _features(features: Features) -> Iterator[str]:
    for name, value in features.values.items():
        attributes, text = features.java.get(name) or to_java(value)
        classes = "".join(
            f' {key}="{escape(attributes[key])}"'
            for key in ("className", "itemClassName")
            if key in attributes
        )
        yield (
            f'<Feature><Name className="java.lang.String">{escape(name)}</Name>'
            f"<Value{classes}>{escape(text)}</Value></Feature>\n"
        )
