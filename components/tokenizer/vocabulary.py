"""What can be told of a word before it is tagged."""

from bisect import bisect_left
from functools import cache

from paxflow.components.english.wordlists import WordLists


def is_known(word: str) -> bool:
    return is_common(word) or is_name_part(word)


def is_common(word: str) -> bool:
    """*Sales* and *oranges* are. Only the start of a sentence gives them a capital."""
    return word.lower() in _lists().common_words


def is_name_part(word: str) -> bool:
    """*the U.S. ARMY*"""
    return word.lower() in _lists().name_parts


def is_finite_verb(word: str) -> bool:
    """A guess: *has*, *contain* and *doubled*, but not *shop* or *need*."""
    is_past = word.endswith("ed") and not word.endswith("eed") and len(word) > 3
    return is_past or word in _lists().finite_verbs


def begins_a_word(letters: str) -> bool:
    """*maint* does."""
    words, letters = _in_order(), letters.lower()
    place = bisect_left(words, letters)
    return place < len(words) and words[place].startswith(letters)


@cache
def _lists() -> WordLists:
    return WordLists(__package__, "vocabulary.toml")


@cache
def _in_order() -> list[str]:
    return sorted(_lists().common_words | _lists().name_parts)
