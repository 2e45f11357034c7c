"""What is said of someone other than the patient, who may as well be only the informant."""

from paxflow.components.assertion.cues import Cue, Direction, Flag
from paxflow.components.assertion.items import is_break
from paxflow.components.assertion.lists import listed
from paxflow.components.assertion.statements import WORDS, Statement
from paxflow.components.assertion.subjects import preceding
from paxflow.components.english.graph import Rel


def said_of_person(statement: Statement, cue: Cue, start: int) -> list[int]:
    opening = _phrase_start(statement, cue.start)
    if _is_the_patient(statement, cue, opening):
        return []
    rules = (possessor, relative_clause, named_afterwards, subject)
    return next(filter(None, (rule(statement, cue, opening, start) for rule in rules)), [])


def _phrase_start(statement: Statement, place: int) -> int:
    """*HER YOUNGER sister*, *THE PATIENT'S MOTHER AND father*."""
    while place > 0 and (
        statement[place - 1] in WORDS.before_relative
        or statement[place - 1].isdigit()
        or _is_person(statement, place - 1)
        or (statement[place - 1] in ("and", "or", "/") and _is_person(statement, place - 2))
    ):
        place -= 1
    return place


def _is_person(statement: Statement, place: int) -> bool:
    return bool((cue := statement.cue_at(place)) and cue.direction is Direction.PERSON)


def _is_the_patient(statement: Statement, cue: Cue, opening: int) -> bool:
    """*She is a 30-year-old MOTHER with asthma*, *His mother says that her SON has a fever*."""
    phrase = statement.words[opening : cue.stop - 1]
    if statement[opening - 1] == "is" and phrase[:1] == ["a"] and statement[opening - 2] != "there":
        return True
    is_described = "old" in phrase and WORDS.definite.isdisjoint(phrase)
    if is_described and statement[cue.start] in WORDS.parents:
        return True
    has_parent = not WORDS.parents.isdisjoint(statement.words[:opening])
    is_reported = any(statement.is_form_of(p, WORDS.reporting_verbs) for p in range(opening))
    return statement[cue.stop - 1] in WORDS.children and has_parent and is_reported


def possessor(statement: Statement, cue: Cue, opening: int, start: int) -> list[int]:
    """*her mother's CANCER*."""
    if statement[start] not in ("'s", "'") or _is_person(statement, start + 1):
        return []
    if statement[start + 1] in WORDS.possessions:
        return []
    if statement[start + 1] == "side":
        return _before(statement, cue, opening - 1) or up_to_next_subject(statement, start + 2)
    if statement[start + 1] in ("history", "medical", "past"):
        return up_to_next_subject(statement, start + 1)
    return listed(statement, cue, start + 1, commas=False)


def relative_clause(statement: Statement, cue: Cue, opening: int, start: int) -> list[int]:
    """*lives with her husband, who HAS DEMENTIA*."""
    start += statement[start] == ","
    if statement[start] != "who" or not _is_experiencer(statement, start + 1):
        return []
    return up_to_next_subject(statement, start + 1)


def named_afterwards(statement: Statement, cue: Cue, opening: int, start: int) -> list[int]:
    """*DIABETES in her mother*, *STROKE (father)*, *ASTHMA: sister*."""
    before = statement[opening - 1]
    is_last = not statement.is_word(start) or statement[start] in ("and", "at", "age", "aged")
    if before in ("in", "affecting", "among") or (before in ("(", ":", "-", "–") and is_last):
        return [] if statement[start] in (":", "-") else _before(statement, cue, opening - 1)
    return []


def _before(statement: Statement, cue: Cue, place: int) -> list[int]:
    while statement[place - 1] in ("runs", "run", "yes", "diagnosed", "positive"):
        place -= 1
    return preceding(statement, Cue(cue.flag, cue.direction, place, place))


def subject(statement: Statement, cue: Cue, opening: int, start: int) -> list[int]:
    """*Her father DIED OF CANCER*, *Sister: EPILEPSY*; not *her mother reports a fever*."""
    before = statement[opening - 1]
    if before in WORDS.prepositions and statement[cue.start] != "family":
        return []
    start = _past_apposition(statement, cue, start)
    if statement[start] in (":", "-", "–", "—", "="):
        return up_to_next_subject(statement, start + 1) if _is_label(statement, start + 1) else []
    if statement[start] == "to" and before == "lost":
        return listed(statement, cue, start + 1)
    if statement[start] in ("with", "w", "w/"):
        is_companion = statement.is_form_of(opening - 1, WORDS.reporting_verbs)
        is_companion |= statement[start + 1] in WORDS.patient_words | {"him", "her"}
        return [] if is_companion else up_to_next_subject(statement, start)
    is_experiencer = _is_experiencer(statement, start) or _is_bare(statement, opening, start)
    return up_to_next_subject(statement, start) if is_experiencer else []


