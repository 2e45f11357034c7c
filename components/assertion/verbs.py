"""What a cue reaches through a verb: *does not HAVE a fever*, but *did not RELIEVE the pain*."""

from paxflow.components.assertion.cues import Cue, Direction, Flag
from paxflow.components.assertion.items import boundary
from paxflow.components.assertion.lists import listed
from paxflow.components.assertion.statements import WORDS, Statement
from paxflow.components.assertion.subjects import preceding


def through_verb(statement: Statement, cue: Cue, start: int) -> list[int]:
    """The predicate that begins at `start`, with its object or subject if those are meant too."""
    place = past_glue(statement, cue, start)
    if statement[place] in ("in", "on") and statement[place + 1] not in WORDS.definite:
        return listed(statement, cue, place + 1)  # *is not IN PAIN*
    if not statement.is_word(place) or statement[place] in ("today", "at", "anymore"):
        return preceding(statement, cue) if _is_elliptical(statement, cue, place) else []
    if f"{statement[place]} {statement[place + 1]}" in WORDS.links:
        return listed(statement, cue, place)  # *was never DIAGNOSED WITH asthma*
    if not _is_verb(statement, cue, place):
        is_bare = cue.direction is not Direction.FORWARD and cue.direction is not Direction.EITHER
        is_bare &= WORDS.having.isdisjoint(statement.words[start:place])
        return listed(statement, cue, place, commas=not is_bare)
    rules = (failed_verb, absent_subject, verb_alone, presupposed_object)
    found = next((f for rule in rules if (f := rule(statement, cue, place)) is not None), None)
    return [place, *listed(statement, cue, place + 1)] if found is None else found


def past_glue(statement: Statement, cue: Cue, place: int) -> int:
    """Past the words that only lead on: *do not THINK THAT SHE HAS EVER HAD asthma*."""
    while True:
        word = statement[place]
        if _only_leads_on(statement, place):
            place += 1
        elif cue.flag is Flag.UNCERTAIN and f"{word} {statement[place + 1]}" in WORDS.causes:
            place += 2
        elif verb := _after_definite_subject(statement, cue, place):
            place = verb
        else:
            return place


def _only_leads_on(statement: Statement, place: int) -> bool:
    word = statement[place]
    if word in WORDS.glue or (word == "the" and statement[place + 1] in WORDS.patient_words):
        return True
    if statement.is_adverb(place):
        return word not in WORDS.partly
    return statement.is_form_of(place, WORDS.raising_verbs) and _takes_clause(statement, place)


def _takes_clause(statement: Statement, verb: int) -> bool:
    following = statement[verb + 1]
    is_opinion = statement.is_form_of(verb, WORDS.opinion_verbs) and statement.is_word(verb + 1)
    is_opinion &= following not in WORDS.prepositions and following != "of"
    return is_opinion or following in ("to", "that") or following in WORDS.subject_pronouns


def _after_definite_subject(statement: Statement, cue: Cue, place: int) -> int | None:
    """*unclear whether THE RASH is measles*: the rash is there."""
    before = place - 1
    is_clause = statement[before] in ("that", "whether", "if")
    is_clause |= statement.is_form_of(before, WORDS.opinion_verbs)
    if not is_clause or statement[place] not in WORDS.definite:
        return None
    places = range(place + 1, boundary(statement, cue, place))
    return next(filter(statement.is_finite_verb, places), None)


def _is_elliptical(statement: Statement, cue: Cue, place: int) -> bool:
    """*Smoking: NEVER*, *Cough is present but fever is NOT.*"""
    before = statement[cue.start - 1]
    is_answer = before in WORDS.label_ends or before in ("is", "are", "was", "were")
    return is_answer and cue.flag is Flag.NEGATED and statement[place] != ":"


def _is_verb(statement: Statement, cue: Cue, place: int) -> bool:
    """By the auxiliary before it, since a tagger has little else to go by."""
    word = statement[place]
    before = place - 1
    while statement.is_adverb(before) and before >= cue.stop:
        before -= 1
    if word in WORDS.determiners or word in WORDS.prepositions:
        return False
    if before >= cue.stop and statement[before] in WORDS.having:
        return word in WORDS.participles
    if statement[cue.start - 1] in WORDS.before_bare_verb or statement[before] == "to":
        return True
    listed_verbs = (WORDS.failing_verbs, WORDS.presence_verbs, WORDS.transparent_verbs)
    if any(statement.is_form_of(place, verbs) for verbs in listed_verbs):
        return True
    is_inflected = word.endswith(("ed", "ing")) or statement[place + 1] in WORDS.definite
    return is_inflected or statement[cue.start] in WORDS.before_bare_verb


def failed_verb(statement: Statement, cue: Cue, verb: int) -> list[int] | None:
    """*did not RELIEVE the headache*, *has not RESOLVED*."""
    is_failure = statement.is_form_of(verb, WORDS.failing_verbs) or statement[verb] in WORDS.partly
    return [verb] if is_failure else None


def absent_subject(statement: Statement, cue: Cue, verb: int) -> list[int] | None:
    """*A FRACTURE was not seen*, *THE FEVER did not recur*."""
    if not statement.is_form_of(verb, WORDS.presence_verbs) or _has_object(statement, verb):
        return None
    if statement[verb + 1] == ":" and cue.start == 0:
        return listed(statement, cue, verb + 2)  # *Not seen: FRACTURE, EFFUSION*
    return [*preceding(statement, cue), verb]


def verb_alone(statement: Statement, cue: Cue, verb: int) -> list[int] | None:
    """*does not SMOKE OR DRINK*, *is not COMPLAINING OF PAIN*."""
    if _has_object(statement, verb):
        return None
    return listed(statement, cue, verb, commas=statement[verb + 1] in ("of", ":"))


def presupposed_object(statement: Statement, cue: Cue, verb: int) -> list[int] | None:
    """*cannot CLIMB the stairs*: they are there. But *does not take HIS INSULIN*."""
    first = statement[verb + 1]
    if statement.is_form_of(verb, WORDS.taking_verbs) or first in ("any", "a", "an"):
        return None
    is_definite = first in WORDS.definite and statement[verb + 2] not in WORDS.linking_words
    is_known = statement.is_form_of(verb, WORDS.transparent_verbs | WORDS.presence_verbs)
    return None if is_known and not is_definite else [verb]


def _has_object(statement: Statement, verb: int) -> bool:
    following = verb + 1
    while statement.is_adverb(following):
        following += 1
    return begins_phrase(statement, following)


def begins_phrase(statement: Statement, place: int) -> bool:
    """Whether a noun phrase can begin here, other than one of time."""
    word = statement[place]
    if not statement.is_word(place) or word in WORDS.never_in_phrase or word in WORDS.prepositions:
        return False
    if word in WORDS.separators or word in WORDS.subject_pronouns or word in WORDS.finite_verbs:
        return False
    is_counted = word in WORDS.before_time_words or word.isdigit()
    is_time = statement[place + is_counted] in WORDS.time_words
    return not is_time and statement.flag_at(place) is not Flag.STOP
