"""The edges of one document: the relations of its structures, between the arguments' nodes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from cassis import Cas

from paxflow.pipeline.formats.graph.elements import ENTITY, DocumentGraph, Edge, Node
from paxflow.pipeline.formats.graph.nodes import Nodes
from paxflow.pipeline.formats.graph.relations import relations
from paxflow.pipeline.formats.selection import Selection
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, elements
from paxflow.typesystem.mentions import is_person
from paxflow.typesystem.pages import Pages
from paxflow.typesystem.structures import arguments_of, pas_layer, surface_text, with_sentences

_POSSESSIVE_PRONOUNS = ("his", "her", "its", "their")
_POSSESSIVE_ENDINGS = ("'s", "’s", "'", "’")
_LOCATIVES = ("in", "at", "near")
_SAME_CLAIM = ("sentence", "negated", "modality", "status", "voice")
_NOUN_RULES = ("relative-", "participle-of-noun", "infinitive-of-noun")


class _Arc(NamedTuple):
    source: Node
    label: str
    target: Node
    properties: dict[str, Any]


def document_graph(cas: Cas, selection: Selection) -> DocumentGraph:
    name, nodes = document_name(cas) or "document", Nodes(cas)
    structures = list(_structures(cas, name, selection))
    finder = _ArcFinder(nodes, [pas for pas, _ in structures], cas.sofa_string or "")
    arcs = _distinct(
        arc._replace(properties=properties | arc.properties)
        for pas, properties in structures
        for arc in finder.arcs(pas)
    )
    ends = (end for arc in arcs for end in (arc.source, arc.target))
    places = {node: place for place, node in enumerate(dict.fromkeys([*ends, *nodes.named()]))}
    edges = [
        Edge(places[arc.source], places[arc.target], arc.label, _with_values(arc.properties))
        for arc in arcs
    ]
    return DocumentGraph(name, list(places), edges)


def _structures(
    cas: Cas, document: str, selection: Selection
) -> Iterator[tuple[Annotation, dict[str, Any]]]:
    """The selected structures, with what all their edges carry."""
    pages = Pages(cas)
    for name in selection.layers:
        for number, (pas, place, sentence) in enumerate(with_sentences(pas_layer(cas, name))):
            is_wanted = selection.modifiers or pas.kind != "modifier"
            if is_wanted and selection.is_confident(pas.confidence):
                properties = {
                    "document": document,
                    "page": pages.number_at(pas.begin),
                    "sentence": place,
                    "sentence_text": " ".join(sentence.get_covered_text().split()),
                    "structure": number,
                    "kind": pas.kind,
                    "negated": bool(pas.negated),
                    "modality": pas.modality,
                    "status": pas.status,
                    "confidence": pas.confidence,
                }
                yield pas, properties


class _ArcFinder:
    def __init__(self, nodes: Nodes, structures: list[Annotation], text: str) -> None:
        self._nodes, self._text = nodes, text
        self._described: dict[int, set[Node]] = defaultdict(set)
        for pas in filter(_is_description, structures):
            self._described[pas.object.head.begin].add(nodes.of(pas.subject, pas))

    def arcs(self, pas: Annotation) -> Iterator[_Arc]:
        for source, label, target in relations(pas):
            start, end = self._node(source, pas), self._node(target, pas)
            if start is end and not self._worded(target).endswith(("self", "selves")):
                continue  # *the United Nations, known as the UN* only gives an alias
            if target.role == "attribute" and pas.object.role != "idiom" and end.kind != ENTITY:
                continue  # the complement's own node says as much
            others = (
                each for each in arguments_of(pas) if each is not source and each is not target
            )
            properties = {
                "role": target.role,
                "voice": "active" if source is pas.subject else "passive",
                "arguments": [self._worded(each) for each in others],
            }
            if pas.kind == "apposition" and label == "be" and end.kind == ENTITY != start.kind:
                yield _Arc(end, label, start, properties)  # *the capital, Lima*
            else:
                yield _Arc(start, label, end, properties)
            if _is_fact(pas):  # *has no factory in Leeds* puts none there
                yield from self._attribute_arcs(source, start)
                yield from self._attribute_arcs(target, end)

    def _node(self, argument: Annotation, pas: Annotation) -> Node:
        """*Acme is A FIRM founded in 1990* says when Acme was founded."""
        described = self._described.get(argument.head.begin, ())
        if len(described) == 1 and (pas.rule or "").startswith(_NOUN_RULES):
            (node,) = described
            if node.kind == ENTITY and not (pas.predicate == "be" and argument is pas.object):
                return node
        return self._nodes.of(argument, pas)

    def _attribute_arcs(self, phrase: Annotation, node: Node) -> Iterator[_Arc]:
        """From a phrase to the named entities in it: *a factory IN LEEDS*, *HER husband*."""
        if phrase.role == "clause" or is_person(node.type):
            return
        attributes = () if phrase.role == "complement" else elements(phrase.get("attributes"))
        links = [(each.preposition, each.head) for each in attributes if not each.get("doubtful")]
        if node.kind == ENTITY:  # any other phrase after a name is most often the verb's
            links = [
                (preposition, word) for preposition, word in links if preposition in _LOCATIVES
            ]
        else:
            links += (("of", word) for word in self._possessor(phrase))
        for preposition, word in links:
            entity = self._nodes.named_at(word.begin)
            if preposition and entity and entity is not node:
                yield _Arc(node, preposition, entity, {"kind": "attribute", "role": "attribute"})

    def _possessor(self, phrase: Annotation) -> list[Annotation]:
        """The last word of the phrase's own possessor, if it has one: *her HUSBAND's firm*."""
        before = [t for t in elements(phrase.get("tokens")) if t.end <= phrase.head.begin]
        found = []
        for place, token in enumerate(before):
            word = self._text[token.begin : token.end].lower()
            if word in _POSSESSIVE_PRONOUNS:
                found = [token]
            elif place and word in _POSSESSIVE_ENDINGS and before[place - 1].end == token.begin:
                found = [before[place - 1]]
        return found

    def _worded(self, argument: Annotation) -> str:
        words = surface_text(elements(argument.get("tokens")) or [argument], self._text)
        return " ".join(f"{argument.preposition or ''} {words}".split())


def _is_fact(pas: Annotation) -> bool:
    return pas.status == "asserted" and not pas.negated


def _is_description(pas: Annotation) -> bool:
    """A plain statement that something is something."""
    is_plain = pas.predicate == "be" and _is_fact(pas)
    return bool(is_plain and pas.subject and pas.object and pas.object.role == "complement")


def _distinct(arcs: Iterable[_Arc]) -> list[_Arc]:
    """*shared it with Ada and Ben* is two structures, but *shared it* is said once."""
    found: dict[object, _Arc] = {}
    for arc in arcs:
        same = (arc.properties.get(name) for name in _SAME_CLAIM)
        kept = found.setdefault((arc.source, arc.label, arc.target, *same), arc).properties
        arguments = *kept.get("arguments", ()), *arc.properties.get("arguments", ())
        kept["arguments"] = list(dict.fromkeys(arguments))
    return list(found.values())


def _with_values(properties: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in properties.items() if value not in (None, [])}
