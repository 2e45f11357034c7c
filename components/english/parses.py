"""From a document's layers to one clause graph for each sentence."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from cassis import Cas

from paxflow.components.english.graph import Node
from paxflow.components.english.repairs import repair
from paxflow.components.english.schemes import SCHEMES
from paxflow.components.english.spelling import plain
from paxflow.components.english.tags import penn_tag, penn_tag_from_syntax
from paxflow.pipeline.component import Component
from paxflow.pipeline.port import Port
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, Layer
from paxflow.typesystem.provenance import writers_of
from paxflow.typesystem.tokens import aligned, form_of

logger = logging.getLogger(__name__)

PARSE_PORTS = {
    "tokens": Port("Token"),
    "sentences": Port("Sentence"),
    "pos": Port("POS", optional=True),
    "lemmas": Port("Lemma", optional=True),
    "dependencies": Port("Dependency"),
}


@dataclass(frozen=True)
class Parse:
    """A sentence's clause graph. Where no parser analysed it, `scheme` is None and it is flat."""

    sentence: Annotation
    nodes: list[Node]
    scheme: str | None


class ParseReader(Component):
    """A component that works on the clause graph, and so with any parser."""

    reads = PARSE_PORTS

    scheme: Literal["auto", "spacy", "ud"] = "auto"
    """The dependency labels' scheme. `auto` goes by the parser's record, then by the labels."""

    def parses(self, cas: Cas, output: Layer) -> Iterator[Parse]:
        """The sentences that have nothing in the output layer yet."""
        sentences = list(self.layer(cas, "sentences"))
        tokens = self.layer(cas, "tokens").split(sentences)
        tags, lemmas, arcs = (
            self._by_sentence(cas, port, sentences) for port in ("pos", "lemmas", "dependencies")
        )
        arcs = [[arc for arc in each if arc.get("flavor") != "enhanced"] for each in arcs]
        schemes = self._schemes(cas, [{_label(arc) for arc in each} for each in arcs])
        for number, done in enumerate(output.split(sentences)):
            if tokens[number] and not done:
                nodes = _nodes(cas.sofa_string, tokens[number], tags[number], lemmas[number])
                if scheme := schemes[number]:
                    _link(nodes, arcs[number])
                    SCHEMES[scheme].adapt(nodes)
                    repair(nodes)
                yield Parse(sentences[number], nodes, scheme)

    def _by_sentence(
        self, cas: Cas, port: str, sentences: list[Annotation]
    ) -> list[list[Annotation]]:
        layers = self.layers(cas, port)
        return layers[0].split(sentences) if layers else [[] for _ in sentences]

    def _schemes(self, cas: Cas, labels: Sequence[set[str]]) -> list[str | None]:
        """Each sentence's scheme; a parser may have completed another's work."""
        if self.scheme != "auto":
            return [self.scheme if each else None for each in labels]
        fitting = [_best_fitting(each) if each else [] for each in labels]
        records = (step for layer in self.layers(cas, "dependencies") for step in writers_of(layer))
        recorded = [step.scheme for step in records if step.scheme in SCHEMES]
        clear = Counter(each[0] for each in fitting if len(each) == 1)
        preferred = [*recorded, *(name for name, _ in clear.most_common()), "ud", *SCHEMES]
        if not recorded and any(fitting):
            _warn_if_unsure(cas, labels, bool(clear), preferred[0])
        return [min(each, key=preferred.index, default=None) for each in fitting]


def _label(arc: Annotation) -> str:
    return str(arc.DependencyType or "dep").lower()


def _best_fitting(labels: set[str]) -> list[str]:
    known = {name: sum(map(scheme.knows, labels)) for name, scheme in SCHEMES.items()}
    return [name for name, count in known.items() if count == max(known.values())]


def _warn_if_unsure(cas: Cas, labels: Sequence[set[str]], clear: bool, chosen: str) -> None:
    used = {label.partition(":")[0] for each in labels for label in each}
    unknown = sorted(label for label in used if not any(s.knows(label) for s in SCHEMES.values()))
    if unknown or not clear:
        doubt = f"include unknown ones ({', '.join(unknown[:5])})" if unknown else "are ambiguous"
        logger.warning(
            "%s: the dependency labels %s, and were read as '%s'. Set `scheme` to be sure.",
            *(document_name(cas) or "document", doubt, chosen),
        )


def _nodes(
    text: str, tokens: list[Annotation], tags: list[Annotation], lemmas: list[Annotation]
) -> list[Node]:
    nodes: list[Node] = []
    columns = zip(tokens, aligned(tokens, tags), aligned(tokens, lemmas), strict=True)
    for index, (token, tag, lemma) in enumerate(columns):
        written = plain(form_of(token, text))
        word = written.lower()
        penn = penn_tag(word, tag.PosValue, getattr(tag, "coarseValue", None)) if tag else ""
        nodes.append(
            Node(index, token, written, word, (lemma and lemma.value) or word, penn, nodes)
        )
    return nodes


def _link(nodes: list[Node], arcs: list[Annotation]) -> None:
    """Build the tree, passing over arcs that leave the sentence or would close a cycle."""
    by_token = {id(node.token): node for node in nodes}
    for arc in arcs:
        node, head = by_token.get(id(arc.Dependent)), by_token.get(id(arc.Governor))
        if node and not node.head:
            node.label = _label(arc)
            if head and not (node is head or (node.children and node.dominates(head))):
                node.attach(head)
    for node in nodes:
        if not node.tag:
            node.tag = penn_tag_from_syntax(node)
