"""Whether a word before a full stop is an abbreviation, and whether one ends its sentence.

`before` is the sentence up to the word, and `after` is the words that follow the stop.
"""

import re
from collections.abc import Sequence

from paxflow.components.tokenizer import vocabulary
from paxflow.components.tokenizer.clauses import begins_clause, is_between_clauses, is_clause
from paxflow.components.tokenizer.lines import WORDS

LETTER = re.compile(r"[A-Za-z]\.")
_NO_VOWEL = re.compile("[A-Za-z][b-df-hj-np-tv-xz]+")
_LONGEST = 7


def is_abbreviation(before: Sequence[str], word: str, after: Sequence[str]) -> bool:
    """Whether the stop belongs to the word, and the sentence goes on."""
    following = after[0]
    if len(word) > _LONGEST or not word.isalpha() or following in WORDS.pronouns_and_articles:
        return False
    if following[0].isdigit():
        return _labels_number(before, word)
    if following[0].islower() or following in (",", ";", ":", "&", "/"):
        return _is_shortened(word) or _ends_subject(before, following)
    return following[0].isupper() and not _opens(following) and _leads_to_name(before, word)


def _labels_number(before: Sequence[str], word: str) -> bool:
    """*Ward NO. 5 was closed.* But *She said NO. 5 others agreed.*"""
    is_answer = word.lower() == "no" and before and before[-1] in WORDS.reporting_verbs
    return word.lower() in WORDS.number_labels and not is_answer


def _is_shortened(word: str) -> bool:
    """*the MAINT. office*, *the MGR. agreed*. An acronym such as *ECG* takes no stop."""
    if not WORDS.shortened_words.isdisjoint((word, word.lower())):
        return True
    if word.isupper() or vocabulary.is_known(word) or word.lower() in WORDS.never_shortened:
        return False
    return bool(_NO_VOWEL.fullmatch(word)) or vocabulary.begins_a_word(word)


def _ends_subject(before: Sequence[str], following: str) -> bool:
    """*The DIR. signed the form.*"""
    return _is_noun_phrase(before) and vocabulary.is_finite_verb(following)


def _leads_to_name(before: Sequence[str], word: str) -> bool:
    """*INJ. CEFTRIAXONE*, *AMB. Okafor spoke*, *The GOVT. Printer closed.*"""
    if word[0].islower():
        return _is_noun_phrase(before) and _is_shortened(word)
    if word.lower() in WORDS.dosage_forms:
        return True
    if word.istitle() and _NO_VOWEL.fullmatch(word) and len(word) > 2:
        return _is_shortened(word)
    is_early = not any(map(str.isalpha, before)) or _is_noun_phrase(before)
    return is_early and _is_shortened(word)


def _is_noun_phrase(words: Sequence[str]) -> bool:
    """*The billing*: a determiner and a few words, none of them a verb."""
    begins = 0 < len(words) <= 4 and words[0].lower() in WORDS.determiners
    return begins and not any(map(vocabulary.is_finite_verb, words[1:]))


def ends_sentence(before: Sequence[str], abbreviation: str, after: Sequence[str]) -> bool:
    following = after[0]
    if abbreviation in WORDS.titles or abbreviation.lower() in WORDS.titles:
        return False
    if not following[0].isupper() or LETTER.fullmatch(following) or not before:
        return False
    if _opens(following):
        return True
    if LETTER.fullmatch(abbreviation):
        return _letter_ends_sentence(before, after)
    if abbreviation.islower() and (abbreviation == "etc." or vocabulary.is_common(following)):
        return True  # *at 9 a.m. Customers queue outside*
    is_saint = abbreviation == "St." and not (before[-1][0].isupper() or before[-1][0].isdigit())
    is_in_name = abbreviation.isupper() and vocabulary.is_name_part(following)
    return not (is_saint or is_in_name) and is_between_clauses(before, after)


def _opens(word: str) -> bool:
    """*He moved to the U.S. THE move paid off.* But *the U.S. IT sector*."""
    return word.istitle() and word.lower() in WORDS.sentence_openers


def _letter_ends_sentence(before: Sequence[str], after: Sequence[str]) -> bool:
    """*Carrots contain vitamin A. Oranges do not.* But *They met John A. Baker.*"""
    if before[-1].lower() in WORDS.letter_labels:
        return is_clause(before) or begins_clause(after)
    may_be_initial = not vocabulary.is_known(after[0]) and not before[-1].islower()
    return not may_be_initial and is_between_clauses(before, after)
