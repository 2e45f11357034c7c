"""From a document's layers to one clause graph for each sentence."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from operator import is_, itemgetter
from sys import intern
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from cassis import Cas

from paxflow.components.english.asides import outside
from paxflow.components.english.graph import Node
from paxflow.components.english.heads import link_words
from paxflow.components.english.phrases import phrases_of
from paxflow.components.english.pieces import workable
from paxflow.components.english.recognition import label_of, schemes_of
from paxflow.components.english.repairs import repair
from paxflow.components.english.schemes import PENN, SCHEMES
from paxflow.components.english.spelling import plain
from paxflow.components.english.tags import guessed_lemma, penn_tag, penn_tag_from_syntax
from paxflow.typesystem.layer import Annotation, Layer, elements, group
from paxflow.typesystem.tokens import aligned, forms_of
from paxflow.typesystem.trees import Edge, is_forest, spanning_tree


class Syntax(NamedTuple):
    """The layers that a clause graph is made from."""

    sentences: Layer | None
    tokens: Layer | None
    tags: Layer | None
    lemmas: Layer | None
    arcs: Layer | None
    trees: Layer | None


@dataclass(frozen=True)
class Parse:
    """A sentence's clause graph. Where no parser analysed it, `scheme` is None and it is flat."""

    sentence: Annotation
    nodes: list[Node]
    scheme: str | None


class Graphs:
    """A document's clause graphs, each made when it is first wanted. They must not be changed."""

    def __init__(
        self, text: str, scheme: str, layer: Layer | None, columns: list[list[Any]]
    ) -> None:
        self._text = text
        self.sentences, *others = columns
        self._tokens, self._tags, self._lemmas, arcs, self._trees = (
            group(column, self.sentences) for column in others
        )
        self._arcs = [
            [arc for arc in each if getattr(arc, "flavor", None) != "enhanced"] for each in arcs
        ]
        self._labels = [list(map(label_of, each)) for each in self._arcs]
        labels = list(map(set, self._labels))
        self._schemes: list[str | None] = (
            [None] * len(labels) if layer is None else schemes_of(layer, labels, scheme)
        )
        self._made: dict[int, Parse] = {}

    def parse(self, number: int) -> Parse | None:
        """None for a sentence without tokens."""
        if number not in self._made and self._tokens[number]:
            self._made[number] = self._make(number)
        return self._made.get(number)

    def _make(self, number: int) -> Parse:
        parse = self.unrepaired(number)
        if parse.scheme:
            repair(parse.nodes, parse.scheme)
        return parse

    def unrepaired(self, number: int) -> Parse:
        """A new graph, which has just what the parser found."""
        nodes = _nodes(self._text, self._tokens[number], self._tags[number], self._lemmas[number])
        if scheme := self._schemes[number]:
            _link(nodes, self._arcs[number], self._labels[number])
            SCHEMES[scheme].adapt(nodes)
        elif self._trees[number]:
            scheme = "penn"
            link_words(phrases_of(nodes, self._trees[number]))
            PENN.adapt(nodes)
        return Parse(self.sentences[number], nodes, scheme)


# Several steps in a row want the same graphs, so those of the latest batch of documents are kept.
_MOST_KEPT = 256
_KEPT: WeakKeyDictionary[Cas, tuple[list[Any], Graphs]] = WeakKeyDictionary()


def graphs_of(cas: Cas, scheme: str, syntax: Syntax, asides: Iterable[Layer] = ()) -> Graphs:
    """The tokens in asides are left out of the graphs."""
    columns = [list(layer) if layer is not None else [] for layer in syntax]
    skipped = [aside for layer in asides for aside in layer]
    columns[1:-1] = (outside(column, skipped) for column in columns[1:-1])
    state = _state_of(intern(scheme), cas.sofa_string, columns)
    kept = _KEPT.get(cas)
    if kept and len(kept[0]) == len(state) and all(map(is_, kept[0], state)):
        return kept[1]
    units = workable(cas, columns[0], columns[1])
    graphs = Graphs(cas.sofa_string, scheme, syntax.arcs, [units, *columns[1:]])
    if len(_KEPT) >= _MOST_KEPT:
        _KEPT.clear()
    _KEPT[cas] = state, graphs
    return graphs


def _state_of(scheme: str, text: str, columns: list[list[Any]]) -> list[Any]:
    """All that a step could have changed about the parse, to be compared by identity."""
    _, _, tags, lemmas, arcs, trees = columns
    state = [scheme, text, *chain.from_iterable(columns)]
    state += [tag.PosValue for tag in tags]
    state += [lemma.value for lemma in lemmas]
    state += [arc.DependencyType for arc in arcs]
    state += [arc.Governor for arc in arcs]
    for tree in trees:
        state += (tree.constituentType, *elements(tree.children))
    return state


def _nodes(
    text: str, tokens: list[Annotation], tags: list[Annotation], lemmas: list[Annotation]
) -> list[Node]:
    nodes: list[Node] = []
    columns = forms_of(tokens, text), aligned(tokens, tags), aligned(tokens, lemmas)
    for index, (token, form, tag, lemma) in enumerate(zip(tokens, *columns, strict=True)):
        tagged = None if tag is None else (tag.PosValue, getattr(tag, "coarseValue", None))
        written, word, base, penn = _word_facts(form, lemma and lemma.value, tagged)
        nodes.append(Node(index, token, written, word, base, penn, nodes))
    return nodes


@lru_cache(maxsize=15_000)
def _word_facts(
    form: str, lemma: str | None, tags: tuple[str | None, str | None] | None
) -> tuple[str, str, str, str]:
    """A word as it is written, in lower case, its lemma and its Penn tag."""
    written = plain(form)
    word = written.lower()
    return written, word, lemma or guessed_lemma(word), penn_tag(word, *tags) if tags else ""


def _link(nodes: list[Node], arcs: list[Annotation], labels: list[str]) -> None:
    """Build the tree, passing over arcs that leave the sentence or would close a cycle."""
    places = {id(node.token): node.index for node in nodes}
    edges = [
        (places.get(id(arc.Governor), place), place, label)
        for arc, label in zip(arcs, labels, strict=True)
        if (place := places.get(id(arc.Dependent))) is not None
    ]
    if not is_forest(edges, len(nodes)):
        edges = sorted(spanning_tree(map(Edge._make, edges)), key=itemgetter(1))
    for head, dependent, label in edges:
        node = nodes[dependent]
        node.label = label
        if head != dependent:
            node.head = nodes[head]
            node.head.children.append(node)
    for node in nodes:
        if not node.tag:
            node.retag(penn_tag_from_syntax(node))
