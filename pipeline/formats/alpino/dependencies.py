"""Dependencies in Alpino's shape: a head and its dependents are the children of one phrase."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache

from paxflow.pipeline.formats.alpino.labels import listed, tables
from paxflow.pipeline.formats.alpino.nodes import HEAD, UNATTACHED, Node, multi_word_unit, phrase
from paxflow.pipeline.formats.alpino.words import Words
from paxflow.typesystem.layer import Annotation
from paxflow.typesystem.trees import Edge, spanning_tree


def dependency_tree(words: Words, arcs: Sequence[Annotation]) -> Node:
    """Relations keep the parser's labels. An edge beyond the tree becomes a co-indexed node."""
    edges = _edges(words, arcs)
    tree = spanning_tree(edge for edge, is_basic in edges.items() if is_basic)
    governors = {edge.dependent: edge for edge in tree if edge.head != edge.dependent}
    for head, dependent, label in governors.values():
        if _is("particle", label):
            words.nodes[head].attributes["root"] += f"_{words.nodes[dependent]['root']}"
    builder = _Builder(words, governors)
    for edge in edges:
        builder.link(edge, is_secondary=True)
    return builder.top()


def _edges(words: Words, arcs: Sequence[Annotation]) -> dict[Edge, bool]:
    """The edges within the sentence, and whether each is basic."""
    edges: dict[Edge, bool] = {}
    position = words.positions.get
    for arc in arcs:
        head, dependent = position(id(arc.Governor)), position(id(arc.Dependent))
        if head is not None and dependent is not None:
            edge = Edge(head, dependent, arc.DependencyType or "dep")
            edges[edge] = edges.get(edge) or getattr(arc, "flavor", None) != "enhanced"
    return edges


class _Builder:
    """A unit is a word, or a name of several, which its highest word stands for."""

    def __init__(self, words: Words, governors: dict[int, Edge]) -> None:
        self.units = dict(enumerate(words.nodes))
        self.unit_of = list(self.units)
        depths: dict[int, int] = {}
        for head, dependent, _ in governors.values():
            depths[dependent] = depths.get(head, 0) + 1
        for name in words.names:
            self._join(name, min(reversed(name), key=lambda word: depths.get(word, 0)), governors)
        self.linked: set[tuple[int, int]] = set()
        self.below: dict[int, list[tuple[int, str, bool]]] = defaultdict(list)
        self.tops = [unit for unit in self.units if unit not in governors]
        for edge in governors.values():
            if edge.dependent in self.units:
                self.link(edge, is_secondary=False)
        self.phrases: dict[int, Node] = {}
        self.places: list[tuple[Node, int]] = []

    def _join(self, name: range, head: int, governors: dict[int, Edge]) -> None:
        """The other words note their own dependencies, for which a flat unit has no place."""
        parts = [self.units.pop(word) for word in name]
        for word, part in zip(name, parts, strict=True):
            self.unit_of[word] = head
            if word != head and (edge := governors.get(word)):
                part.attributes |= {"governor": str(edge.head), "dep": edge.label}
        self.units[head] = multi_word_unit(parts)

    def link(self, edge: Edge, is_secondary: bool) -> None:
        head, dependent = pair = self.unit_of[edge.head], self.unit_of[edge.dependent]
        if head != dependent and pair not in self.linked:
            self.linked.add(pair)
            self.below[head].append((dependent, edge.label, is_secondary))

    def top(self) -> Node:
        top = phrase("top", [self._phrase(unit, UNATTACHED, is_main=True) for unit in self.tops])
        for place, unit in self.places:
            place.antecedent = self.phrases[unit]
        return top

    def _phrase(self, unit: int, rel: str, is_main: bool) -> Node:
        node = head = self.units[unit]
        dependents = []
        for dependent, label, is_secondary in self.below.get(unit, ()):
            if is_secondary:  # it adds no words to the phrase
                dependents.append(place := Node(head.begin, head.end, {}, rel=label))
                self.places.append((place, dependent))
            else:
                is_also_main = is_main and _is("conjunct", label)
                dependents.append(self._phrase(dependent, label, is_also_main))
        if dependents:
            node = phrase(_category(head, dependents, rel, is_main), [head.as_(HEAD), *dependents])
        self.phrases[unit] = node.as_(rel)
        return node


def _category(head: Node, dependents: Sequence[Node], rel: str, is_main: bool) -> str:
    verbs = [each for each in dependents if _is("auxiliary", each.rel) or each["postag"] == "TO"]
    if head["pos"] == "verb" or any(each["pos"] == "verb" for each in verbs):
        if _is("relative", rel):
            return "rel"
        first = min([*verbs, head], key=lambda each: each.begin)
        return "smain" if is_main else str(tables()["clauses"].get(first["postag"], "ssub"))
    if any(_is("preposition", each.rel) and each.begin < head.begin for each in dependents):
        return "pp"
    return str(tables()["phrases"].get(head["pos"], "np"))


@lru_cache(maxsize=1000)
def _is(kind: str, label: str) -> bool:
    return label.lower() in listed("dependencies", kind)
