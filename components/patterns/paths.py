"""The shortest dependency paths between a sentence's nouns, written as patterns.

`Y <subject< have >object> X` joins *car* and *engine* in *The car has an engine*. The arrows
point from a governor to its dependent.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from paxflow.components.english.graph import Node, Rel
from paxflow.components.patterns.links import is_negated, links_in
from paxflow.components.patterns.terms import is_term

MOST_LINKS = 3
# *the oak DOOR handle*: a word with such a link says nothing about the rest of the sentence.
_ONLY_DIRECT = ("and", "compound")
_WITHOUT_ARTICLE = ("and", "compound", "possessor", "apposition", "modifier", "object")


class Step(NamedTuple):
    """A link, followed down to its dependent or up to its governor."""

    label: str
    is_down: bool
    node: Node


class NounPath(NamedTuple):
    """The way from one noun to another."""

    start: Node
    steps: tuple[Step, ...]

    @property
    def end(self) -> Node:
        return self.steps[-1].node

    @property
    def is_negated(self) -> bool:
        """*Snakes have no legs*, *a car without doors*."""
        return is_negated(self.start) or any(
            step.label == "without" or is_negated(step.node) for step in self.steps
        )

    @property
    def between(self) -> str:
        """The pattern without its two ends."""
        if len(self.steps) == 1:
            label, is_down, end = self.steps[0]
            article = "" if label in _WITHOUT_ARTICLE else _article(end if is_down else self.start)
            return _arrow(label + article, is_down)
        words = [(_arrow(s.label, s.is_down), s.node.lemma.lower()) for s in self.steps]
        return " ".join([word for pair in words for word in pair][:-1])

    def reversed(self) -> "NounPath":
        nodes = [self.start, *[step.node for step in self.steps]]
        back = [Step(s.label, not s.is_down, n) for s, n in zip(self.steps, nodes, strict=False)]
        return NounPath(self.end, tuple(back[::-1]))


def pattern_of(between: str, starts_at_x: bool) -> str:
    return f"X {between} Y" if starts_at_x else f"Y {between} X"


def swapped(pattern: str) -> str:
    """The same path, with X and Y in each other's place."""
    return pattern[-1] + pattern[1:-1] + pattern[0]


def paths_in(sentence: Sequence[Node]) -> Iterator[NounPath]:
    """One path for each pair of nouns that at most `MOST_LINKS` links join."""
    steps: dict[Node, list[Step]] = defaultdict(list)
    for governor, label, dependent in links_in(sentence):
        steps[governor].append(Step(label, True, dependent))
        steps[dependent].append(Step(label, False, governor))
    nouns = dict.fromkeys(filter(is_term, sentence))
    for start in nouns:
        for way in _shortest_ways(start, steps):
            if way[-1].node.index > start.index and way[-1].node in nouns:
                path = NounPath(start, way)
                yield min(path, path.reversed(), key=_reading_order)


def _reading_order(path: NounPath) -> list[tuple[bool, bool, bool, str]]:
    """Whatever the word order, a path is read from its governor, else its subject or object."""
    return [(not s.is_down, s.label != "subject", s.label != "object", s.label) for s in path.steps]


def _shortest_ways(start: Node, steps: dict[Node, list[Step]]) -> Iterator[tuple[Step, ...]]:
    reached = {start}
    ways: list[tuple[Step, ...]] = [()]
    for way in ways:
        for step in steps[way[-1].node if way else start]:
            is_last = step.label in _ONLY_DIRECT
            if step.node in reached or (way and (is_last or _joins_two_clauses(way[-1], step))):
                continue
            reached.add(step.node)
            yield (*way, step)
            if not is_last and len(way) + 1 < MOST_LINKS:
                ways.append((*way, step))


def _joins_two_clauses(arrival: Step, departure: Step) -> bool:
    """*The BOX holds tea and weighs a pound*: what two verbs say of one noun is no pattern."""
    return arrival.is_down and not departure.is_down and arrival.label == departure.label


def _arrow(label: str, is_down: bool) -> str:
    return f">{label}>" if is_down else f"<{label}<"


def _article(noun: Node) -> str:
    """It tells *the wing of A bird* from *a flock of BIRDS* and *a ring of GOLD*."""
    if determiner := noun.first(Rel.DETERMINER, Rel.POSSESSOR):
        return " a" if determiner.word in ("a", "an", "each", "every") else " the"
    return " plural" if noun.is_plural else ""
