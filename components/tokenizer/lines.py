"""Which line breaks the writer meant, as against those that wrapping made."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence

from paxflow.components.english.wordlists import WordLists

Span = tuple[int, int]

WORDS = WordLists(__package__)

_LINE = re.compile("[^\\s][^\n\r\x0b\x0c\x85\u2028\u2029]*")
_LINE_BREAK = re.compile("[\n\r\x0b\x0c\x85\u2028\u2029]")
_BLANK_LINE = re.compile("(?>\r\n|[\n\r\x85])[^\n\r]*[\n\r\x85]|\u2029")
# A glued star may also open *emphasis*, and a glued dash a suffix such as -ing.
BULLET = re.compile(r"[•‣◦▪·●■►➢\uf0b7]|[-*](?=[ \t])|[-–](?=[A-Z])|\*(?=[A-Z][^*\r\n]*+(?!\*))")
NUMBER = re.compile(
    r"(?:\(?\d{1,2}[.)]|\(?(?:[a-z]|[ivx]{2,4})\))(?=[ \t]|[A-Za-z]{2}|[A-Z] )"
    r"|[a-h]\.(?= ?[A-Z][a-z])"
)
_GLUED_DASH = re.compile(r"-(?=[a-z])")
_FIELD_LABEL = re.compile(r"[A-Z][\w/ ]{0,30}:\s")
_PROSE = re.compile(r"[.!?](?:\s|$)")
_UNFINISHED = tuple(",;-–—/&(")
_LONGEST_WRAPPED_LINE = 160
_NARROWEST_WRAP = 30
_LONGEST_NOTE = 40
_NEARBY = 3


def line_starts(text: str, tokens: Sequence[Span]) -> Iterator[int]:
    """The numbers of the tokens that begin a line, the first token apart."""
    latest = 0
    for found in _LINE_BREAK.finditer(text, tokens[0][1], tokens[-1][0]) if tokens else ():
        number = bisect_left(tokens, (found.end(),))
        if number > latest and tokens[number - 1][1] <= found.start():  # not inside a token
            yield (latest := number)


def hard_line_starts(text: str, tokens: Sequence[Span], words: Sequence[str]) -> Iterator[int]:
    """Of those, the ones that begin a paragraph, a list item, a field, or follow a heading."""
    if not (starts := list(line_starts(text, tokens))):
        return
    lines = list(_LINE.finditer(text, tokens[0][0], tokens[-1][1]))
    begins = [line.start() for line in lines]
    for number in starts:
        end, begin = tokens[number - 1][1], tokens[number][0]
        place = bisect_right(begins, end - 1) - 1
        nearby = [line[0].rstrip() for line in lines[max(place - _NEARBY, 0) : place + _NEARBY + 2]]
        gap = text[end:begin]
        if _BLANK_LINE.search(gap) and "\f" not in gap:  # a page may end in mid-sentence
            yield number
        elif not _is_unfinished(words[number - 1]):
            following = text[begin : begin + _LONGEST_WRAPPED_LINE]
            if _begins_anew(following, lines[place][0].rstrip(), nearby):
                yield number


def _is_unfinished(last_word: str) -> bool:
    is_listed = last_word in WORDS.never_last or last_word in WORDS.titles
    return is_listed or last_word.endswith(_UNFINISHED)


def _begins_anew(following: str, line: str, nearby: Sequence[str]) -> bool:
    if BULLET.match(following):
        return True
    for opening in (NUMBER, _GLUED_DASH, _FIELD_LABEL):
        # Wrapping may bring *21. The* to the start of one line, but seldom of two.
        if found := opening.match(following):
            is_listed = line.endswith(":") or sum(bool(opening.match(n)) for n in nearby) > 1
            return is_listed or found[0].isupper() or _is_unwrapped(line, following, nearby)
    may_begin = not following[0].islower() or _is_jotted(line, following, nearby)
    return may_begin and _is_unwrapped(line, following, nearby)


def _is_jotted(line: str, following: str, nearby: Sequence[str]) -> bool:
    """*no rash / sore throat*: short lines of notes, with neither capitals nor stops."""
    goes_on = following.split(maxsplit=1)[0] in WORDS.never_last
    is_prose = any(len(each) > _LONGEST_NOTE or _PROSE.search(each) for each in nearby)
    return line[0].islower() and not (goes_on or is_prose)


def _is_unwrapped(line: str, following: str, nearby: Sequence[str]) -> bool:
    """A heading stops with room left for the next word; a paragraph is too long for any page."""
    width = max(map(len, nearby))
    if not _NARROWEST_WRAP <= width <= _LONGEST_WRAPPED_LINE:
        return True
    next_word = following.split(maxsplit=1)[0]
    return len(line) + 1 + len(next_word) < 0.75 * width
