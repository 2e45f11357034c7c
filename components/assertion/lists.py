"""What follows a cue: a phrase or a list, up to the first item that says something of its own."""

from collections.abc import Sequence
from dataclasses import dataclass

from paxflow.components.assertion.cues import Cue, Direction, Flag
from paxflow.components.assertion.phrases import core_of
from paxflow.components.assertion.statements import WORDS, Statement
from paxflow.components.english.graph import Rel

_OR = ("or", "nor", "vs", "vs.", "versus")


@dataclass(frozen=True)
class Item:
    """A member of a list, and the word that joins it to the one before."""

    joint: str
    places: range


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
            if item.joint in _OR:
                return True
            if any(self.statement.flag_at(place) is Flag.NEGATED for place in item.places):
                break
        return False

    @property
    def is_loose(self) -> bool:
        """After *no*, writers run on to other findings. After a verb they seldom do."""
        return self.statement[self.cue.start] in WORDS.loose_cues


def listed(statement: Statement, cue: Cue, start: int, *, commas: bool = True) -> list[int]:
    """The places that a cue reaches from `start` on. Without `commas`, a list needs an *or*."""
    items = items_of(statement, start, boundary(statement, cue, start))
    for number in range(1, len(items)):
        position = Position(statement, cue, items, number)
        is_apart = not commas and position.item.joint == "," and not position.is_before_or
        if is_apart or any(rule(position) for rule in _RULES[cue.flag]):
            del items[number:]
            break
    return cores(statement, cue, items)


def cores(statement: Statement, cue: Cue, items: Sequence[Item]) -> list[int]:
    """The items without their adjuncts. One that only goes on with an adjunct is left out."""
    places: list[int] = []
    adjunct = ""
    for item in items:
        if adjunct and cue.direction is Direction.ADJECTIVE and item.joint == "and":
            break  # *an old scar on the lung AND ATELECTASIS*
        if adjunct and _continues_adjunct(statement, item, adjunct):
            continue
        core, adjunct = core_of(statement, cue, item.places)
        places += core
    return places


def _continues_adjunct(statement: Statement, item: Item, preposition: str) -> bool:
    """*no treatment for asthma OR ECZEMA*, but not *no blood in the urine OR FEVER*."""
    if item.joint == ",":
        return False
    is_reason = preposition in WORDS.reason_prepositions and statement[item.places.start - 2] != ","
    return is_reason or statement[item.places.start] in WORDS.definite


def boundary(statement: Statement, cue: Cue, start: int) -> int:
    """Where punctuation, a stop word or a new subject ends any reach."""
    depth = 0
    for place in range(start, len(statement)):
        word, flag = statement[place], statement.flag_at(place)
        depth += (word in ("(", "[")) - (word in (")", "]"))
        if depth < 0 or is_break(statement, place):
            return place
        if flag is Flag.STOP and (place > start or word not in WORDS.leading_stops):
            return place
        if flag is Flag.CURRENT and cue.flag is Flag.HISTORICAL and _looks_ahead(statement, place):
            return place
        if word in WORDS.subject_pronouns and place > start:
            return place
    return len(statement)


def _looks_ahead(statement: Statement, place: int) -> bool:
    """*history of gout NOW WITH fever*, but not *history of RECENT surgery*."""
    cue, is_first = statement.cue_at(place), statement.flag_at(place - 1) is Flag.HISTORICAL
    return bool(cue and cue.direction is not Direction.BACKWARD and not is_first)


def is_break(statement: Statement, place: int) -> bool:
    word = statement[place]
    if word == "-":
        return not statement.is_glued(place) or not statement.is_glued(place + 1)
    if word == ":":
        return statement[place - 1] not in WORDS.list_openers
    if word == ".":
        return statement.cue_at(place - 1) is None and len(statement[place - 1]) > 2
    return word in WORDS.breaks


def items_of(statement: Statement, start: int, stop: int) -> list[Item]:
    items, joint = [], ""
    for place in range(start, stop + 1):
        word = statement[place]
        is_joint = word in WORDS.separators and (word in _OR or not statement.cue_at(place))
        if statement.words[max(place - 2, start) : place + 1] == ["as", "well", "as"]:
            items += [Item(joint, range(start, place - 2))] if place - 2 > start else []
            start, joint = place + 1, "and"
        elif place == stop or (is_joint and not _is_shorthand(statement, place)):
            if place > start:
                items.append(Item(joint, range(start, place)))
            start, joint = place + 1, {"(": ",", ")": ",", "&": "and"}.get(word, word)
    return items


def _is_shorthand(statement: Statement, place: int) -> bool:
    """The slash of *w/ cough* or *3/7*."""
    before = statement[place - 1]
    return statement[place] == "/" and (before == "w" or before.isdigit())


def own_clause(position: Position) -> bool:
    """*no fever and HAS A COUGH*, *no fever, COUGH IS BETTER*; not *no mass OR CYST IS SEEN*."""
    statement, item = position.statement, position.item
    verb = next(filter(statement.is_finite_verb, item.places), None)
    if verb is None:
        before = position.items[position.number - 1].places
        return item.joint not in _OR and any(map(statement.is_finite_verb, before[1:]))
    if position.cue.flag is Flag.HISTORICAL and verb > item.places.start:
        return statement[verb] in WORDS.auxiliaries  # *h/o gout and ASTHMA presents with*
    is_shared = statement[verb] in ("are", "were") and position.cue.start == 0
    is_shared &= statement.is_form_of(verb + 1, WORDS.presence_verbs) and item.joint == "and"
    return verb == item.places.start or not (item.joint in (*_OR, "/") or is_shared)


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
    is_adjunct = first in WORDS.prepositions | {"doing"} and position.item.joint not in _OR
    return is_adjunct or (first in WORDS.imperatives and len(position.words) > 1)


def graded_finding(position: Position) -> bool:
    """*no fever, MILD cough*: nobody denies a finding in its mild form alone."""
    if position.item.joint in (*_OR, "/"):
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
    has_detail = not WORDS.details.isdisjoint([*words[1:], after]) or words[-1][-1].isdigit()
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
_RULES = {
    **dict.fromkeys(Flag, _ANY),
    Flag.NEGATED: (*_ANY, graded_finding, described_finding, adjective_alone, odd_one_out),
    Flag.UNCERTAIN: (*_ANY, graded_finding),
    Flag.HISTORICAL: (*_ANY, after_surgery),
    Flag.CURRENT: (own_cue,),
}
