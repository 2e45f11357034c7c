"""The three kinds of rule. Each is applied once to a sentence, and is never undone."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from paxflow.components.rules.conditions import MARKED, Condition, Scope
from paxflow.components.rules.features import Features
from paxflow.components.rules.patterns import Pattern
from paxflow.components.rules.results import Result, assign
from paxflow.components.rules.sentence import Atoms, Node, Sentence

HEAD = 0
"""The variable that marks a chunk's head."""


AnyRule = TypeVar("AnyRule", bound="Rule | ChunkRule")


@dataclass
class Rule(ABC):
    """A compiled rule, which changes a sentence in place."""

    name: str
    """Where it is written, and its label if it has one."""
    needs: Sequence[Atoms] = field(default=(), init=False)

    @abstractmethod
    def apply(self, sentence: Sentence) -> None: ...


def worth_trying(rules: Iterable[AnyRule], sentence: Sentence) -> Iterator[AnyRule]:
    """Most rules are about words that the sentence lacks, which is quicker seen than matched."""
    is_absent = sentence.seen.isdisjoint
    for rule in rules:
        for atoms in rule.needs:
            if is_absent(atoms):
                break
        else:
            yield rule


def _needs(*parts: Pattern | Condition | None) -> list[Atoms]:
    return list(dict.fromkeys(atoms for part in parts if part for atoms in part.needs))


@dataclass
class Contexts:
    """The patterns that must match to the left and the right of a rule's own."""

    left: Pattern | None
    right: Pattern | None

    def places(self, sentence: Sentence, body: Pattern) -> tuple[int, int]:
        """Where the body can begin between the contexts, and where the right one lets it end."""
        row = sentence.top
        anywhere = row.filled | row.gaps
        ends = self.right.backward(sentence, row, anywhere) if self.right else anywhere
        starts = ends and body.backward(sentence, row, ends)
        if starts and self.left:
            starts &= self.left.forward(sentence, row, anywhere)
        return starts, ends


@dataclass
class Disambiguation(Rule):
    """`noun, verb = |det| noun.`"""

    word: Pattern
    contexts: Contexts
    change: Features

    def __post_init__(self) -> None:
        self.needs = _needs(self.word, self.contexts.left, self.contexts.right)

    def apply(self, sentence: Sentence) -> None:
        starts, _ = self.contexts.places(sentence, self.word)
        for node in sentence.top.at(starts):
            assign(sentence, node.head, self.change, self.name)


@dataclass
class ChunkRule:
    """`1> NP = (det), adj*, noun+.`"""

    name: str
    layer: int
    category: str
    change: Features
    body: Pattern
    contexts: Contexts

    def __post_init__(self) -> None:
        self.needs = _needs(self.body, self.contexts.left, self.contexts.right)

    def chunk(self, sentence: Sentence, start: int, stop: int) -> Node:
        children = list(sentence.top.at((1 << stop) - (1 << start)))
        head = children[-1]
        if self.body.variables:
            states = self.body.bind(sentence, sentence.top, {(): 1 << start})
            heads = [dict(bound).get(HEAD) for bound, ends in states.items() if ends >> stop & 1]
            head = max(filter(None, heads), key=lambda node: node.head, default=head)
        inherited = head.atoms.difference([atom for atom in head.atoms if atom[0] == "="])
        atoms = self.change.applied_to(inherited)
        return Node(self.category, atoms, children[0].first, children[-1].last, head.head, children)


@dataclass
class Layer(Rule):
    """Chunk rules of one number. From left to right the longest match wins, and then the first."""

    rules: list[ChunkRule]

    def apply(self, sentence: Sentence) -> None:
        chunks = list(self._chunks(sentence))
        if not chunks:
            return
        row = sentence.top
        inside = sum((1 << child.place) for _, chunk in chunks for child in chunk.children)
        nodes = [*row.at(row.filled & ~inside), *(chunk for _, chunk in chunks)]
        for rule, chunk in chunks:
            sentence.add_chunk(chunk)
            if sentence.trace is not None:
                sentence.trace.append(f"{rule.name} + {sentence.show(chunk)}")
        sentence.set_top(sorted(nodes, key=lambda node: node.first))

    def _chunks(self, sentence: Sentence) -> Iterator[tuple[ChunkRule, Node]]:
        possible = worth_trying(self.rules, sentence)
        found = [(rule, *rule.contexts.places(sentence, rule.body)) for rule in possible]
        pending = 0
        for _, starts, _ in found:
            pending |= starts
        while pending:
            start = pending & -pending
            best, stop = None, start.bit_length() - 1
            for rule, starts, ends in found:
                reached = starts & start and rule.body.forward(sentence, sentence.top, start) & ends
                if reached.bit_length() - 1 > stop:
                    best, stop = rule, reached.bit_length() - 1
            if best:
                yield best, best.chunk(sentence, start.bit_length() - 1, stop)
            pending &= ~start & -(1 << stop)


@dataclass
class Extraction(Rule):
    """`| pattern | if (condition) results`. Each match sees what the earlier ones did."""

    pattern: Pattern | None
    condition: Condition | None
    results: Sequence[Result]

    def __post_init__(self) -> None:
        self.needs = _needs(self.pattern, self.condition)

    def apply(self, sentence: Sentence) -> None:
        for bindings in self.pattern.matches(sentence) if self.pattern else [()]:
            scope = dict(bindings)
            for solved in self.condition.solve(sentence, scope) if self.condition else [scope]:
                self._fire(sentence, solved)

    def _fire(self, sentence: Sentence, scope: Scope) -> None:
        for link in scope.get(MARKED, ()):
            if link in sentence.links:
                sentence.unlink(link)
                if sentence.trace is not None:
                    sentence.trace.append(f"{self.name} - {sentence.show(link)}")
        for result in self.results:
            result.apply(sentence, scope, self.name)
