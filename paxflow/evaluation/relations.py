"""Subjects, objects and modifiers, as pairs of words, against UD's enhanced graph."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from cassis import Cas

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.recognition import label_of
from paxflow.components.english.schemes import SCHEMES
from paxflow.components.english.syntax import Parse, Syntax, graphs_of
from paxflow.evaluation import files
from paxflow.evaluation.benchmark import Benchmark, Mistake, Report, set_rates, tokenized
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem import names
from paxflow.typesystem.layer import Layer, layer_of

Pair = tuple[int, str, int, int]  # sentence, kind, governor, dependent

_UD_LABELS = {
    "subject": ("nsubj", "csubj"),
    "object": ("obj", "iobj", "ccomp", "xcomp"),
    "modifier": ("obl", "nmod", "amod", "advmod", "acl", "advcl"),
}
_RELATIONS = {
    "subject": (Rel.SUBJECT,),
    "object": (Rel.OBJECT, Rel.INDIRECT, Rel.COMPLEMENT, Rel.CLAUSE, Rel.OPEN_CLAUSE),
    "modifier": (
        *(Rel.PREPOSITIONAL, Rel.ADVERBIAL_NOUN, Rel.POSSESSOR, Rel.ADJECTIVE, Rel.ADVERB),
        *(Rel.RELATIVE, Rel.NOUN_CLAUSE, Rel.ADVERBIAL_CLAUSE),
    ),
}
_KINDS = {key: kind for table in (_UD_LABELS, _RELATIONS) for kind in table for key in table[kind]}
_TITLES = ("nmod:desc", "modif:title")  # the clause graph takes these for parts of names
_RELATIVE_PRONOUNS = ("that", "which", "who", "whom", "whose")


class Relations(Benchmark):
    """Scores a parser's grammatical relations against a UD treebank."""

    layer = names.DEPENDENCY

    def __init__(self, gold: Path) -> None:
        self.trees = _read(gold)
        self.gold = self._pairs(self.trees)

    def documents(self, pipeline: Pipeline) -> Iterator[Cas]:
        return tokenized(_words(self.trees), pipeline)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> set[Pair]:
        pairs = set()
        for number, cas in enumerate(documents):
            arcs = layer_of(cas, selection.layers[0])
            words = (
                layer_of(cas, n) for n in (names.SENTENCE, names.TOKEN, names.POS, names.LEMMA)
            )
            parse = graphs_of(cas, "auto", Syntax._make((*words, arcs, None))).unrepaired(0)
            pairs |= {(number, *edge) for edge in _as_in_ud(parse, arcs)}
        return self._with_heads_of_names(pairs)

    def read_predictions(self, path: Path, selection: Selection) -> set[Pair]:
        files.require_same(path, _words(trees := _read(path)), _words(self.trees))
        return self._pairs(trees)

    def score(self, predictions: set[Pair]) -> Report:
        report, sentences = Report(), _words(self.trees)
        for kind in _UD_LABELS:
            given, wanted = (
                {p for p in pairs if p[1] == kind} for pairs in (predictions, self.gold)
            )
            report.measures |= {f"{kind} {k}": v for k, v in set_rates(given, wanted).items()}
        for pair in sorted(predictions ^ self.gold):
            number, kind, governor, dependent = pair
            words = sentences[number]
            item = f"{kind}({words[governor]}, {words[dependent]})"
            report.mistakes.append(
                Mistake("missed" if pair in self.gold else "false", " ".join(words), item)
            )
        return report

    def _pairs(self, trees: list[list[list[str]]]) -> set[Pair]:
        pairs = {
            (number, _KINDS[label], int(head) - 1, index)
            for number, rows in enumerate(trees)
            for index, row in enumerate(rows)
            for edge in (row[8].split("|") if row[8] != "_" else [f"{row[6]}:{row[7]}"])
            for head, label, *_ in [f"{edge}:".split(":")]
            if head.isdecimal() and int(head) and any(label in each for each in _UD_LABELS.values())
        }
        return self._with_heads_of_names(pairs)

    def _with_heads_of_names(self, pairs: set[Pair]) -> set[Pair]:
        """Parsers differ over which word heads *Ada Lovelace*, so each stands for the name."""

        def head(number: int, word: int) -> int:
            row = self.trees[number][word]
            return int(row[6]) - 1 if row[7].startswith("flat") else word

        moved = ((n, kind, head(n, first), head(n, second)) for n, kind, first, second in pairs)
        return {pair for pair in moved if pair[2] != pair[3]}


def _read(path: Path) -> list[list[list[str]]]:
    blocks = files.blocks(path, 10, "CoNLL-U", "\t")
    return [[row for row in block.rows if row[0].isdecimal()] for block in blocks]


def _words(trees: list[list[list[str]]]) -> list[list[str]]:
    return [[row[1] for row in rows] for rows in trees]


def _as_in_ud(parse: Parse, arcs: Layer) -> Iterator[tuple[str, int, int]]:
    """The clause graph's edges and the parser's enhanced ones, with UD's heads."""
    edges = [(node.relation, node.head, node) for node in parse.nodes if node.head]
    nodes = {id(node.token): node for node in parse.nodes}
    relations = SCHEMES[parse.scheme].relations if parse.scheme in SCHEMES else {}
    for arc in arcs:
        label = label_of(arc)
        relation = relations.get(label) or relations.get(label.partition(":")[0])
        if relation and arc.flavor == "enhanced":
            edges.append((relation, nodes[id(arc.Governor)], nodes[id(arc.Dependent)]))
    for relation, governor, dependent in edges:
        is_title = relation is Rel.COMPOUND and dependent.label in _TITLES
        if kind := "modifier" if is_title else _KINDS.get(relation):
            yield kind, _content(governor).index, _content(dependent).index


def _content(node: Node) -> Node:
    """A copula gives way to its predicate, and a relative pronoun to its noun."""
    if node.word in _RELATIVE_PRONOUNS:
        clause = next((each for each in node.ancestors() if each.relation is Rel.RELATIVE), None)
        return clause.head if clause and clause.head and node.index < clause.index else node
    if not node.is_verb or node.lemma != "be" or node.words(Rel.EXPLETIVE) == "there":
        return node
    following = [child for child in node.children if child.index > node.index]
    others = (Rel.PREPOSITIONAL, Rel.CLAUSE, Rel.OPEN_CLAUSE)
    adverbs = (each for each in reversed(node.all(Rel.ADVERB)) if each.word not in ("not", "n't"))
    predicates = (
        *node.all(Rel.COMPLEMENT),
        *(c for c in following if c.relation in others),
        *adverbs,
    )
    return _content(predicates[0]) if predicates else node
