"""An adapter: a table of labels, and a few rewrites of the tree."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import compress

from paxflow.components.english.graph import Node, Rel, relation_of
from paxflow.components.english.wordlists import WORDS, entries, read_data

Rewrite = Callable[[Node], None]


@dataclass(frozen=True)
class _Triggered:
    """A rewrite that is for the words in certain relations, and is not called for the others."""

    relations: frozenset[Rel]
    rewrite: Rewrite

    def __call__(self, node: Node) -> None:
        self.apply([node])

    def apply(self, sentence: Sequence[Node]) -> None:
        # Lazily, as a rewrite may change the relation of a later word.
        triggers = map(self.relations.__contains__, map(relation_of, sentence))
        for node in compress(sentence, triggers):
            self.rewrite(node)


def applies_to(*relations: Rel) -> Callable[[Rewrite], Rewrite]:
    return partial(_Triggered, frozenset(relations))


@dataclass(frozen=True)
class Scheme:
    relations: Mapping[str, Rel]
    rewrites: Sequence[Rewrite]

    @classmethod
    def from_table(cls, file: str, rewrites: Sequence[Rewrite]) -> "Scheme":
        table = read_data(__package__, file)
        relations = {label: Rel(key) for key, labels in table.items() for label in entries(labels)}
        return cls(relations, rewrites)

    @cached_property
    def labels(self) -> frozenset[str]:
        return frozenset(self.relations)

    def knows(self, label: str) -> bool:
        return label in self.relations

    def adapt(self, sentence: Sequence[Node]) -> None:
        """Turn a tree with this scheme's labels into the clause graph."""
        for node in sentence:
            if node.head:  # an unknown subtype, as in `obl:xyz`, counts as its main label
                known = self.relations.get(node.label)
                node.relation = known or self.relations.get(node.label.partition(":")[0], Rel.OTHER)
        for rewrite in (*self.rewrites, flatten_coordination, existential_subject):
            if isinstance(rewrite, _Triggered):
                rewrite.apply(sentence)
            else:
                for node in sentence:
                    rewrite(node)


@applies_to(Rel.CONJUNCT)
def flatten_coordination(node: Node) -> None:
    """*pumps, valves and filters*: each conjunct hangs from the first and owns its *and*."""
    while node.head and node.head.relation is Rel.CONJUNCT and node.head.head:
        node.attach(node.head.head)
    conjuncts = node.conjuncts
    for conjunct in conjuncts if node is conjuncts[-1] else ():  # once all have been moved
        for coordinator in conjunct.all(Rel.COORDINATOR):
            owner = next((c for c in conjuncts if c.index > coordinator.index), conjunct)
            if owner is not conjunct:
                coordinator.attach(owner)


@applies_to(Rel.EXPLETIVE)
def existential_subject(node: Node) -> None:
    """*There are three ROOMS in the house.*"""
    verb = node.head
    if node.word != "there" or not verb:
        return
    while not verb.first(Rel.SUBJECT, Rel.COMPLEMENT, Rel.OBJECT):
        if not (inner := verb.first(Rel.OPEN_CLAUSE)):
            return
        verb = inner
    if not verb.first(Rel.SUBJECT) and (noun := verb.first(Rel.COMPLEMENT, Rel.OBJECT)):
        noun.relation = Rel.SUBJECT
    # Parsers hang the place from the noun as often as from the verb.
    noun = verb.first(Rel.SUBJECT)
    if noun and not verb.first(Rel.PREPOSITIONAL):
        for phrase in noun.conjuncts[-1].all(Rel.PREPOSITIONAL):
            if phrase.words(Rel.PREPOSITION) in WORDS.place_prepositions:
                phrase.attach(verb)
