"""SUPPLE's quasi-logical forms, as words and dependencies."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.parses.empty_nodes import without_empty_nodes
from paxflow.pipeline.formats.parses.sentences import ParsedSentence, Word
from paxflow.typesystem.trees import Edge, spanning_tree

_QUOTED = r"'(?:[^'\\\r\n]|\\.|'')*+'"
TERM = re.compile(
    rf"({_QUOTED}|[^\s()\[\],]{{1,100}}+)\( ?(e\d+) ?"
    rf"(?:, ?({_QUOTED}|offsets\(\d{{1,9}}, ?\d{{1,9}}\)|[^()\r\n]*+) ?)?\)"
)
_BETWEEN = re.compile(r"(?:[\s,.\[\]]|qlf ?=)*+")
_ENTITY = re.compile(r"e\d+")
_OFFSETS = re.compile(r"offsets\((\d{1,9}), ?(\d{1,9})\)")

# Attributes whose value is a word of the sentence, with its Penn tag.
_WORD_TAGS = {"det": "DT", "count": "CD", "adj": "JJ", "title": "NNP", "modal": "MD", "adv": "RB"}
# Relations between entities. Any other is named after its preposition.
_RELATIONS = ("lsubj", "lobj", "lobj2", "iobj", "qual", "poss", "apposed", "coord")
# The order of a phrase's parts. The empty label is its head.
_ORDER = (
    *("cc", "case", "lsubj", "det", "poss", "count", "modal", "voice", "adv", "adj", "title"),
    *("qual", "name", "", "iobj", "lobj", "lobj2", "apposed", "prep", "rel", "coord"),
)

Span = tuple[int, int]
Term = tuple[str, str, str | None]


@dataclass
class _Entity:
    number: int
    attributes: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    """Its terms' values by their names. Terms with no value, such as `dog(e2)`, are `class`."""

    def first(self, *names: str) -> str:
        return next((value for name in names for value in self.attributes[name]), "")

    @property
    def span(self) -> Span | None:
        offsets = self.attributes["ne_tag"] + self.attributes["realisation"]
        spans = [(int(found[1]), int(found[2])) for found in map(_OFFSETS.match, offsets) if found]
        return min(spans, key=lambda span: span[1] - span[0], default=None)

    @property
    def tag(self) -> str:
        if self.first("voice") == "passive":
            return "VBN"
        if self.first("time", "aspect", "voice", "lsubj", "lobj"):
            return "VB" if self.first("modal") else "VBD" if self.first("time") == "past" else "VBP"
        if self.first("name", "pronoun"):
            return "NNP" if self.first("name") else "PRP"
        return "NNS" if self.first("number").startswith("plur") else "NN"


@dataclass
class Semantics(ParsedSentence):
    """The words are in the order of a plain English clause, as the terms have none."""

    spans: dict[int, Span | None] = field(default_factory=dict)
    """The offsets of the phrase that each word belongs to."""

    def add(self, form: str, tag: str, span: Span | None, head: int = 0, label: str = "") -> int:
        number = len(self.words) + 1
        self.words[number], self.spans[number] = Word(form, tag, form), span
        if head:
            self.edges.append(Edge(head, number, label))
        return number


def terms_in(text: str, line: int | None = None) -> Iterator[Term]:
    reached = 0
    while (reached := next(_BETWEEN.finditer(text, reached)).end()) < len(text):
        if not (found := TERM.match(text, reached)):
            raise DocumentError(
                f"'{text[reached : reached + 40]}' is no SUPPLE term, such as lsubj(e1,e2). "
                "Correct it, or check that the file is complete.",
                line,
            )
        yield _unquoted(found[1]), found[2], found[3] and _unquoted(found[3].strip())
        reached = found.end()


def _unquoted(atom: str) -> str:
    is_quoted = len(atom) > 2 and atom[0] == atom[-1] == "'"
    return atom[1:-1].replace("''", "'").replace("\\'", "'") if is_quoted else atom


