"""Guessing from untagged words whether they make a clause."""

from collections.abc import Sequence

from paxflow.components.tokenizer import vocabulary
from paxflow.components.tokenizer.lines import WORDS


def is_between_clauses(before: Sequence[str], after: Sequence[str]) -> bool:
    """*Nadia WORKS for Acme Inc. Omar RUNS a bakery.*"""
    return is_clause(before) and begins_clause(after)


def is_clause(words: Sequence[str]) -> bool:
    """Whether every clause that was begun has its verb. *He said the U.S.* lacks one."""
    lacking = 1
    for number, word in enumerate(words):
        if word.lower() in WORDS.subordinators:
            is_counted = number and words[number - 1] in WORDS.reporting_verbs
            lacking += not is_counted
        elif word == "," and number + 1 < len(words) and words[number + 1] == "the":
            lacking = 1
        elif _is_verb_at(words, number):
            lacking = max(lacking - 1, 0) + (word in WORDS.reporting_verbs)
    return not lacking


def begins_clause(words: Sequence[str]) -> bool:
    """Whether a verb comes before anything that a subject would not hold."""
    for number, word in enumerate(words[1:], 1):
        if _is_verb_at(words, number):
            return True
        if word in WORDS.never_in_subject or not (word[-1].isalnum() or word == "-"):
            break
    return False


def _is_verb_at(words: Sequence[str], number: int) -> bool:
    """A finite one, and so not *to RUN*, *the RETIRED judge* or *shares OWNED by*."""
    word, following, *_ = *words[number : number + 2], ""
    word, previous = (word, words[number - 1].lower()) if number else (word.lower(), "")
    is_governed = previous in WORDS.determiners or previous in WORDS.before_nonfinite
    if is_governed or not word.islower() or (word.endswith("ed") and following == "by"):
        return False
    return vocabulary.is_finite_verb(word) or _has_place_of_verb(previous, word, following)


def _has_place_of_verb(previous: str, word: str, following: str) -> bool:
    """*they SHOP*, *Anna LOCKS the door*"""
    if word in WORDS.never_verbs or word in WORDS.never_last or word in WORDS.never_in_subject:
        return False
    is_placed = previous in WORDS.subject_pronouns or following in WORDS.object_openers
    return is_placed and word.isalpha() and not word.endswith(("ing", "ly"))
