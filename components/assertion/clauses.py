"""Cues that speak of a whole clause: a condition, or a time in the past."""

from paxflow.components.assertion.cues import Cue, Flag
from paxflow.components.assertion.items import is_break, items_of
from paxflow.components.assertion.lists import listed
from paxflow.components.assertion.statements import WORDS, Statement
from paxflow.components.assertion.verbs import past_glue
from paxflow.components.english.graph import Rel


def conditional_clause(statement: Statement, cue: Cue, start: int) -> list[int]:
    """*If A RASH DEVELOPS, stop the drug for her gout.*"""
    places: list[int] = []
    is_adjunct = False
    for place in range(start, len(statement)):
        word = statement[place]
        if word in WORDS.condition_ends or (places and _opens_main_clause(statement, cue, place)):
            break
        if word in WORDS.prepositions and statement[place + 1] in WORDS.definite:
            is_adjunct = True
        elif word in (",", "or"):
            is_adjunct = False
        if statement.is_word(place) and not is_adjunct:
            places.append(place)
    return places


def _opens_main_clause(statement: Statement, cue: Cue, place: int) -> bool:
    word, before = statement[place], statement[place - 1]
    if word in WORDS.subject_pronouns or word in WORDS.patient_words:
        is_subordinate = before in WORDS.subordinators or statement.cue_at(place - 1) == cue
        is_subordinate |= before == "the" and statement[place - 2] in WORDS.subordinators
        return not is_subordinate and (before == "," or cue.start == 0)
    if word in WORDS.imperatives and before in (",", "-", ":"):
        return statement.is_word(place + 1) and statement[place + 1] not in ("from", "or", "in")
    if statement.is_parsed and before == "," and cue.start == 0:
        node = statement.nodes[place]
        return node.relation is Rel.ROOT and node.tag == "VB" and statement.is_word(place + 1)
    return word in WORDS.plain_imperatives and before not in WORDS.subordinators and cue.start == 0


def dated_clause(statement: Statement, cue: Cue, start: int) -> list[int]:
    """*She had MEASLES as a child*, *In 2009 she had A STROKE*; not *it began in 2009*."""
    first = _clause_start(statement, cue.start)
    verbs = [place for place in range(first, cue.start) if statement.is_finite_verb(place)]
    places = [place for place in range(first, cue.start) if statement.is_word(place)]
    if all(statement[place] in WORDS.glue or statement.is_adverb(place) for place in places):
        start += statement[start] in (",", ":", "-")
        return _unless_ongoing(statement, _rest_of_clause(statement, cue, start))
    if verbs and statement[verbs[-1]] in WORDS.present_verbs and statement[verbs[-1] + 1] != "had":
        # *has PAIN from A FALL in 2009*: only the last phrase is dated.
        openers = (p for p in places if statement[p] in WORDS.prepositions | {"and"})
        first = max(openers, default=verbs[-1])
    return _unless_ongoing(statement, [place for place in places if place >= first])


def _rest_of_clause(statement: Statement, cue: Cue, start: int) -> list[int]:
    place = past_glue(statement, cue, start)
    if statement[place + 1] in WORDS.prepositions and statement[place].endswith("ed"):
        return [place, *listed(statement, cue, place + 2)]  # *was TREATED FOR tuberculosis*
    return listed(statement, cue, place)


def _unless_ongoing(statement: Statement, places: list[int]) -> list[int]:
    is_ongoing = any(statement[place] in WORDS.onset_words for place in places)
    return [] if is_ongoing else places


def _clause_start(statement: Statement, stop: int) -> int:
    """Back over a list, but not into another clause or another item with a date of its own."""
    stop -= statement[stop - 1] in (",", "(", "-", ":")
    start = stop
    while start > 0 and not _ends_clause(statement, start - 1):
        start -= 1
    items = items_of(statement, start, stop)
    is_list = False
    for item in reversed(items):
        is_list |= item.joint in ("and", "or")
        if any(map(statement.is_finite_verb, item.places)) or (item.joint == "," and not is_list):
            return item.places.start
    return start


def _ends_clause(statement: Statement, place: int) -> bool:
    """*pain AFTER a fall in 2009* may go on. *had a clot after surgery in 2009* does not."""
    if statement[place] in ("after", "following", "from"):
        return {"had", "suffered"}.isdisjoint(statement.words[:place]) or "has" in statement.words
    return is_break(statement, place) or statement.flag_at(place) in (Flag.STOP, Flag.CURRENT)