def semantics_of(terms: Iterable[Term], line: int = 0) -> Semantics:
    entities: dict[str, _Entity] = {}
    links = []
    for name, id_, value in dict.fromkeys(terms):
        entity = entities.setdefault(id_, _Entity(-len(entities) - 1))
        entity.attributes[name if value else "class"].append(value or name)
        if value and _ENTITY.fullmatch(value):
            other = entities.setdefault(value, _Entity(-len(entities) - 1))
            links.append((entity, other, name if name in _RELATIONS else f"prep:{name}"))
    semantics = Semantics(line)
    numbers = {each.number: _add_words(semantics, each) for each in entities.values()}
    edges = [Edge(numbers[head.number], numbers[other.number], name) for head, other, name in links]
    semantics.edges += without_empty_nodes(edges, semantics.words, heir="coord")
    _join_clauses(semantics)
    _add_function_words(semantics)
    return _in_order(semantics)


def _add_words(semantics: Semantics, entity: _Entity) -> int:
    """Gives the number of its head word, or its own, which is negative, if it has none."""
    span = entity.span
    if not (parts := entity.first("name", "pronoun", "class", "string").split()):
        return entity.number
    head = semantics.add(parts[-1], entity.tag, span)
    for part in parts[:-1]:
        semantics.add(part, "NNP", span, head, "name")
    for name, tag in _WORD_TAGS.items():
        for word in " ".join(entity.attributes[name]).split():
            if word != "none" and not _ENTITY.fullmatch(word):
                semantics.add(word, tag, span, head, name)
    if entity.tag == "VBN":
        semantics.add("be", "VB" if entity.first("modal") else "VBD", span, head, "voice")
    return head


def _surface_label(semantics: Semantics, edge: Edge) -> str:
    """A passive's logical object stands where a subject does."""
    if semantics.words[edge.head].tag == "VBN" and edge.label in ("lsubj", "lobj"):
        return "lsubj" if edge.label == "lobj" else "prep"
    return edge.label.partition(":")[0]


def _join_clauses(semantics: Semantics) -> None:
    """An event that shares an entity with another is joined to it, or describes the entity."""
    owners = {edge.dependent: edge for edge in spanning_tree(semantics.edges)}
    joined = set(owners)
    for edge in list(semantics.edges):
        owner = owners.get(edge.dependent, edge)
        if edge.head not in joined and owner.head != edge.head and edge.label in ("lsubj", "lobj"):
            joined.add(edge.head)
            if _surface_label(semantics, edge) == _surface_label(semantics, owner) == "lsubj":
                semantics.edges.append(Edge(owner.head, edge.head, "coord"))
            else:
                semantics.edges.append(Edge(edge.dependent, edge.head, "rel"))


def _add_function_words(semantics: Semantics) -> None:
    for edge in spanning_tree(semantics.edges):
        label, span = _surface_label(semantics, edge), semantics.spans[edge.dependent]
        if label == "coord":
            semantics.add("and", "CC", span, edge.dependent, "cc")
        elif label == "prep":
            for word in (edge.label.partition(":")[2] or "by").replace("_", " ").split():
                semantics.add(word, "IN", span, edge.dependent, "case")


def _in_order(semantics: Semantics) -> Semantics:
    parts: dict[int, list[tuple[int, int]]] = {n: [(_ORDER.index(""), n)] for n in semantics.words}
    tree = spanning_tree(semantics.edges)
    for edge in tree:
        parts[edge.head].append((_ORDER.index(_surface_label(semantics, edge)), edge.dependent))
    pending = sorted(semantics.words.keys() - {edge.dependent for edge in tree}, reverse=True)
    places: dict[int, int] = {}
    while pending:
        if (number := pending.pop()) in parts:
            pending += (part for _, part in sorted(parts.pop(number), reverse=True))
        else:
            places[number] = len(places) + 1
    return Semantics(
        semantics.line,
        words={places[number]: word for number, word in semantics.words.items()},
        edges=[Edge(places[head], places[other], label) for head, other, label in semantics.edges],
        spans={places[number]: span for number, span in semantics.spans.items()},
    )
