"""Parsing a sentence segment by segment, and choosing one linkage for each."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from paxflow.components.link_grammar import library
from paxflow.components.link_grammar.costs import DICTIONARY, Part, features, parts, shipped_costs
from paxflow.components.link_grammar.library import Link, Linkage
from paxflow.components.link_grammar.segments import Segment, split_sentence
from paxflow.components.link_grammar.spelling import Word
from paxflow.components.link_grammar.tree import tree_of
from paxflow.typesystem.trees import Edge


@dataclass
class Analysis:
    """A sentence's linkage. Tokens are known by their numbers."""

    cost: float = 0.0
    links: list[Link] = field(default_factory=list)
    unlinked: list[int] = field(default_factory=list)
    tree: list[Edge] = field(default_factory=list)

    def add(self, segment: Segment, linkage: Linkage) -> None:
        links = sorted([*linkage.links, *segment.inner_links()])
        self.cost += linkage.cost
        self.links += links
        self.unlinked += segment.unlinked(linkage.links)
        self.tree += self._joined(tree_of(links), segment)

    def _joined(self, tree: list[Edge], segment: Segment) -> list[Edge]:
        """What is in brackets describes the word before it; a further clause joins the first."""
        first, last = segment.numbers[0], segment.numbers[-1]
        roots = [edge.head for edge in self.tree if edge.head == edge.dependent]
        preceding = [edge.dependent for edge in self.tree if edge.dependent < first]
        top = next((edge for edge in tree if edge.head == edge.dependent), None)
        if not (top and roots and preceding):
            return tree
        others = [edge for edge in tree if edge is not top]
        if segment.words[first].text not in ("(", "["):
            return [*others, Edge(roots[0], top.head, "X:x")]
        brackets = (n for n in (first, last) if segment.words[n].text in ("(", "[", ")", "]"))
        marks = (Edge(top.head, number, "X") for number in brackets)
        return [*others, *marks, Edge(max(preceding), top.head, "MX")]


def analyse(words: Sequence[Word], seconds: int, null_links: int) -> Analysis | None:
    """None if the longest segment gets no linkage. No segment is begun after the time is up."""
    segments = [Segment(words, numbers) for numbers in split_sentence(words)]
    deadline = time.thread_time() + seconds
    found: dict[Segment, list[Linkage]] = {}
    for segment in sorted(segments, key=lambda each: -len(each.heads)):
        if time.thread_time() < deadline:
            found[segment] = linkages(segment, seconds, null_links)
        if not any(found.values()):
            return None
    analysis = Analysis()
    for segment in segments:
        analysis.add(segment, cheapest(found.get(segment, []), segment, shipped_costs()))
    return analysis


def linkages(segment: Segment, seconds: int, null_links: int) -> list[Linkage]:
    """With their links on our tokens."""
    found = library.parse(segment.text, seconds, null_links)
    return [Linkage(segment.on_tokens(links), cost) for links, cost in found]


def cheapest(choices: Sequence[Linkage], segment: Segment, costs: Mapping[str, float]) -> Linkage:
    @cache
    def cost_of(part: Part) -> float:
        return sum(costs.get(feature, 0) for feature in features(part, segment.words))

    def total(linkage: Linkage) -> float:
        own = costs[DICTIONARY] * linkage.cost
        return own + sum(map(cost_of, parts(linkage.links, segment.heads)))

    return min(choices, key=total, default=Linkage([], 0))
