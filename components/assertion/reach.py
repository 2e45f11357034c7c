"""The words that one cue reaches within its statement, by the cue's direction."""

from collections.abc import Callable

from paxflow.components.assertion.clauses import conditional_clause, dated_clause
from paxflow.components.assertion.cues import Cue, Direction, Flag
from paxflow.components.assertion.items import boundary, items_of
from paxflow.components.assertion.lists import listed
from paxflow.components.assertion.relatives import said_of_person, up_to_next_subject
from paxflow.components.assertion.statements import WORDS, Statement
from paxflow.components.assertion.subjects import preceding
from paxflow.components.assertion.verbs import begins_phrase, past_glue, through_verb

_PAIRS = (
    {"yes", "no"},
    {"present", "absent"},
    {"positive", "negative", "pos", "neg"},
    {"+", "-", "+ve", "-ve", "ve", ")"},
)


def reach(statement: Statement, cue: Cue) -> list[int]:
    return _BY_DIRECTION[cue.direction](statement, cue, cue.stop)


def forward(statement: Statement, cue: Cue, start: int) -> list[int]:
    """*denies FEVER, CHILLS OR NAUSEA*, *Denies: NAUSEA*, *suspect that she has ASTHMA*."""
    if inside := _object_inside(statement, cue):
        return inside
    if cue.flag is Flag.FAMILY and set(statement.words[: cue.start]) <= WORDS.determiners:
        return up_to_next_subject(statement, start)  # *Family history is ..., and is ...*
    while statement[start] in (":", "-", "–", ".", '"', "of"):
        start += 1
    is_gerund = statement[start] in ("taking", "using", "getting", "receiving")
    if statement[cue.start] != "no" and (is_gerund or past_glue(statement, cue, start) > start):
        return through_verb(statement, cue, start)
    takes_list = cue.direction is not Direction.ADJECTIVE or statement[cue.stop] == ":"
    return listed(statement, cue, start, commas=takes_list)


def backward(statement: Statement, cue: Cue, start: int) -> list[int]:
    """*THE RASH is gone*. With a noun after it, the word is used in another sense."""
    is_modifier = cue.stop == cue.start + 1 and begins_phrase(statement, start)
    is_modifier &= not statement.is_adverb(start)
    return [] if is_modifier and not _is_postfix(statement, cue) else preceding(statement, cue)


def either(statement: Statement, cue: Cue, start: int) -> list[int]:
    """*ruled out SEPSIS*, but *SEPSIS was ruled out*, *SEPSIS: no*."""
    if _has_object(statement, cue):
        return forward(statement, cue, start)
    return preceding(statement, cue)


def _has_object(statement: Statement, cue: Cue) -> bool:
    place, word = cue.stop, statement[cue.start]
    if _object_inside(statement, cue):
        return True
    if statement[place] in (":", "-", "–"):
        return set(statement.words[: cue.start]) <= WORDS.glue | WORDS.list_openers
    if word == "?" and statement.is_glued(cue.start) and statement.is_word(cue.start - 1):
        return False
    if _is_postfix(statement, cue):
        return False
    if cue.flag in (Flag.UNCERTAIN, Flag.CURRENT) and word != "?":
        place = past_glue(statement, cue, place)
    while statement.is_adverb(place) or statement[place] in WORDS.answer_tails | {'"', "*"}:
        place += 1
    is_noun = word == "no" and statement[place] in WORDS.time_words  # *no NIGHT sweats*
    return is_noun or begins_phrase(statement, place)


def _object_inside(statement: Statement, cue: Cue) -> list[int]:
    """*ruled A FRACTURE out*, but not *cannot BE ENTIRELY ruled out*."""
    if not cue.gap or statement[cue.gap.stop] != "out":
        return []
    places = (place for place in cue.gap if not statement.is_adverb(place))
    return [place for place in places if statement.is_word(place)]


def _is_postfix(statement: Statement, cue: Cue) -> bool:
    """In *fever NO cough yes* and *edema (-) rash (+)*, each answer follows its finding."""
    if not statement.is_word(cue.start - 1) or statement.is_finite_verb(cue.start - 1):
        return False
    rest = statement.words[cue.stop :]
    rest = rest[: next((n for n, word in enumerate(rest) if word in (",", ".", ";")), None)]
    own = statement[cue.stop - 1]
    return len(rest) > 1 and any(own in pair and rest[-1] in pair for pair in _PAIRS)


def both(statement: Statement, cue: Cue, start: int) -> list[int]:
    """*ASTHMA versus BRONCHITIS*, *fever due to FLU versus PNEUMONIA*."""
    return [*_words_before(statement, cue.start), *listed(statement, cue, start, commas=False)]


def compound(statement: Statement, cue: Cue, start: int) -> list[int]:
    """*aspirin for STROKE prevention*, *is PAIN-free*; not *a gluten free diet*."""
    if begins_phrase(statement, start) and cue.flag is Flag.NEGATED:
        return []
    return _words_before(statement, cue.start - (statement[cue.start - 1] == "-"))


def _words_before(statement: Statement, stop: int) -> list[int]:
    start = stop
    while begins_phrase(statement, start - 1) or statement[start - 1] in ("'s", "/"):
        start -= 1
    return [place for place in range(start, stop) if statement.is_word(place)]


def next_word(statement: Statement, cue: Cue, start: int) -> list[int]:
    """*non TENDER abdomen*."""
    start += statement[start] == "-"
    return [start] if statement.is_word(start) else []


def negative_subject(statement: Statement, cue: Cue, start: int) -> list[int]:
    """*Nobody in the house has A FEVER*, but *Nothing relieves the pain*."""
    first = items_of(statement, start, boundary(statement, cue, start))[:1]
    places = first[0].places if first else range(0)
    verb = next(filter(statement.is_finite_verb, places), None)
    return listed(statement, cue, start) if verb is None else through_verb(statement, cue, verb)


_BY_DIRECTION: dict[Direction, Callable[[Statement, Cue, int], list[int]]] = {
    Direction.FORWARD: forward,
    Direction.BACKWARD: backward,
    Direction.EITHER: either,
    Direction.ADJECTIVE: either,
    Direction.BOTH: both,
    Direction.COMPOUND: compound,
    Direction.WORD: next_word,
    Direction.VERB: through_verb,
    Direction.SUBJECT: negative_subject,
    Direction.CONDITION: conditional_clause,
    Direction.TIME: dated_clause,
    Direction.PERSON: said_of_person,
}
