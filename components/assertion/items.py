"""Cutting a stretch of a statement into the items of a list."""

from dataclasses import dataclass

from paxflow.components.assertion.cues import Cue, Direction, Flag
from paxflow.components.assertion.statements import WORDS, Statement

DISJUNCTIONS = ("or", "nor", "vs", "vs.", "versus")


@dataclass(frozen=True)
class Item:
    """A member of a list, and the word that joins it to the one before."""

    joint: str
    places: range


def items_of(statement: Statement, start: int, stop: int) -> list[Item]:
    items, joint = [], ""
    for place in range(start, stop + 1):
        word = statement[place]
        is_joint = word in WORDS.separators and (
            word in DISJUNCTIONS or not statement.cue_at(place)
        )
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
