"""A document's cues with what they reach, once they have acted on each other."""

from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass

from paxflow.components.assertion.cues import Cue, Direction, Flag
from paxflow.components.assertion.layout import list_below
from paxflow.components.assertion.list_ends import is_affirmed
from paxflow.components.assertion.lists import listed
from paxflow.components.assertion.reach import reach
from paxflow.components.assertion.relatives import same_person
from paxflow.components.assertion.statements import WORDS, Statement
from paxflow.components.english.graph import Node

Reaches = dict[Cue, list[int]]

DECIDING_NEGATION = frozenset({Flag.NEGATED, Flag.HYPOTHETICAL})
"""The cues that must be followed to know what is negated."""
_REACHING = frozenset(Flag) - {Flag.STOP}


@dataclass(frozen=True)
class Assertion:
    """A cue in a document, and the words of which it says its flag."""

    flag: Flag
    direction: Direction
    cue: list[Node]
    reach: list[Node]

    @property
    def span(self) -> tuple[int, int]:
        return self.cue[0].token.begin, self.cue[-1].token.end

    @property
    def is_word(self) -> bool:
        """As against a sign such as *?*."""
        return self.cue[0].word[:1].isalpha()


def find_assertions(
    statements: Sequence[Statement], number: int, text: str, flags: Set[Flag] = _REACHING
) -> Iterator[Assertion]:
    """Those whose cues are in one of the statements. A heading's cue reaches the list below."""
    statement = statements[number]
    reaches = {cue: reach(statement, cue) for cue in statement.cues if cue.flag in flags}
    for cue, places in reaches.items():
        if any(rule(statement, cue, reaches) for rule in _CANCELLING):
            continue
        nodes = [statement.nodes[place] for place in sorted(set(places))]
        if _is_heading(statement, cue):
            for item in list_below(statements, number, text):
                if cue.flag is Flag.NEGATED and _is_own_statement(item):
                    break
                nodes += (item.nodes[place] for place in _whole(item, cue))
        if cue.direction is Direction.PERSON and nodes:
            for following in statements[number + 1 : number + 2]:
                nodes += (following.nodes[p] for p in same_person(statement, cue, following))
        yield Assertion(cue.flag, cue.direction, [statement.nodes[p] for p in cue.places], nodes)


def _is_heading(statement: Statement, cue: Cue) -> bool:
    """*Denies:*, *Call if you have any of the following:*."""
    if cue.direction in (Direction.BACKWARD, Direction.TIME) or statement[cue.start] == "?":
        return False
    rest = statement.words[cue.stop :]
    if cue.direction is Direction.CONDITION:
        return rest[-1:] in ([":"], [])
    if not rest:
        is_answer = statement[cue.stop - 1] in WORDS.answers - {"denies"}
        is_alone = set(statement.words[: cue.start]) <= WORDS.glue
        return is_alone and not is_answer and cue.direction is not Direction.PERSON
    between = (p for p in range(cue.stop, len(statement) - 1) if not statement.cue_at(p))
    return rest[-1] == ":" and {statement[p] for p in between} <= WORDS.list_openers | WORDS.glue


def _is_own_statement(item: Statement) -> bool:
    has_verb = any(map(item.is_finite_verb, range(len(item))))
    return has_verb or item.flag_at(0) is Flag.STOP or is_affirmed(item, range(len(item)))


def _whole(item: Statement, cue: Cue) -> list[int]:
    if cue.direction in (Direction.CONDITION, Direction.PERSON):
        return [place for place in range(len(item)) if item.is_word(place)]
    return listed(item, Cue(cue.flag, Direction.FORWARD, -1, 0), 0)


def _is_reached_by(cue: Cue, reaches: Reaches, flag: Flag, *directions: Direction) -> bool:
    return any(
        other is not cue
        and other.flag is flag
        and (not directions or other.direction in directions)
        and (cue.start in places or other.stop <= cue.start < min(places, default=0))
        for other, places in reaches.items()
    )


def within_condition(statement: Statement, cue: Cue, reaches: Reaches) -> bool:
    """*If there is NO fever* does not say that there is none."""
    if cue.flag not in (Flag.NEGATED, Flag.UNCERTAIN):
        return False
    return _is_reached_by(cue, reaches, Flag.HYPOTHETICAL, Direction.CONDITION)


def negated_cue(statement: Statement, cue: Cue, reaches: Reaches) -> bool:
    """*has not RESOLVED*, *is not FREE OF pain*, *no findings SUGGESTIVE OF pneumonia*."""
    is_deniable = cue.flag in (Flag.NEGATED, Flag.UNCERTAIN) or statement[cue.start] == "prevent"
    if not is_deniable or statement[cue.start] in ("no", "nor"):
        return False
    return _is_reached_by(cue, reaches, Flag.NEGATED)


def negation_of_a_cue(statement: Statement, cue: Cue, reaches: Reaches) -> bool:
    """*is NOT free of pain*, *does NOT deny pain*, *is NEVER without pain*."""
    if cue.flag is not Flag.NEGATED or cue.direction is not Direction.VERB:
        return False
    inner = next((p for p in reaches[cue] if p >= cue.stop), cue.stop)
    is_negative = statement.flag_at(inner) is Flag.NEGATED and statement[inner] not in ("no", "nor")
    return is_negative and not statement.is_form_of(inner, WORDS.failing_verbs)


def unavoidable(statement: Statement, cue: Cue, reaches: Reaches) -> bool:
    """*cannot walk WITHOUT pain*."""
    if statement[cue.start] != "without":
        return False
    for place in reversed(range(cue.start)):
        if statement[place] in (",", ";", "and", "but"):
            return False
        if (other := statement.cue_at(place)) and other.flag is Flag.NEGATED:
            return other.direction is Direction.VERB and not WORDS.inability.isdisjoint(
                statement.words[max(other.start - 1, 0) : other.stop + 1]
            )
    return False


def answered_question(statement: Statement, cue: Cue, reaches: Reaches) -> bool:
    """*Seizures? Yes.* leaves no doubt."""
    following = statement[cue.stop]
    is_reply = following in WORDS.replies and statement.is_glued(cue.start)
    return statement[cue.start] == "?" and (is_reply or following in WORDS.answers)


_CANCELLING = (within_condition, negated_cue, negation_of_a_cue, unavoidable, answered_question)
