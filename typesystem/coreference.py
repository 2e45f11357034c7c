"""Writes and reads DKPro's coreference chains.

A CoreferenceLink is one mention, and `next` leads to the following mention of the same entity. A
CoreferenceChain has no span, and points at the first link. The links that paxflow writes are:

| referenceType | Span |
|---|---|
| PROPER | the name, without article, title or possessive ending: President [Barack Obama]'s |
| NOMINAL | the noun phrase up to its head: [the new president] of France |
| PRONOMINAL | the pronoun, which may be a possessive: [her] mother |

So a link holds its phrase's head word. Other tools' links may span whole phrases, and have any
`referenceType` or none.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from cassis import Cas

from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, Layer, layer_of
from paxflow.typesystem.merge import ensure_type

PROPER, NOMINAL, PRONOMINAL = "PROPER", "NOMINAL", "PRONOMINAL"

Chain = list[Annotation]
"""The links of one entity, in text order."""


def add_chain(links: Layer, mentions: Iterable[tuple[int, int, str]]) -> Chain:
    """Annotate one entity's mentions, each given as begin, end and `referenceType`."""
    chain = extend_chain(links, [], mentions)
    chain_type = ensure_type(links.cas.typesystem, _chain_type(links))
    links.cas.add(chain_type(first=chain[0]))
    return chain


def extend_chain(links: Layer, chain: Chain, mentions: Iterable[tuple[int, int, str]]) -> Chain:
    """Add mentions to a chain, each in its place. Those before its first link are left out."""
    start = _span(chain[0]) if chain else (0, 0)
    added = [links.add(b, e, referenceType=kind) for b, e, kind in mentions if (b, e) >= start]
    extended = sorted([*chain, *added], key=_span)
    new = set(map(id, added))
    for before, link in pairwise(extended):
        if id(link) in new:
            link.next, before.next = before.next, link
    return extended


def read_chains(links: Layer) -> list[Chain]:
    """A layer's chains in the order of their first mentions, even if they lack a chain's record."""
    indexed = list(links)
    followers = {id(link.next) for link in indexed}
    starts = [record.first for record in _chain_records(links)]
    starts += (link for link in indexed if id(link) not in followers)
    seen: set[int] = set()
    chains = [chain for start in starts if (chain := _follow(start, seen))]
    return sorted(chains, key=lambda chain: _span(chain[0]))


def chains_of(cas: Cas) -> list[Chain]:
    """The chains of the standard layer, or none if the document lacks it."""
    if not cas.typesystem.contains_type(names.COREFERENCE_LINK, True):
        return []
    return read_chains(layer_of(cas, names.COREFERENCE_LINK))


def _follow(link: Annotation | None, seen: set[int]) -> Chain:
    chain = []
    while link is not None and id(link) not in seen:  # a file's links may form a loop
        seen.add(id(link))
        chain.append(link)
        link = link.next
    return sorted(chain, key=_span)


def _span(link: Annotation) -> tuple[int, int]:
    return link.begin, link.end


def _chain_type(links: Layer) -> str:
    """A layer of links under another name has a chain type of its own."""
    if links.type.name == names.COREFERENCE_LINK:
        return names.COREFERENCE_CHAIN
    return f"{links.type.name}{names.short_name(names.COREFERENCE_CHAIN)}"


def _chain_records(links: Layer) -> Sequence[Annotation]:
    name = _chain_type(links)
    return links.cas.select(name) if links.cas.typesystem.contains_type(name, True) else ()
