"""Which negation cues deny a structure. The cues are given; their reach is decided here."""

from collections.abc import Iterator, Set

from paxflow.components.english.graph import Node, Rel
from paxflow.components.pax.lexicon import WORDS
from paxflow.components.pax.relatives import partitive
from paxflow.components.pax.structure import Filler, Role, Structure

_QUANTIFYING = (Rel.DETERMINER, Rel.ADVERB, Rel.CORRELATIVE, Rel.COORDINATOR, Rel.NUMBER)


def denials(structure: Structure, cues: Set[Node]) -> list[Node]:
    """The cues that deny this structure directly, and not through a governing verb."""
    found = [n for rule in _RULES for n in rule(structure, cues) if n in cues] if cues else []
    return found or near_miss(structure) or too_late(structure)


def near_miss(structure: Structure) -> list[Node]:
    """*ALMOST missed the train*; but *nearly doubled* and *is almost full* say how much."""
    verb = structure.head
    if not structure.clause or verb.lemma in WORDS.verbs_of_degree:
        return []
    if verb.word_at(-1) not in ("almost", "nearly"):
        return []
    return [adverb for adverb in verb.all(Rel.ADVERB) if adverb.index == verb.index - 1]


def too_late(structure: Structure) -> list[Node]:
    """*died BEFORE he could finish it*."""
    verb = structure.head.first_conjunct
    if not verb.words(Rel.AUXILIARY).startswith("could"):
        return []
    return [marker for marker in verb.all(Rel.MARKER) if marker.word == "before"]


def negated_verb(structure: Structure, cues: Set[Node]) -> Iterator[Node]:
    """*did NOT buy*, *NO LONGER makes*, *NEITHER smokes NOR drinks*, *left WITHOUT paying*."""
    if not (clause := structure.clause):
        return
    verb = clause.verb
    if not contrasts_away(structure):
        for auxiliary in clause.auxiliaries:
            yield from auxiliary.subtree()
    yield from verb.all(Rel.CORRELATIVE, Rel.COORDINATOR)
    if verb.conjuncts[-1].words(Rel.COORDINATOR) != "but":
        yield from verb.first_conjunct.all(Rel.PREPOSITION, Rel.MARKER)


def contrasts_away(structure: Structure) -> bool:
    """*did not buy a car but A BIKE*: the *not* is not about the bike."""
    return any(
        filler.head.relation is Rel.CONJUNCT
        and filler.head.words(Rel.COORDINATOR).startswith("but")
        and filler.head.index > structure.head.index
        and not filler.head.is_finite
        for filler in structure.fillers
    )


def negative_argument(structure: Structure, cues: Set[Node]) -> Iterator[Node]:
    """*NOBODY signed*, *shows NO fracture*, *NEITHER Anna NOR Ben*, *a bike, NOT a car*."""
    for filler in structure.fillers:
        if _can_deny(filler, structure):
            yield from _quantifiers(filler)


def _can_deny(filler: Filler, structure: Structure) -> bool:
    head = filler.head
    if head.is_verb:
        return False
    # *No man who voted won* does not deny that he voted.
    modifier = next(
        (n for n in (structure.head, *structure.head.ancestors()) if n.head is head), None
    )
    if modifier and structure.clause:
        return modifier.relation is Rel.NOUN_CLAUSE and head.relation is Rel.ROOT
    # *left with no money* does not deny the leaving, but *at no time did he leave* does.
    if (
        filler.role is Role.ADJUNCT
        and filler.preposition_text in WORDS.prepositions_blocking_denial
    ):
        subject = structure.clause and structure.clause.subject
        auxiliary = structure.head.first(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY)
        is_inverted = bool(subject and auxiliary and head.index < auxiliary.index < subject.index)
        return is_inverted or head.relation is Rel.CONJUNCT or bool(head.first(Rel.CORRELATIVE))
    return True


def _quantifiers(filler: Filler) -> Iterator[Node]:
    head = filler.head
    if head.word in WORDS.negative_pronouns or head.tag.startswith("RB"):
        yield head
    for child in head.all(*_QUANTIFYING, Rel.POSSESSOR):
        yield from (node for node in child.subtree() if not node.is_verb and not node.is_adjective)
    first, *rest = head.conjuncts
    if rest and rest[-1].words(Rel.COORDINATOR) == "nor":
        yield from (
            n for each in (first, *rest) for n in each.all(Rel.CORRELATIVE, Rel.COORDINATOR)
        )
    if head.relation is Rel.CONJUNCT:
        coordinator = rest[-1].words(Rel.COORDINATOR)
        if coordinator != "but" and not head.first(Rel.DETERMINER, Rel.POSSESSOR, Rel.NUMBER):
            yield from first.all(Rel.DETERMINER)  # *NO fever or chills*


def negative_share(structure: Structure, cues: Set[Node]) -> Iterator[Node]:
    """*six engineers, NONE of whom speaks French*."""
    yield from filter(partitive, structure.head.first_conjunct.all(Rel.SUBJECT, Rel.OBJECT))


_RULES = (negated_verb, negative_argument, negative_share)
