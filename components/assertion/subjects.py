"""What precedes a cue: the subject of its clause, or the label of its field."""

from paxflow.components.assertion.cues import Cue, Direction, Flag
from paxflow.components.assertion.items import is_break, items_of
from paxflow.components.assertion.list_ends import is_affirmed
from paxflow.components.assertion.lists import cores
from paxflow.components.assertion.statements import WORDS, Statement
from paxflow.components.english.graph import Node, Rel


def preceding(statement: Statement, cue: Cue) -> list[int]:
    """*THE RASH has resolved*, *RASH: absent*, *A RASH, which has resolved*."""
    stop = _before_predicate(statement, cue.start)
    last = statement[stop - 1]
    if statement[stop] == "?" and stop < cue.start:
        return _question(statement, stop)
    if last in WORDS.prepositions or last in WORDS.determiners - {"this"}:
        return []  # *compared with PRIOR*
    if last in WORDS.anaphors:
        span = _antecedent(statement, stop - 1)
    elif last in WORDS.subject_pronouns | {"i"} or last in WORDS.patient_words:
        is_relative = statement[stop - 2] == "which"  # *pain, which she DENIES*
        span = _antecedent(statement, stop - 2) if is_relative else range(0)
    elif statement[stop] in (",", "(") and cue.direction is not Direction.PERSON:
        span = _antecedent(statement, stop)  # *admitted for PNEUMONIA, now resolved*
    elif last in ("and", "but"):
        span = _shared_subject(statement, stop - 1)
    else:
        span = _parsed_subject(statement, cue, stop) or _before_relative(statement, stop)
    return cores(statement, cue, items_of(statement, span.start, span.stop))


def _before_predicate(statement: Statement, place: int) -> int:
    """Back over auxiliaries, adverbs and the punctuation after a label."""
    while place > 0 and (
        statement[place - 1] in WORDS.predicate_words
        or statement[place - 1] in WORDS.label_ends
        or statement.is_adverb(place - 1)
    ):
        place -= 1
    return place


def _question(statement: Statement, mark: int) -> list[int]:
    """*Any FEVER? No.* But *Has the fever gone? No.* denies only the going."""
    places = range(mark)
    is_presupposed = any(statement[place] in WORDS.definite for place in places[:3])
    if is_presupposed or any(statement.flag_at(place) is Flag.NEGATED for place in places):
        return []
    if any(statement[place] in WORDS.affirming_last - {"present"} for place in places):
        return []
    cue = Cue(Flag.NEGATED, statement.cues[-1].direction, mark, mark)
    start = next((p for p in places if statement[p] not in WORDS.glue), mark)
    return cores(statement, cue, items_of(statement, start, mark))


def _antecedent(statement: Statement, pronoun: int) -> range:
    """*admitted with PNEUMONIA, which has resolved*, *had A FEVER on Monday, but it is gone*."""
    stop = pronoun
    while statement[stop - 1] in (",", ";", "(", "and", "but", "although", "though"):
        stop -= 1
    start = _clause_start(statement, stop)
    openers = [p for p in range(start, stop) if statement[p] in ("with", "for", "of", ",")]
    openers = [p for p in openers if not _is_duration(statement, p)]
    return range(openers[-1] + 1 if openers else start, stop)


def _is_duration(statement: Statement, place: int) -> bool:
    return any(statement[place + offset] in WORDS.time_words for offset in (1, 2, 3))


def _shared_subject(statement: Statement, coordinator: int) -> range:
    """*SEPSIS was considered but ruled out.*"""
    stop = coordinator - (statement[coordinator - 1] == ",")
    verb = next(filter(statement.is_finite_verb, reversed(range(stop))), None)
    if verb is None:
        return _phrase_before(statement, stop)
    return _phrase_before(statement, _before_predicate(statement, verb))


def _parsed_subject(statement: Statement, cue: Cue, stop: int) -> range | None:
    """*THE RASH THAT SHE HAD LAST WEEK has resolved.*"""
    if not statement.is_parsed or not any(map(statement.is_finite_verb, range(stop, cue.stop))):
        return None
    word = statement.nodes[cue.start]
    subject = next(filter(None, (n.first(Rel.SUBJECT) for n in (word, *word.ancestors()))), None)
    if not subject or not stop - 2 <= statement.place_of(subject.subtree()[-1]) < stop:
        return None
    if not subject.all(Rel.RELATIVE, Rel.NOUN_CLAUSE):
        return None  # word order finds a plain list more surely than the parser does
    clause: Node = subject.all(Rel.RELATIVE, Rel.NOUN_CLAUSE)[0]
    return range(max(statement.place_of(subject.start), 0), statement.place_of(clause.start))


def _before_relative(statement: Statement, stop: int) -> range:
    """The same by word order. Without a relative clause, the subject ends at `stop`."""
    verb = next(filter(statement.is_finite_verb, range(stop)), 0)
    pronoun = next((p for p in range(1, verb) if statement[p] in ("that", "which", "he", "she")), 0)
    is_inside = pronoun and statement[stop] in WORDS.auxiliaries and statement[0] in WORDS.definite
    is_inside = is_inside and {"and", "but"}.isdisjoint(statement.words[:stop])
    return _phrase_before(statement, pronoun if is_inside else stop)


def _clause_start(statement: Statement, stop: int) -> int:
    for place in reversed(range(stop)):
        is_cue = statement.flag_at(place) in (Flag.STOP, Flag.NEGATED)
        is_opener = statement[place] in ("that", ":", "?") or statement[place] in WORDS.answers
        if is_cue or is_opener or is_break(statement, place) or statement.is_finite_verb(place):
            return place + 1
    return 0


def _phrase_before(statement: Statement, stop: int) -> range:
    """The last item, with those before it that are of the same list."""
    start = _clause_start(statement, stop)
    if not (items := items_of(statement, start, stop)):
        return range(0)
    is_object = statement.is_finite_verb(start - 1) and statement[stop] not in WORDS.label_ends
    is_object |= statement.flag_at(start - 1) is Flag.NEGATED and statement[start] != ","
    is_singular = statement[stop] in ("is", "was", "has")
    is_list = statement[stop] == ":" and start == 0
    first = len(items) - 1
    while first > 0 and not _is_still_there(statement, items[first - 1].places):
        joint, places = items[first].joint, items[first].places
        if joint == "and" and (is_singular or is_object or _is_after_comma(statement, places)):
            break
        is_bracketed = statement[places.start - 1] == "(" and statement[stop - 1] == ")"
        if joint == "," and not (is_list or is_bracketed):
            break
        is_list |= joint in ("and", "or")
        first -= 1
    return range(items[first].places.start, stop)


def _is_still_there(statement: Statement, places: range) -> bool:
    """*COUGH BETTER, fever and chills resolved*."""
    return is_affirmed(statement, places) and statement[places.start] not in WORDS.definite


def _is_after_comma(statement: Statement, places: range) -> bool:
    """*cough, AND THE fever resolved*."""
    return statement[places.start - 2] == "," and statement[places.start] in WORDS.definite
