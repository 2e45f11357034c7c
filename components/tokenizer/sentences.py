"""Where sentences begin, given the tokens."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import compress, count, pairwise

from paxflow.components.tokenizer.abbreviations import LETTER, ends_sentence, is_abbreviation
from paxflow.components.tokenizer.asides import Aside
from paxflow.components.tokenizer.clauses import is_between_clauses, is_clause
from paxflow.components.tokenizer.lines import WORDS, Span, hard_line_starts

_STOP = re.compile(r"[.!?…。！？]+")
_CLOSER = re.compile(r"""[)\]}"'”’»]+""")
_OPENER = re.compile(r"""[(\["'“‘«`]+""")
_ITEM_NUMBER = re.compile(r"\d{1,2}(?:\.\d{1,2})*|[IVX]{1,4}")
_FOOTNOTE_END = re.compile(r"[.!?][\"'”’)]?(?:\[[^][]{1,30}\])+$")
_LAST_MARKS = frozenset(""".!?…。！？)]}"'”’»""")
_WORDS_BEFORE, _WORDS_AFTER = 60, 8
_LONGEST_GREETING = 4


class SentenceSplitter:
    """Groups the tokens of one stretch of text into sentences."""

    def __init__(self, text: str, tokens: Sequence[Span], asides: Sequence[Aside] = ()) -> None:
        self._text, self._tokens = text, tokens
        self._words = [text[begin:end] for begin, end in tokens]
        self._asides = {
            number: aside
            for aside in asides
            for number in range(*(bisect_left(tokens, (at,)) for at in (aside.begin, aside.end)))
        }
        self._start = 0
        self._abbreviations: list[int] = []  # the words that the next token's stop belongs to

    def sentences(self, line_starts: Sequence[int] | None, mend: bool) -> Iterator[list[Span]]:
        """Each sentence's tokens. `line_starts`, if given, are the only places to split at.

        With `mend`, a stop joins the abbreviation that it turns out to be part of, and leaves the
        single letter that ends a sentence.
        """
        found = list(self._starts())
        bounds = [0, *(found if line_starts is None else line_starts), len(self._tokens)]
        for start, stop in pairwise(bounds):
            yield self._mended(start, stop) if mend else list(self._tokens[start:stop])

    def _mended(self, start: int, stop: int) -> list[Span]:
        tokens = list(self._tokens[start:stop])
        if len(tokens) > 1 and LETTER.fullmatch(self._words[stop - 1]):
            begin, end = tokens.pop()
            tokens += (begin, end - 1), (end - 1, end)
        first, last = (bisect_left(self._abbreviations, each) for each in (start, stop - 1))
        for number in reversed(self._abbreviations[first:last]):
            place = number - start
            tokens[place : place + 2] = [(tokens[place][0], tokens[place + 1][1])]
        return tokens

    def _starts(self) -> Iterator[int]:
        """The numbers of the tokens that begin a sentence, the first token apart."""
        words = self._words
        hard_breaks = set(hard_line_starts(self._text, self._tokens, words))
        marks = {n for n, word in enumerate(words, 1) if word[-1] in _LAST_MARKS}
        marks.update(compress(count(), map(WORDS.unmistakable_openers.__contains__, words)))
        marks.update(number + 1 for number in self._asides)
        for number in sorted((hard_breaks | marks) - {0, len(words)}):
            if number in hard_breaks or self._follows_end(number):
                self._start = number - 2 if self._is_item_in_line(number - 2) else number
                yield self._start

    def _is_item_in_line(self, number: int) -> bool:
        """*Plan: 1. Rest 2. Drink water*: the number goes with what follows it."""
        words = self._words
        if number <= self._start or words[number + 1] != "." or not words[number].isdecimal():
            return False
        if words[number - 1] == ":":
            return (
                words[number] == "1" and words[number - 2].isalpha() and self._has_item(number, 2)
            )
        first = words[self._start]
        is_next = len(first) < 3 and first.isdecimal() and words[number] == str(int(first) + 1)
        is_in_line = words[self._start - 1] != "." or self._is_glued(number + 2)
        return is_next and is_in_line and self._is_on_one_line(max(self._start - 1, 0), number + 2)

    def _has_item(self, start: int, item: int) -> bool:
        return (str(item), ".") in pairwise(self._words[start : start + _WORDS_BEFORE])

    def _is_on_one_line(self, first: int, last: int) -> bool:
        return len(self._text[self._tokens[first][0] : self._tokens[last][0]].splitlines()) == 1

    def _follows_end(self, number: int) -> bool:
        words = self._words
        if _STOP.fullmatch(words[number]) or self._closes(number):
            return False
        last = number - 1
        while last > self._start and self._closes(last):
            last -= 1
        is_opened = _OPENER.fullmatch(words[number]) and number + 1 < len(words)
        following = number + bool(is_opened)
        if _STOP.fullmatch(words[last]):
            return self._stop_ends_sentence(last, number, following)
        if words[last].endswith("."):
            return ends_sentence(self._before(last), words[last], self._after(following))
        return words[following][0].isupper() and (
            self._mark_ends_sentence(number) or self._lacks_stop(number)
        )

    def _stop_ends_sentence(self, stop: int, number: int, following: int) -> bool:
        words, word = self._words, self._words[following]
        if stop == self._start + 1 and _ITEM_NUMBER.fullmatch(words[self._start]):
            return False
        is_plain = words[stop] == "." and stop == number - 1
        if words[stop] == "." and self._is_abbreviation(stop - 1, following):
            self._abbreviations.append(stop - 1)
            return False
        if self._is_glued(number):
            return _may_open_glued(words[stop - 1], word, is_plain)
        if word[0].islower():  # it goes on after *...*, *"Why?"* and *Yahoo!*
            is_bare = stop == number - 1 and words[stop][-1] in "?!"
            return is_plain or (is_bare and _may_follow_exclamation(words[stop - 1], word))
        return not word.startswith((",", ";", ":"))

    def _is_abbreviation(self, number: int, following: int) -> bool:
        if number < self._start or number in self._asides or not self._is_glued(number + 1):
            return False
        return is_abbreviation(self._before(number), self._words[number], self._after(following))

    def _mark_ends_sentence(self, number: int) -> bool:
        """*We won 🎉 The final is on Monday.*"""
        if aside := self._asides.get(number - 1):
            before, after = self._before(number), self._after(number)
            if aside.kind != "symbol" or len(before) < 2 or self._leads(aside):
                return False
            return after[0].lower() in WORDS.sentence_openers or (
                not self._is_glued(number - 1) and is_between_clauses(before, after)
            )
        end = self._tokens[number - 1][1]
        is_bracket = self._text[end - 1] == "]"
        return is_bracket and bool(_FOOTNOTE_END.search(self._text, max(end - 80, 0), end))

    def _lacks_stop(self, number: int) -> bool:
        """*The file is attached Please sign it*, *Dear Anna, We agree.*"""
        before, (word, *after) = self._before(number), self._after(number)
        if word not in WORDS.unmistakable_openers or not (before and after and after[0].islower()):
            return False
        if before[-1] == ",":
            return len(before) <= _LONGEST_GREETING and all(w.istitle() for w in before[:-1])
        is_closed = before[-1][-1] in ")>" or before[-1] in ("AM", "PM")
        is_word = before[-1][-1].isalnum() and before[-1] not in WORDS.never_last
        return (is_closed and len(before) > 3) or (is_word and is_clause(before))

    def _closes(self, number: int) -> bool:
        """An aside, or a closing bracket or quote. A straight quote closes if it leans left."""
        word = self._words[number]
        if aside := self._asides.get(number):
            return self._tokens[number][0] > aside.begin or not self._leads(aside)
        return self._is_glued(number) if word in ('"', "'") else bool(_CLOSER.fullmatch(word))

    def _leads(self, aside: Aside) -> bool:
        """*IN [3], they report* and *★Anna*: such an aside goes with the words after it."""
        before, after = self._text[aside.begin - 1], self._text[aside.end : aside.end + 1]
        return self._text[aside.begin].isupper() or (before.isspace() and after.isalpha())

    def _is_glued(self, number: int) -> bool:
        return self._tokens[number - 1][1] == self._tokens[number][0]

    def _before(self, number: int) -> list[str]:
        return self._without_asides(max(self._start, number - _WORDS_BEFORE), number)

    def _after(self, number: int) -> list[str]:
        return [self._words[number], *self._without_asides(number + 1, number + _WORDS_AFTER)]

    def _without_asides(self, start: int, stop: int) -> list[str]:
        words = self._words[start:stop]
        if not self._asides:
            return words
        return [word for number, word in enumerate(words, start) if number not in self._asides]


def _may_follow_exclamation(previous: str, word: str) -> bool:
    """*is it far? we walked*. But *Yahoo! bought it* and *Why? asked Anna*."""
    is_reported = word in WORDS.reporting_verbs or word.endswith("ed")
    return word in WORDS.pronouns_and_articles or not (previous.istitle() or is_reported)


def _may_open_glued(previous: str, word: str, after_plain_stop: bool) -> bool:
    """*in 2019.The owner*, *by 4%.NASA*, *it closed.they left*. But *notes.TXT*."""
    if word.islower() and word.isascii():
        return after_plain_stop and word in WORDS.pronouns_and_articles
    return word.istitle() or not word.isascii() or (word.isupper() and not previous.isalpha())
