"""Chains that came with the document. They stay as they are, and are carried on."""

from bisect import bisect_left
from collections.abc import Sequence

from paxflow.components.coreference.mention import Entity, Mention
from paxflow.typesystem.coreference import Chain
from paxflow.typesystem.layer import Annotation


def given_entities(
    chains: Sequence[Chain], sentences: Sequence[Sequence[Mention]]
) -> tuple[dict[Mention, Entity], dict[Entity, Chain]]:
    """The entity of each mention that a link stands for, and the chain of each such entity."""
    mentions = [mention for each in sentences for mention in each]
    heads = [mention.head.token.begin for mention in mentions]
    entities, chain_of = {}, {Entity(): chain for chain in chains}
    for entity, chain in chain_of.items():
        for link in chain:
            inside = mentions[bisect_left(heads, link.begin) : bisect_left(heads, link.end)]
            if mention := _mention_of(link, inside):
                entities[mention] = entity
    return entities, chain_of


def _mention_of(link: Annotation, inside: Sequence[Mention]) -> Mention | None:
    """The one whose head is highest in the tree, and a coordination only if the link spans it."""
    fitting = [each for each in inside if not each.is_group or each.span[1] <= link.end]
    return min(
        fitting, key=lambda each: (len([*each.head.ancestors()]), not each.is_group), default=None
    )
