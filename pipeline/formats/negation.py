"""Showing a structure's negation once, where the sentence has it."""

from paxflow.typesystem.layer import Annotation, elements
from paxflow.typesystem.structures import arguments_of

# A structure's cues also hold the words that give its status, such as *if* and *wanted*.
_NEGATIVE_WORDS = frozenset(
    "neither never no nobody none noone nor not nothing nowhere n't n’t without".split()  # noqa: SIM905
)
_ADVERBS = ("never", "no longer")


def predicate_negation(pas: Annotation) -> str:
    """The words to put before the lemma: *not* sell, *never* sell, but show *no fracture*.

    They are empty if the structure is not negated, or if one of its arguments says so already.
    """
    if not pas.negated:
        return ""
    cues = elements(getattr(pas, "cueTokens", None))
    in_predicate = set(map(id, elements(pas.predicateTokens)))
    in_arguments = {id(token) for each in arguments_of(pas) for token in elements(each.tokens)}
    negative = {id(cue) for cue in cues if _word(cue) in _NEGATIVE_WORDS}
    if negative & in_arguments and not negative & in_predicate:
        return ""
    own = " ".join(_word(cue) for cue in cues if id(cue) in in_predicate)
    return next((adverb for adverb in _ADVERBS if adverb in own), "not")


def _word(token: Annotation) -> str:
    return str(token.get_covered_text()).casefold()