def _past_apposition(statement: Statement, cue: Cue, place: int) -> int:
    """*Her father, A RETIRED MINER, has*; *Mother AND SISTER BOTH have*."""
    if statement.is_parsed:
        node = statement.nodes[cue.stop - 1].first_conjunct
        if node.relation is Rel.SUBJECT and node.head and not node.all(Rel.RELATIVE):
            place = max(place, statement.place_of(node.subtree()[-1]) + 1)
    if statement[place] == "(" and ")" in statement.words[place:]:
        place = statement.words.index(")", place) + 1
    while statement[place] in WORDS.after_relative or statement[place].isdigit():
        place += 1
    return place + (statement[place] == "," and statement.is_finite_verb(place + 1))


def _is_label(statement: Statement, place: int) -> bool:
    """*Mother: asthma*, but not *Mother: he has been coughing*."""
    word = statement[place]
    is_speech = word in WORDS.subject_pronouns or word == '"' or word in WORDS.patient_words
    return not is_speech and not statement.is_form_of(place, WORDS.reporting_verbs)


def _is_experiencer(statement: Statement, place: int) -> bool:
    """Whether the predicate is of having a condition, and not of noticing or telling of one."""
    start = place
    leading = WORDS.auxiliaries | {"not", "n't", "never"}
    while statement[place] in leading or statement.is_adverb(place):
        place += 1
    if statement.is_form_of(place, WORDS.experiencing_verbs):
        return statement[place + 1] not in ("him", "her", "patient", "pt")
    if place == start or statement.is_form_of(place, WORDS.reporting_verbs):
        return False
    return statement[place] not in WORDS.companion_words


def _is_bare(statement: Statement, opening: int, place: int) -> bool:
    """*mother BREAST CANCER, father STROKE*."""
    word = statement[place]
    if not statement.is_word(place) or statement[opening] in WORDS.definite:
        return False
    if word in WORDS.prepositions | WORDS.companion_words | WORDS.auxiliaries | {"of", "and"}:
        return False
    is_verb = statement.is_finite_verb(place) or statement.is_adverb(place) or word.endswith("ed")
    is_verb |= statement[place + 1] in WORDS.determiners | WORDS.patient_words | {"him"}
    return not is_verb and not statement.is_form_of(place, WORDS.reporting_verbs)


def up_to_next_subject(statement: Statement, start: int) -> list[int]:
    """*Her father HAD GOUT AND DIED OF A STROKE, and she has asthma.*"""
    places = []
    for place in range(start, len(statement)):
        word = statement[place]
        closes = word == ")" and "(" not in statement.words[start:place]
        if closes or (place > start and word not in ("-", ":") and is_break(statement, place)):
            break
        if _is_about_patient(statement, place) or _is_other_subject(statement, place):
            break
        if statement.is_word(place):
            places.append(place)
    return places


def _is_about_patient(statement: Statement, place: int) -> bool:
    word = statement[place]
    is_named = word in WORDS.patient_words and statement[place - 1] != "a"
    return is_named or word in WORDS.person_ends or statement.flag_at(place) is Flag.PATIENT


def same_person(statement: Statement, cue: Cue, following: Statement) -> list[int]:
    """*Her father had gout. He DIED OF A STROKE.* The patient is *her*, or has not died."""
    pronoun, opening = following[0], _phrase_start(statement, cue.start)
    persons, other = (WORDS.men, "her") if pronoun == "he" else (WORDS.women, "his")
    if pronoun not in ("he", "she") or statement[cue.start] not in persons or opening > 0:
        return []
    is_same = statement[0] == other or following[1] in ("died", "passed")
    is_same &= _is_experiencer(following, 1)
    return up_to_next_subject(following, 1) if is_same else []


def _is_other_subject(statement: Statement, place: int) -> bool:
    """*and SHE has asthma*, *and REPORTS that*; not *had a stroke when HE was 60*."""
    word, before = statement[place], statement[place - 1]
    if word in WORDS.subject_pronouns:
        return before not in ("when", "before", "after", "until", "which")
    if before in ("and", ",", "but") and statement.is_form_of(place, WORDS.reporting_verbs):
        return True
    if not statement.is_parsed or before not in ("and", "but"):
        return False
    first = statement.nodes[place]
    return any(n.relation is Rel.SUBJECT and n.start is first for n in (first, *first.ancestors()))
