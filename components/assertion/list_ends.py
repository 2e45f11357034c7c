"""The signs that an item is no longer part of a cue's list."""

from collections.abc import Sequence
from dataclasses import dataclass

from paxflow.components.assertion.cues import Cue, Flag
from paxflow.components.assertion.items import DISJUNCTIONS, Item
from paxflow.components.assertion.statements import WORDS, Statement
from paxflow.components.english.graph import Rel


@dataclass(frozen=True)
class Position:
    """An item that may or may not go on with a cue's list."""

    statement: Statement
    cue: Cue
    items: Sequence[Item]
    number: int

    @property
    def item(self) -> Item:
        return self.items[self.number]

    @property
    def words(self) -> list[str]:
        return [self.statement[place] for place in self.item.places]

    @property
    def is_before_or(self) -> bool:
        """*no fever, SEVERE HEADACHE or rash*: the *or* shows that the list goes on."""
        for item in self.items[self.number :]:
            if item.joint in DISJUNCTIONS:
                return True
            if any(self.statement.flag_at(place) is Flag.NEGATED for place in item.places):
                break
        return False

    @property
    def is_loose(self) -> bool:
        """After *no*, writers run on to other findings. After a verb they seldom do."""
        return self.statement[self.cue.start] in WORDS.loose_cues


def own_clause(position: Position) -> bool:
    """*no fever and HAS A COUGH*, *no fever, COUGH IS BETTER*; not *no mass OR CYST IS SEEN*."""
    statement, item = position.statement, position.item
    verb = next(filter(statement.is_finite_verb, item.places), None)
    if verb is None:
        before = position.items[position.number - 1].places
        return item.joint not in DISJUNCTIONS and any(map(statement.is_finite_verb, before[1:]))
    if position.cue.flag is Flag.HISTORICAL and verb > item.places.start:
        return statement[verb] in WORDS.auxiliaries  # *h/o gout and ASTHMA presents with*
    is_shared = statement[verb] in ("are", "were") and position.cue.start == 0
    is_shared &= statement.is_form_of(verb + 1, WORDS.presence_verbs) and item.joint == "and"
    return verb == item.places.start or not (item.joint in (*DISJUNCTIONS, "/") or is_shared)


def subject_of_next_clause(position: Position) -> bool:
    """*She has no fever, and COUGH and wheeze are better.*"""
    statement, item = position.statement, position.item
    if item.joint != "and" or not statement.is_parsed:
        return False
    first, cue = statement.nodes[item.places.start], statement.nodes[position.cue.start]
    return any(
        node.relation is Rel.SUBJECT
        and node.start is first
        and not node.dominates(cue)
        and node.head
        and node.head.is_finite
        and node.head.index > first.index
        for node in (first, *first.ancestors())
    )


def own_cue(position: Position) -> bool:
    """*no embolism, POSSIBLE PNEUMONIA*, *history of gout, NO ARTHRITIS*."""
    flags = {position.statement.flag_at(place) for place in position.item.places}
    flags -= {None, position.cue.flag}
    if position.cue.flag in (Flag.HISTORICAL, Flag.FAMILY):
        flags -= {Flag.UNCERTAIN, Flag.HISTORICAL}
    elif not position.is_loose:
        flags -= {Flag.HISTORICAL, Flag.FAMILY, Flag.CURRENT}
    elif position.number > 1:
        flags -= {Flag.CURRENT}  # *no fever, chills, cough TODAY*
    return bool(flags) and position.item.joint != "/" and not position.is_before_or


def plan(position: Position) -> bool:
    """*r/o sepsis, START antibiotics*, *no fever, ON antibiotics*."""
    first = position.words[0]
    is_adjunct = first in WORDS.prepositions | {"doing"} and position.item.joint not in DISJUNCTIONS
    return is_adjunct or (first in WORDS.imperatives and len(position.words) > 1)


def graded_finding(position: Position) -> bool:
    """*no fever, MILD cough*: nobody denies a finding in its mild form alone."""
    if position.item.joint in (*DISJUNCTIONS, "/"):
        return False
    return is_affirmed(position.statement, position.item.places)


def is_affirmed(statement: Statement, places: range) -> bool:
    first, last = statement[places.start], statement[places.stop - 1]
    is_signed = statement[places.stop] in WORDS.plus_signs or statement[places.stop + 1] == "+"
    is_signed &= statement[places.stop] not in (",", "and")
    return first in WORDS.affirming_first or last in WORDS.affirming_last or is_signed


def described_finding(position: Position) -> bool:
    """*no guarding, MARKED tenderness*, *no rash, cough FOR TWO DAYS*, *no mass, 2 CM cyst*."""
    if position.item.joint == "/" or position.is_before_or:
        return False
    words, is_last = position.words, position.number == len(position.items) - 1
    if words[0] in WORDS.describing_first or words[0][0].isdigit():
        is_denied_alike = position.statement[position.items[0].places.start] in ("a", "an")
        return (position.is_loose or is_last) and not is_denied_alike
    is_second = position.number == 1 and position.item.joint == ","
    after = position.statement[position.item.places.stop]
    has_detail = not WORDS.details.isdisjoint([*words[1:], after]) or any(
        word[0].isdigit() for word in words
    )
    has_detail |= is_last and position.is_loose and not {"the", "both"}.isdisjoint(words[1:])
    return is_second and has_detail and (position.is_loose or is_last)


def adjective_alone(position: Position) -> bool:
    """*no distress, DIAPHORETIC*: *no* does not go with an adjective."""
    last = position.statement.nodes[position.item.places[-1]]
    is_adjective = last.is_adjective and last.word.endswith(("ic", "ous", "ile", "ive", "ese"))
    return is_adjective and position.is_loose and position.item.joint == ","


def odd_one_out(position: Position) -> bool:
    """*no fever, no chills, COUGH*: this writer repeats the cue for all that is denied."""
    statement, start = position.statement, position.cue.start
    is_repeated = statement[start - 1] == "," and statement[start] in statement.words[:start]
    is_lone = position.item.joint == "," and len(position.items) == 2
    return is_repeated and is_lone and position.is_loose


def after_surgery(position: Position) -> bool:
    """*s/p fall, LEFT HIP PAIN*: after this cue, writers go on to how the patient is."""
    is_status = position.statement[position.cue.start] in ("s/p", "s", "status")
    first = position.words[0]
    is_described = first in WORDS.affirming_first or first in WORDS.describing_first
    return is_status and is_described and position.item.joint == ","


_ANY = (own_clause, subject_of_next_clause, own_cue, plan)
LIST_ENDS = {
    **dict.fromkeys(Flag, _ANY),
    Flag.NEGATED: (*_ANY, graded_finding, described_finding, adjective_alone, odd_one_out),
    Flag.UNCERTAIN: (*_ANY, graded_finding),
    Flag.HISTORICAL: (*_ANY, after_surgery),
    Flag.CURRENT: (own_cue,),
}
