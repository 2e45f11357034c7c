"""The entities that a pronoun could refer to: those nearby that agree with it."""

from dataclasses import dataclass

from paxflow.components.coreference.discourse import Discourse
from paxflow.components.coreference.lexicon import (
    AGENT_SUFFIXES,
    GENDERS,
    PRONOUNS,
    WORDS,
    Agreement,
    Category,
    gender_of_name,
)
from paxflow.components.coreference.mention import Entity, Mention
from paxflow.components.english.graph import Rel
from paxflow.typesystem.coreference import PROPER

_SENTENCES_BACK, _SENTENCES_BACK_FOR_PEOPLE = 2, 4
_MOST_CANDIDATES = 20
_PROMINENT = (Rel.SUBJECT, Rel.POSSESSOR)


@dataclass(frozen=True, slots=True)
class Candidate:
    """An entity, with its nearest mentions on either side of the pronoun."""

    entity: Entity
    before: Mention | None
    after: Mention | None
    nearest: Mention


def candidates_for(pronoun: Mention, discourse: Discourse) -> list[Candidate]:
    """The nearest first, and those that only follow the pronoun last."""
    agreement = PRONOUNS[pronoun.head.word]
    is_personal = agreement in GENDERS
    back = _SENTENCES_BACK_FOR_PEOPLE if is_personal else _SENTENCES_BACK
    entities = *discourse.since(pronoun.place.sentence - back), *discourse.remembered(is_personal)
    earlier, later = [], []
    for entity in dict.fromkeys(entities):
        if agrees(agreement, entity):
            before, after = entity.around(pronoun)
            if after and pronoun.role is Rel.POSSESSOR and pronoun.head.head is after.phrase:
                continue  # *HER sister* is not her own sister
            if before and not _is_disjoint(pronoun, before):
                earlier.append(Candidate(entity, before, after, before))
            elif after and not before and after.role in _PROMINENT:
                later.append(Candidate(entity, None, after, after))
    if is_reflexive(pronoun):
        return _binders(pronoun, earlier)
    earlier.sort(key=lambda candidate: -candidate.nearest.position)
    later.sort(key=lambda candidate: candidate.nearest.position)
    del earlier[_MOST_CANDIDATES:]
    return earlier + later[:2]


def agrees(agreement: Agreement, entity: Entity) -> bool:
    """Lenient where the evidence is an entity recognizer's or a word list's."""
    referent = entity.referent
    if not referent:
        return entity.pronouns[agreement] > 0
    is_name, is_person = referent.kind == PROPER, entity.category is Category.PERSON
    if agreement is Agreement.PLURAL:
        is_anyone = is_person and not entity.gender and _is_unspecific(referent)
        is_agent = is_name and not is_person and entity.times_subject > 0
        is_body = is_agent or entity.category is Category.ORGANIZATION
        return referent.is_plural or is_anyone or is_body
    is_mass = referent.head.word.endswith("ics") or referent.head.word in WORDS.singular_plurals
    if referent.is_group or (referent.is_plural and not (is_name or is_mass)):
        return False
    if agreement is Agreement.NEUTER:
        is_personal = entity.nouns or any(entity.pronouns[gender] for gender in GENDERS)
        return not (entity.settled_gender or (is_person and is_personal))
    return _has_gender(entity, referent, agreement)


def _has_gender(entity: Entity, referent: Mention, gender: Agreement) -> bool:
    is_person = entity.category is Category.PERSON
    known = entity.gender or entity.settled_gender
    if not known and is_person and referent.name:
        known = gender_of_name(referent.name)
    if known:
        return known is gender
    is_neuter = entity.nouns and entity.pronouns[Agreement.NEUTER] > entity.pronouns[gender]
    return is_person or (not is_neuter and _may_be_person(referent))


def _is_unspecific(mention: Mention) -> bool:
    """*SOMEONE left their coat*, *THE USER enters their name*."""
    head = mention.head
    return not (mention.name or head.first(Rel.POSSESSOR) or head.relation is Rel.APPOSITION)


def _may_be_person(mention: Mention) -> bool:
    """An unlisted *FALCONER*, or a surname that opens a sentence and was taken for a noun."""
    head = mention.head
    if mention.name:  # of any type, but not *the Mayo River*
        has_noun = len(mention.name) > 1 and head.word in WORDS.nouns_in_names
        return not (has_noun and mention.first.word_at(-1) == "the")
    is_bare = head is mention.first and head.text.istitle()
    is_animate = head.lemma.endswith(AGENT_SUFFIXES) or head.lemma in WORDS.animals
    return is_bare or is_animate or not head.is_noun


def _binders(reflexive: Mention, candidates: list[Candidate]) -> list[Candidate]:
    """*The law ITSELF* is that law. Any other reflexive has its antecedent in its sentence."""
    local = [each for each in candidates if each.nearest.place is reflexive.place]
    adjacent = [each for each in local if each.nearest.last is reflexive.head.neighbour(-1)]
    local.sort(key=lambda candidate: -candidate.nearest.position)
    return adjacent or local[:_MOST_CANDIDATES]


def is_reflexive(pronoun: Mention) -> bool:
    return pronoun.head.word.endswith(("self", "selves"))


def _is_disjoint(pronoun: Mention, mention: Mention) -> bool:
    """In *Anna saw HER*, she is not Anna."""
    node, other = pronoun.head, mention.head
    if mention.place is not pronoun.place or is_reflexive(pronoun):
        return False
    if mention.is_group and node.index <= mention.last.index:
        return True
    is_object = node.relation in (Rel.OBJECT, Rel.INDIRECT)
    return is_object and other.relation is Rel.SUBJECT and other.head is node.head
