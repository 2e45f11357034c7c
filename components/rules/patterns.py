"""Regular expressions over the chunk tree.

A pattern moves whole sets of places at once, forwards or backwards, so nothing is ever tried twice.
Only a variable makes matches differ, and only those are counted against a rule's allowance.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import reduce
from operator import or_

from paxflow.components.rules.features import Features
from paxflow.components.rules.sentence import Atoms, Node, Row, Sentence

Bindings = tuple[tuple[int, Node], ...]
States = dict[Bindings, int]
"""For each way to bind the variables so far, the places that it has reached."""

ANYWHERE = -1


class Pattern(ABC):
    """A regular expression over sibling nodes."""

    variables: frozenset[int] = frozenset()
    is_one_node = False
    needs: Sequence[Atoms] = ()
    """It cannot match a sentence that has no atom from one of these sets."""

    @abstractmethod
    def forward(self, sentence: Sentence, row: Row, starts: int) -> int:
        """Where the matches end that begin at these places."""

    @abstractmethod
    def backward(self, sentence: Sentence, row: Row, ends: int) -> int:
        """Where the matches begin that end at these places."""

    def bind(self, sentence: Sentence, row: Row, states: States) -> States:
        if self.variables:
            return self._bind(sentence, row, states)
        return {
            bound: ends
            for bound, starts in states.items()
            if (ends := self.forward(sentence, row, starts))
        }

    def _bind(self, sentence: Sentence, row: Row, states: States) -> States:
        raise NotImplementedError

    def matches(self, sentence: Sentence) -> list[Bindings]:
        """Every way to bind the variables at the top of the tree, from left to right."""
        row = sentence.top
        starts = self.backward(sentence, row, row.filled | row.gaps)
        if not starts:
            return []
        found = self.bind(sentence, row, {(): starts})
        return sorted(found, key=lambda bound: [node.first for _, node in bound])


@dataclass
class One(Pattern):
    """`NP#1[plural]{?*, noun#2}`"""

    test: Features
    variable: int | None = None
    children: Pattern | None = None

    def __post_init__(self) -> None:
        self.is_one_node = True
        inner = self.children.variables if self.children else frozenset()
        self.variables = inner if self.variable is None else inner | {self.variable}
        self.needs = [*self.test.needed, *(self.children.needs if self.children else ())]

    def forward(self, sentence: Sentence, row: Row, starts: int) -> int:
        if self.children:
            return self.backward(sentence, row, starts << 1) << 1
        return self.test.places(row, starts & row.filled) << 1

    def backward(self, sentence: Sentence, row: Row, ends: int) -> int:
        places = self.test.places(row, ends >> 1 & row.filled)
        if not (places and self.children):
            return places
        sentence.spend(1)
        starts = self.children.backward(sentence, sentence.inner, sentence.inner.gaps)
        chunks = (node for node in row.at(starts and places) if node.children)
        return sum(1 << chunk.place for chunk in chunks if starts >> chunk.children[0].place & 1)

    def _bind(self, sentence: Sentence, row: Row, states: States) -> States:
        passing = self.test.places(row, row.filled)
        insides: dict[Node, list[Bindings]] = {}
        result: States = {}
        for bound, places in states.items():
            for node in row.at(places & passing):
                if node not in insides:
                    insides[node] = self._inside(sentence, node)
                sentence.spend(1 + len(insides[node]))
                for more in insides[node]:
                    result[bound + more] = result.get(bound + more, 0) | 2 << node.place
        return result

    def _inside(self, sentence: Sentence, node: Node) -> list[Bindings]:
        own = () if self.variable is None else ((self.variable, node),)
        if not self.children:
            return [own]
        if not node.children:
            return []
        row = sentence.inner
        states = self.children.bind(sentence, row, {own: 1 << node.children[0].place})
        return [bound for bound, places in states.items() if places & row.gaps]


@dataclass
class Annotated(Pattern):
    """`@NamedEntity#1[value:ORG]`: the nodes that make up just the words of such an annotation."""

    type: str
    test: Features
    variable: int | None = None

    def __post_init__(self) -> None:
        self.variables = frozenset(() if self.variable is None else [self.variable])

    def forward(self, sentence: Sentence, row: Row, starts: int) -> int:
        return reduce(
            or_, (end for _, start, end in self._spans(sentence, row) if start & starts), 0
        )

    def backward(self, sentence: Sentence, row: Row, ends: int) -> int:
        return reduce(or_, (start for _, start, end in self._spans(sentence, row) if end & ends), 0)

    def _bind(self, sentence: Sentence, row: Row, states: States) -> States:
        spans = list(self._spans(sentence, row))
        sentence.spend(len(spans) * len(states))
        return {
            (*bound, *((variable, span) for variable in self.variables)): end
            for bound, places in states.items()
            for span, start, end in spans
            if start & places
        }

    def _spans(self, sentence: Sentence, row: Row) -> Iterator[tuple[Node, int, int]]:
        for span in sentence.annotations.get(self.type, ()):
            first: Node | None = sentence.words[span.first]
            while first and first.first == span.first and self.test.hold_for(span.atoms):
                if (row is sentence.inner) == bool(first.parent):
                    place = first.place
                    while (node := row.nodes[place]) and node.last < span.last:
                        place += 1
                    if node and node.last == span.last:
                        yield span, 1 << first.place, 2 << place
                first = first.parent


@dataclass
class Chain(Pattern):
    """`det, noun`"""

    parts: Sequence[Pattern]

    def __post_init__(self) -> None:
        self.variables = frozenset().union(*(part.variables for part in self.parts))
        self.needs = [atoms for part in self.parts for atoms in part.needs]

    def forward(self, sentence: Sentence, row: Row, starts: int) -> int:
        for part in self.parts:
            if not (starts := part.forward(sentence, row, starts)):
                break
        return starts

    def backward(self, sentence: Sentence, row: Row, ends: int) -> int:
        for part in reversed(self.parts):
            if not (ends := part.backward(sentence, row, ends)):
                break
        return ends

    def _bind(self, sentence: Sentence, row: Row, states: States) -> States:
        for part in self.parts:
            states = states and part.bind(sentence, row, states)
        return states


@dataclass
class Choice(Pattern):
    """`NP;PP`. An empty chain among the choices makes them optional."""

    choices: Sequence[Pattern]

    def __post_init__(self) -> None:
        self.variables = frozenset().union(*(choice.variables for choice in self.choices))
        self.is_one_node = all(choice.is_one_node for choice in self.choices)
        if all(choice.needs for choice in self.choices):
            self.needs = [frozenset().union(*(choice.needs[-1] for choice in self.choices))]

    def forward(self, sentence: Sentence, row: Row, starts: int) -> int:
        ends = 0
        for choice in self.choices:
            ends |= choice.forward(sentence, row, starts)
        return ends

    def backward(self, sentence: Sentence, row: Row, ends: int) -> int:
        starts = 0
        for choice in self.choices:
            starts |= choice.backward(sentence, row, ends)
        return starts

    def _bind(self, sentence: Sentence, row: Row, states: States) -> States:
        result: States = {}
        for choice in self.choices:
            for bound, places in choice.bind(sentence, row, states).items():
                result[bound] = result.get(bound, 0) | places
        return result


@dataclass
class Repeated(Pattern):
    """`adj*` or `adj+`. It holds no variables."""

    part: Pattern
    optional: bool = field(kw_only=True)

    def __post_init__(self) -> None:
        self.needs = () if self.optional else self.part.needs

    def forward(self, sentence: Sentence, row: Row, starts: int) -> int:
        reached = starts if self.optional else 0
        if self.part.is_one_node:
            passing = self.part.backward(sentence, row, ANYWHERE)
            # Adding a bit to a run of ones carries it to the run's end, and flips all on the way.
            flipped = passing ^ (passing + (starts & passing))
            consumed = passing & (flipped | starts)
            return reached | (consumed << 1)
        sentence.spend(len(row.nodes))
        while starts := ~reached & self.part.forward(sentence, row, starts):
            reached |= starts
        return reached

    def backward(self, sentence: Sentence, row: Row, ends: int) -> int:
        reached = ends if self.optional else 0
        if self.part.is_one_node:
            passing = self.part.backward(sentence, row, ANYWHERE)
            while ends := ends >> 1 & passing & ~reached:
                reached |= ends
            return reached
        sentence.spend(len(row.nodes))
        while ends := ~reached & self.part.backward(sentence, row, ends):
            reached |= ends
        return reached
