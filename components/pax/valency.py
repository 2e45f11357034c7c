"""Which prepositional phrases a verb cannot do without: *depended ON FISHING in 1900*."""

from paxflow.components.english.classes import is_time
from paxflow.components.english.wordlists import WORDS as ENGLISH
from paxflow.components.pax.lexicon import WORDS
from paxflow.components.pax.structure import Clause, Filler, Role, Structure

_CORE = (Role.OBJECT, Role.IDIOM, Role.COMPLEMENT)


def obligatory_phrase(structure: Structure) -> Filler | None:
    """The phrase without which what is said of the others would be incomplete."""
    if not (clause := structure.clause):
        return None
    phrases = [
        filler
        for filler in structure.fillers
        if filler.preposition
        and filler.role is Role.ADJUNCT
        and filler.head.index > clause.verb.index
    ]
    for phrase in phrases:
        if f"{clause.verb.lemma} {phrase.preposition_text}" in WORDS.three_place_frames:
            return None if is_time(phrase.head) else phrase
    if not phrases or any(filler.role in _CORE for filler in clause.fillers):
        return None
    phrases.sort(key=lambda filler: filler.head.index)
    first = next((phrase for phrase in phrases if not is_time(phrase.head)), phrases[0])
    return None if _sets_the_scene(first, clause) else first


def _sets_the_scene(phrase: Filler, clause: Clause) -> bool:
    """*died IN PARIS*, *was built IN 1900*; not *resulted in war* or *is located in Paris*."""
    preposition = phrase.preposition_text
    if is_time(phrase.head) or preposition in WORDS.loose_prepositions:
        return True
    lemma = clause.verb.lemma
    if preposition in ("in", "at", "on") and not clause.passive:
        return lemma in WORDS.event_verbs
    is_place = preposition in ENGLISH.place_prepositions or preposition == "through"
    return is_place and lemma not in WORDS.placing_verbs
