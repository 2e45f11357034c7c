"""What a cue reaches of a list: its items, up to the first that says something of its own."""

from collections.abc import Sequence

from paxflow.components.assertion.cues import Cue, Direction
from paxflow.components.assertion.items import Item, boundary, items_of
from paxflow.components.assertion.list_ends import LIST_ENDS, Position
from paxflow.components.assertion.phrases import core_of
from paxflow.components.assertion.statements import WORDS, Statement


def listed(statement: Statement, cue: Cue, start: int, *, commas: bool = True) -> list[int]:
    """The places that a cue reaches from `start` on. Without `commas`, a list needs an *or*."""
    items = items_of(statement, start, boundary(statement, cue, start))
    for number in range(1, len(items)):
        position = Position(statement, cue, items, number)
        is_apart = not commas and position.item.joint == "," and not position.is_before_or
        if is_apart or any(rule(position) for rule in LIST_ENDS[cue.flag]):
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
