"""Showing a structure's negation once, where the sentence has it."""

from collections.abc import Iterable

from paxflow.typesystem.layer import Annotation, elements

# A structure's cues also hold the words that give its status, such as *if* and *wanted*.
_NEGATIVE_WORDS = frozenset(
    "neither never no nobody none noone nor not nothing nowhere n't n’t without".split()  # noqa: SIM905
)
_ADVERBS = ("never", "no longer")


def predicate_negation(pas: Annotation, shown: Iterable[Annotation]) -> str:
    """The words to put before the lemma: *not* sell, *never* sell, but show *no fracture*.

    They are empty if the structure is not negated, or if the arguments' `shown` tokens say so.
    """
    if not pas.negated:
        return ""
    cues = elements(getattr(pas, "cueTokens", None))
    in_predicate = set(map(id, elements(pas.predicateTokens)))
    negative = {id(cue) for cue in cues if _word(cue) in _NEGATIVE_WORDS}
    if negative.intersection(map(id, shown)) and not negative & in_predicate:
        return ""
    own = " ".join(_word(cue) for cue in cues if id(cue) in in_predicate)
    return next((adverb for adverb in _ADVERBS if adverb in own), "not")


def _word(token: Annotation) -> str:
    return str(token.get_covered_text()).casefold()
