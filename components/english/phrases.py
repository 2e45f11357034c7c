"""A sentence's constituents as a tree of phrases over its words."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from paxflow.components.english.graph import Node
from paxflow.components.english.tags import penn_tag_from_phrase
from paxflow.typesystem.layer import Annotation, elements


@dataclass(eq=False, slots=True)
class Phrase:
    """A constituent, or a word with its tag as the category. A word is its own `head`."""

    category: str
    functions: frozenset[str] = frozenset()
    children: list["Phrase"] = field(default_factory=list)
    head: Node | None = None


def phrases_of(nodes: Sequence[Node], constituents: Sequence[Annotation]) -> list[Phrase]:
    """The phrases, each before those in it. They nest by span, as hosts' links may be partial."""
    depths = _depths_in_chains(constituents)
    pending = sorted(constituents, key=lambda each: (each.begin, -each.end, depths[id(each)]))
    pending.reverse()
    phrases = [Phrase("ROOT")]
    open_ = [(phrases[0], nodes[-1].token.end + 1)]
    for node in nodes:
        while open_[-1][1] <= node.token.begin:
            open_.pop()
        while pending and pending[-1].begin < node.token.end:
            if (constituent := pending.pop()).end > node.token.begin:
                phrases.append(phrase := _phrase(constituent))
                open_[-1][0].children.append(phrase)
                open_.append((phrase, constituent.end))
        parent = open_[-1][0]
        node.retag(node.tag or penn_tag_from_phrase(node, parent.category, not parent.children))
        parent.children.append(Phrase(node.tag, head=node))
    return phrases


def _phrase(constituent: Annotation) -> Phrase:
    """DKPro names the category in a feature, or only by the subtype."""
    label = constituent.constituentType or constituent.type.short_name
    category, *tags = f"{label}-{constituent.syntacticFunction or ''}".replace("=", "-").split("-")
    return Phrase(category, frozenset(f"-{tag}" for tag in tags if tag.isalpha()))


def _depths_in_chains(constituents: Sequence[Annotation]) -> dict[int, int]:
    """How many constituents with the same span stand above each."""
    parents = {id(each): each.parent for each in constituents}
    parents |= {id(child): each for each in constituents for child in elements(each.children)}
    depths = {}
    for each in constituents:
        above, parent = set(), parents[id(each)]
        while parent and (parent.begin, parent.end) == (each.begin, each.end):
            if id(parent) in above:
                break
            above.add(id(parent))
            parent = parents.get(id(parent))
        depths[id(each)] = len(above)
    return depths
