"""Choosing one of a sentence's linkages, and putting it on our tokens."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from paxflow.components.english.wordlists import entries, read_data
from paxflow.components.link_grammar.library import Linkage, Word
from paxflow.components.link_grammar.tree import WALL, TokenLink, tree_of
from paxflow.components.link_grammar.wording import Wording
from paxflow.typesystem.trees import Edge

_FITTING_TAGS = {
    subscript: entries(tags)
    for subscript, tags in read_data(__package__, "links.toml")["tags"].items()
}
_VERB_SUBSCRIPTS = ("v", "q", "w", "g")

# In the units of the dictionary's own costs.
_MISFIT_COST, _SPLIT_COST, _LENGTH_COST = 2.0, 2.0, 0.02


@dataclass(frozen=True)
class Analysis:
    cost: float
    links: list[TokenLink]
    unlinked: list[int]
    tree: list[Edge]


def analyse(linkages: Sequence[Linkage], wording: Wording) -> Analysis:
    best = min(linkages, key=lambda linkage: _cost(linkage, wording))
    links = _token_links(best, wording)
    linked = {end for link in best.links for end in (link.left, link.right)}
    left_out = (word for number, word in enumerate(best.words) if number not in linked)
    unlinked = sorted({token for word in left_out for token in wording.tokens_of(word)})
    inner = (link for word in best.words for link in _inside(word, wording))
    return Analysis(best.cost, links, unlinked, tree_of([*inner, *links]))


def _cost(linkage: Linkage, wording: Wording) -> float:
    """The dictionary's costs leave many ties, and know nothing of how words are mostly used."""
    heads = [(word, head) for word in linkage.words if (head := wording.head_of(word)) is not None]
    misfits = sum(_is_misfit(word, wording.tags[head]) for word, head in heads)
    splits = len(heads) - len({head for _, head in heads})
    length = sum(link.right - link.left for link in linkage.links if link.left)
    return linkage.cost + _MISFIT_COST * misfits + _SPLIT_COST * splits + _LENGTH_COST * length


def _is_misfit(word: Word, tag: str) -> bool:
    """*program.v*, where the tagger saw a noun."""
    stem, _, subscript = word.entry.rpartition(".")
    fitting = _FITTING_TAGS.get(subscript.partition("-")[0]) if stem else None
    return bool(tag and fitting and tag not in fitting)


def _token_links(linkage: Linkage, wording: Wording) -> list[TokenLink]:
    """Without those inside one token, and those to the wall after the sentence."""
    tokens = [WALL, *map(wording.head_of, linkage.words[1:])]
    ends = ((tokens[link.left], tokens[link.right], link.label) for link in linkage.links)
    return [
        TokenLink(left, right, label)
        for left, right, label in ends
        if left is not None and right is not None and left < right
    ]


def _inside(word: Word, wording: Wording) -> Iterator[TokenLink]:
    """*does N'T*, *FIVE - day*: what the dictionary takes for one word."""
    if (head := wording.head_of(word)) is None:
        return
    for token in wording.tokens_of(word):
        if token > head:
            yield TokenLink(head, token, "N" if wording.forms[token].lower() == "n't" else "X")
        elif token < head:
            yield TokenLink(token, head, "Xd" if wording.forms[token] == "-" else "AN")
