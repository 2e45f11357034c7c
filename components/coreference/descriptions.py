"""Finds the entity of a definite description, where only one can be meant."""

from collections.abc import Sequence

from paxflow.components.coreference.lexicon import WORDS, Category, noun_of
from paxflow.components.coreference.mention import Entity, Mention
from paxflow.components.english.graph import Node, Rel
from paxflow.typesystem.coreference import NOMINAL, PROPER

SENTENCES_BACK = 5
_DEFINITE = ("the", "this", "these")
_RESTRICTIONS = (Rel.RELATIVE, Rel.NOUN_CLAUSE, Rel.NUMBER, Rel.APPOSITION, Rel.CLAUSE)


def is_anaphoric(mention: Mention) -> bool:
    """*THE BRIDGE* points back; *the bridge that fell* and *the bridge of Mostar* need not."""
    head = mention.head
    if mention.kind != NOMINAL or mention.is_group or mention.first.word not in _DEFINITE:
        return False
    if head.first(Rel.POSSESSOR, Rel.PREPOSITIONAL, *_RESTRICTIONS) or not head.is_noun:
        return False
    if head.word_at(1) in ("of", "that", "which", "without"):  # wherever the parser put them
        return False
    return noun_of(head) not in WORDS.relational_nouns and head.relation is not Rel.APPOSITION


def entity_of(mention: Mention, recent: Sequence[Entity]) -> Entity | None:
    """`recent` has the entities of the latest sentences."""
    for rule in (same_noun, named_company):
        fitting = [
            entity
            for entity in recent
            if rule(mention, entity)
            and (before := entity.around(mention)[0])
            and not _excludes(before, mention)
        ]
        if fitting:
            return fitting[0] if len(fitting) == 1 else None
    return None


def same_noun(mention: Mention, entity: Entity) -> bool:
    """*They built a stone bridge. THE BRIDGE fell.* *She ran Tate Gallery. THE GALLERY grew.*"""
    noun, referent = noun_of(mention.head), entity.referent
    if not referent or (noun not in entity.nouns and noun != _noun_in_name(referent)):
        return False
    if mention.is_plural != entity.is_plural or _is_generic(referent):
        return False
    said = {word for each in (referent, *entity.mentions[-3:]) for word in _modifiers(each)}
    return said.issuperset(_modifiers(mention))


def named_company(mention: Mention, entity: Entity) -> bool:
    """*Acme hired staff. THE COMPANY grew.*"""
    if mention.head.word not in WORDS.company_nouns or _modifiers(mention):
        return False
    name, latest = entity.referent, entity.mentions[-1]
    if not name or name.kind != PROPER or mention.place.sentence - latest.place.sentence > 2:
        return False
    if name.name[-1] in WORDS.legal_forms:
        return True
    is_organization = entity.category is Category.ORGANIZATION and not _noun_in_name(name)
    return is_organization and entity.times_subject > 0


def _noun_in_name(mention: Mention) -> str | None:
    """*the UNIVERSITY of Oslo*, *Hudson RIVER*."""
    if mention.kind != PROPER or mention.category is Category.PERSON:
        return None
    return mention.head.word if mention.head.word in WORDS.nouns_in_names else None


def _modifiers(mention: Mention) -> list[str]:
    words = mention.head.sentence[mention.first.index : mention.head.index]
    return [node.word for node in words if node.relation is not Rel.DETERMINER]


def _is_generic(mention: Mention) -> bool:
    """*WATER is wet* and *NO BRIDGE was built* bring in nothing that *the* could point to."""
    if mention.kind != NOMINAL:
        return False
    determiner = mention.head.first(Rel.DETERMINER, Rel.POSSESSOR, Rel.NUMBER)
    return not determiner or determiner.word in ("no", "any", "each", "every")


def _excludes(earlier: Mention, mention: Mention) -> bool:
    """*A BANK bought THE BANK*: two arguments of one verb are two things."""
    verb: Node | None = mention.phrase.head
    return verb is not None and earlier.phrase.head is verb
