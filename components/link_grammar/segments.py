"""Splitting a sentence into segments for Link Grammar, and mapping its words back to tokens."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from paxflow.components.link_grammar.library import WALL, Link
from paxflow.components.link_grammar.spelling import CALENDAR, SILENT_TAGS, Word, spell, stand_in

_CLOSERS = {"(": ")", "[": "]"}
_BREAKS = (";", ":")
_AWAITING_OBJECT = ("VB", "IN", "TO")  # *They INCLUDE: pumps and valves*
_SILENT = ("", *_BREAKS, '"', "`", ".", "!", "(", ")", "[", "]")
_NOT = ("n't", "nt")
_VOWELS = tuple("aeiou")


def split_sentence(words: Sequence[Word]) -> list[list[int]]:
    """The numbers of the tokens that are parsed together. Brackets and colons separate them."""
    found: list[list[int]] = [[]]
    open_ = [("", found[0])]
    for number, word in enumerate(words):
        if (closer := _CLOSERS.get(word.text)) and any(w.text == closer for w in words[number:]):
            found.append([])
            open_.append((closer, found[-1]))
        closer, numbers = open_[-1]
        numbers.append(number)
        if closer and word.text == closer:
            open_.pop()
        elif word.text in _BREAKS and not words[number - 1].tag.startswith(_AWAITING_OBJECT):
            found.append([])
            open_[-1] = closer, found[-1]
    return [each for each in found if any(_is_word(words[number]) for number in each)]


class Segment:
    """One segment of a sentence. A name, a contraction or a hyphenated word is one word in it."""

    def __init__(self, words: Sequence[Word], numbers: Sequence[int]) -> None:
        self.words, self.numbers = words, numbers
        self._groups = list(self._grouped())
        self.heads = list(map(self._head, self._groups))
        spelled = _with_fitting_articles(list(map(self._spell, self._groups)))
        self.text = " ".join(spelled)
        self._ends = list(accumulate(len(word) + 1 for word in spelled))

    def on_tokens(self, links: Sequence[Link]) -> list[Link]:
        """Without those inside one token, and those to the wall after the segment."""
        moved = (
            Link(self._token_at(left), self._token_at(right), label)
            for left, right, label in links
            if right < len(self.text)
        )
        return [link for link in moved if link.left < link.right]

    def inner_links(self) -> Iterator[Link]:
        """Inside what the parser took for one word, with the labels that it would have used."""
        for group, head in zip(self._groups, self.heads, strict=True):
            for number in group:
                word = self.words[number]
                if number > head:
                    yield Link(head, number, "N")
                elif word.text == "-":
                    yield Link(number, head, "Xd")
                elif number < head:
                    yield Link(number, head, "G" if _is_name(self.words[head]) else "AN")

    def unlinked(self, links: Sequence[Link]) -> list[int]:
        linked = {end for link in links for end in (link.left, link.right)}
        pairs = zip(self._groups, self.heads, strict=True)
        return [number for group, head in pairs if head not in linked for number in group]

    def _token_at(self, offset: int) -> int:
        return WALL if offset == WALL else self.heads[bisect_right(self._ends, offset)]

    def _grouped(self) -> Iterator[list[int]]:
        parsed = [number for number in self.numbers if _is_parsed(self.words[number])]
        for end in (0, -1):
            while spell(self.words[parsed[end]], "") == ",":
                parsed.pop(end)
        group = parsed[:1]
        for before, number in pairwise(parsed):
            if before + 1 == number and self._are_joined(before, number):
                group.append(number)
            else:
                yield group
                group = [number]
        yield group

    def _are_joined(self, before: int, number: int) -> bool:
        first, second = self.words[before], self.words[number]
        is_hyphenated = self._is_hyphen(before) or self._is_hyphen(number)
        return is_hyphenated or second.lower in _NOT or (_is_name(first) and _is_name(second))

    def _is_hyphen(self, number: int) -> bool:
        """*five - day*, and also *Ogilvy & Mather*."""
        if self.words[number].text not in ("-", "&") or not 0 < number < len(self.words) - 1:
            return False
        before, hyphen, after = self.words[number - 1 : number + 2]
        if hyphen.text == "&":
            return _is_name(before) and _is_name(after)
        is_solid = hyphen.tag == "HYPH" or (hyphen.is_attached and after.is_attached)
        return is_solid and _is_word(before) and _is_word(after)

    def _head(self, group: Sequence[int]) -> int:
        """*DOES n't*, *five - DAY*, *Barack OBAMA*."""
        return next((n for n in reversed(group) if self.words[n].lower not in _NOT), group[0])

    def _spell(self, group: Sequence[int]) -> str:
        members = [self.words[number] for number in group]
        last, (following, *_) = members[-1], [*self.words[group[-1] + 1 :][:1], Word("", "")]
        if last.lower in _NOT:
            return "".join(word.lower for word in members[:-1]) + "n't"
        if not last.tag and len(members) > 1:
            return "".join(word.text for word in members)
        if len(members) > 1 and not _is_name(last):
            is_head = last.tag[:2] in ("NN", "VB", "CD") and following.tag[:2] not in ("NN", "JJ")
            return stand_in(last.tag if is_head else "JJ")
        return spell(last, following.lower)


def _is_parsed(word: Word) -> bool:
    is_quote = word.text == "'" and word.tag != "POS"
    return not (is_quote or word.text in _SILENT or word.tag in SILENT_TAGS)


def _is_word(word: Word) -> bool:
    return _is_parsed(word) and any(map(str.isalnum, word.text))


def _is_name(word: Word) -> bool:
    return word.tag.startswith("NNP") and word.lower not in CALENDAR


def _with_fitting_articles(spelled: list[str]) -> list[str]:
    """The dictionary insists on *a* or *an*, and a stand-in may begin with another sound."""
    for number, (word, following) in enumerate(pairwise(spelled)):
        if word in ("a", "an") and following[0] not in "hu" and not following.startswith("eu"):
            spelled[number] = "an" if following.startswith(_VOWELS) else "a"
    return spelled
