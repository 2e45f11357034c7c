"""Parsing a sentence stretch by stretch, and choosing one linkage for each."""

import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from paxflow.components.link_grammar import library
from paxflow.components.link_grammar.costs import DICTIONARY, Part, parts, shipped_costs, traits
from paxflow.components.link_grammar.library import Link, Linkage
from paxflow.components.link_grammar.spelling import Word
from paxflow.components.link_grammar.tree import tree_of
from paxflow.components.link_grammar.wording import Wording, stretches
from paxflow.typesystem.trees import Edge


@dataclass
class Analysis:
    """A sentence's linkage. Tokens are known by their numbers."""

    cost: float = 0.0
    links: list[Link] = field(default_factory=list)
    unlinked: list[int] = field(default_factory=list)
    tree: list[Edge] = field(default_factory=list)

    def add(self, wording: Wording, linkage: Linkage) -> None:
        links = sorted([*linkage.links, *wording.inner_links()])
        self.cost += linkage.cost
        self.links += links
        self.unlinked += wording.unlinked(linkage.links)
        self.tree += self._joined(tree_of(links), wording)

    def _joined(self, tree: list[Edge], wording: Wording) -> list[Edge]:
        """What is in brackets describes the word before it; a further clause joins the first."""
        first, last = wording.stretch[0], wording.stretch[-1]
        roots = [edge.head for edge in self.tree if edge.head == edge.dependent]
        earlier = [edge.dependent for edge in self.tree if edge.dependent < first]
        top = next((edge for edge in tree if edge.head == edge.dependent), None)
        if not (top and roots and earlier):
            return tree
        others = [edge for edge in tree if edge is not top]
        if wording.words[first].text not in ("(", "["):
            return [*others, Edge(roots[0], top.head, "X:x")]
        brackets = (n for n in (first, last) if wording.words[n].text in ("(", "[", ")", "]"))
        marks = (Edge(top.head, number, "X") for number in brackets)
        return [*others, *marks, Edge(max(earlier), top.head, "MX")]


def analyse(words: Sequence[Word], seconds: int, null_links: int) -> Analysis | None:
    """None if the longest stretch gets no linkage. No stretch is begun after the time is up."""
    wordings = [Wording(words, stretch) for stretch in stretches(words)]
    deadline = time.thread_time() + seconds
    found: dict[Wording, list[Linkage]] = {}
    for wording in sorted(wordings, key=lambda each: -len(each.heads)):
        if time.thread_time() < deadline:
            found[wording] = linkages(wording, seconds, null_links)
        if not any(found.values()):
            return None
    analysis = Analysis()
    for wording in wordings:
        analysis.add(wording, cheapest(found.get(wording, []), wording, shipped_costs()))
    return analysis


def linkages(wording: Wording, seconds: int, null_links: int) -> list[Linkage]:
    """With their links on our tokens."""
    found = library.parse(wording.text, seconds, null_links)
    return [Linkage(wording.on_tokens(links), cost) for links, cost in found]


def cheapest(choices: Sequence[Linkage], wording: Wording, costs: Mapping[str, float]) -> Linkage:
    @cache
    def cost_of(part: Part) -> float:
        return sum(costs.get(trait, 0) for trait in traits(part, wording.words))

    def total(linkage: Linkage) -> float:
        own = costs[DICTIONARY] * linkage.cost
        return own + sum(map(cost_of, parts(linkage.links, wording.heads)))

    return min(choices, key=total, default=Linkage([], 0))
