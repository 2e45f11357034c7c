"""Which words of one phrase a cue governs: not its reason, its place or what it presupposes."""

from paxflow.components.assertion.cues import FLAGS, Cue, Flag
from paxflow.components.assertion.statements import WORDS, Statement


def core_of(statement: Statement, cue: Cue, places: range) -> tuple[list[int], str]:
    """The governed places, and the preposition that opens the rest, if one does."""
    core: list[int] = []
    for place in places:
        word = statement[place]
        if core and statement.is_finite_verb(place) and not _is_evidence(statement, place):
            return core, ""
        if _is_presupposing(statement, cue, place):
            return [place], "for"
        if _is_before_known_thing(statement, cue, place):
            return core, "for"
        if _is_preposition(statement, place) and not _is_link(statement, cue, place):
            return core, word
        if core and word in WORDS.definite and not _leads_on(statement, place - 1):
            return core, "for"  # *without treatment THE ULCER grew*
        if core and statement.flag_at(place) is Flag.NEGATED:
            return core, ""
        if statement.is_word(place) and word != "it":
            core.append(place)
    return core, ""


def _is_before_known_thing(statement: Statement, cue: Cue, place: int) -> bool:
    """*no memory OF THE accident*, *no trouble WITH HER asthma*; not *no sign of the rash*."""
    if cue.flag is not Flag.NEGATED or statement[place + 1] not in WORDS.definite:
        return False
    is_partitive = (
        statement[place - 1] in WORDS.linking_words or statement[place + 2] == "following"
    )
    return statement[place] in ("of", "with", "by") and place > cue.stop > 0 and not is_partitive


def _leads_on(statement: Statement, place: int) -> bool:
    word = statement[place]
    if word == "of" or word in WORDS.prepositions or word in WORDS.glue or statement.cue_at(place):
        return True
    return statement.is_form_of(place, WORDS.evidential_verbs)


def _is_preposition(statement: Statement, place: int) -> bool:
    is_in_compound = statement[place - 1] == "-" or statement[place + 1] == "-"
    is_in_compound &= statement.is_glued(place) or statement.is_glued(place + 1)
    if is_in_compound or statement.flag_at(place) in FLAGS:
        return False
    return statement[place] in WORDS.prepositions or statement[place] + statement[place + 1] == "w/"


def _is_presupposing(statement: Statement, cue: Cue, place: int) -> bool:
    """*no CHANGE in the effusion*, *no pain RELIEF*: the finding itself is there."""
    if statement[place] in WORDS.tests:
        return not _is_result(statement, cue) and cue.flag is not Flag.HISTORICAL
    if statement[place] not in WORDS.presupposing_nouns or cue.flag is Flag.HISTORICAL:
        return False
    if statement[place + 2] in WORDS.faculties:
        return False  # *no change in VISION* is a finding of its own
    is_head = not statement.is_word(place + 1) or statement[place + 1] in WORDS.after_noun
    has_object = statement[place + 1] in ("of", "in", "to")
    return is_head and (has_object or statement[place] not in WORDS.presupposing_only_with_object)


def _is_result(statement: Statement, cue: Cue) -> bool:
    return statement[cue.start] in ("negative", "neg", "neg.", "-", "-ve")


def _is_evidence(statement: Statement, verb: int) -> bool:
    """*no findings SUGGEST pneumonia*."""
    is_evidence = statement[verb - 1] in WORDS.linking_words or statement[verb - 1] == "that"
    return is_evidence and statement.is_form_of(verb, WORDS.evidential_verbs)


def _is_link(statement: Statement, cue: Cue, place: int) -> bool:
    """*no evidence FOR pneumonia*, *nothing TO suggest it*, *previous surgery FOR cancer*."""
    word, before = statement[place], statement[place - 1]
    if word == "to" and statement.is_form_of(place + 1, WORDS.evidential_verbs):
        return True
    if word == "for" and (cue.flag is Flag.HISTORICAL or before in WORDS.tests):
        return True
    if word == "with" and before in WORDS.relatives:
        return True
    return f"{before} {word}" in WORDS.links
