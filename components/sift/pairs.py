"""What a tree says about two mentions. Changed features need a new version of the model format."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from paxflow.components.sift.semantics import mention_at
from paxflow.components.sift.trees import Mention, Parsed
from paxflow.components.sift.words import spelling

_STEM = 6  # letters
_DENIAL = r"\b(?:not|n't|never|no longer)\b(?! only| just)"
_DENIED_VERB = re.compile(f"{_DENIAL} <verb>|<verb> {_DENIAL}")


class _Path(NamedTuple):
    """From one head word to another, by the places of the words. Both ends are included."""

    up: list[int]
    top: int
    down: list[int]


class PairView:
    """The words, with a name's kind in place of its words, and how they depend on each other.

    Of a pair, `a` is the mention that begins first.
    """

    def __init__(self, parsed: Parsed) -> None:
        self.heads: dict[Mention, int] = {}
        self._governors: dict[int, int] = {}
        for node in parsed.tree.nodes():
            modifiers = (child for n, child in enumerate(node.children) if n != node.head)
            self._governors |= {child.head_word: node.head_word for child in modifiers}
            if mention := mention_at(node):
                self.heads[mention] = node.head_word
        self._spellings, self._tags = list(map(spelling, parsed.words)), parsed.tags
        self._words = list(self._spellings)
        for start, stop, kind in self.heads:
            if not kind.is_descriptor:
                self._words[start:stop] = [f"<{kind}>", *[""] * (stop - start - 1)]

    def is_negated(self, a: Mention, b: Mention) -> bool:
        """*does NOT work for*: training text has too few of these to learn them from."""
        up, top, down = self._path(a, b)
        for place in (*up, top, *down):
            before, after = self._spellings[:place][-2:], self._spellings[place + 1 : place + 3]
            is_verb = self._tags[place].startswith(("VB", "MD"))
            if is_verb and _DENIED_VERB.search(" ".join([*before, "<verb>", *after])):
                return True
        return False

    def features(self, a: Mention, b: Mention) -> list[str]:
        """The most telling come first. Each is joined to the kinds of the mentions."""
        between = self._between(a, b)
        features = [
            "",
            *self._of_gap(a, b, between),
            *self._of_surroundings(a, b, between),
            *self._of_path(a, b),
            *(f"word {word[:_STEM]}" for word in between[:20]),
            *(f"words {first} {second}" for first, second in pairwise(between[:8])),
            *(f"near {word[:_STEM]}" for word in self._words if len(word) > 3),
        ]
        is_nested = b.stop <= a.stop
        return [f"{a.kind} {b.kind} {is_nested} {feature}" for feature in features]

    def _of_gap(self, a: Mention, b: Mention, between: list[str]) -> Iterator[str]:
        names = [word for word in between if word.startswith("<")]
        marks = [word for word in between if not word.isalpha()]
        yield f"gap {len(between).bit_length()}"
        yield f"between {between[:7]}"
        yield f"names {names[:3]}"
        yield f"marks {marks[:5]}"
        yield f"count {min(len(names), 4)}"
        yield f"alike {f'<{a.kind}>' in names} {f'<{b.kind}>' in names}"
        yield f"first {between[:1]}"
        yield f"firsts {between[:2]}"
        yield f"last {between[-1:]}"
        yield f"lasts {between[-2:]}"
        yield f"ends {between[:1] + between[-1:]}"

    def _of_surroundings(self, a: Mention, b: Mention, between: list[str]) -> Iterator[str]:
        before = ["", "", *filter(None, self._words[: a.start])][-2:]
        after = [*filter(None, self._words[b.stop :]), "", ""][:2]
        rivals = [sum(each.kind == own.kind for each in self.heads) for own in (a, b)]
        yield f"before {before[1]}"
        yield f"before {before}"
        yield f"after {after[0]}"
        yield f"after {after}"
        yield f"around {before[1]} {between[:3]}"
        yield f"onward {between[-3:]} {after[0]}"
        yield f"rivals {rivals}"
        yield f"all {min(len(self.heads), 7)}"

    def _of_path(self, a: Mention, b: Mention) -> Iterator[str]:
        up, top, down = self._path(a, b)
        inner = [self._word_or_kind(place) for place in (*up[1:], top, *down[:-1])]
        yield f"steps {min(len(up), 4)} {min(len(down), 4)}"
        yield f"top {self._spellings[top]}"
        yield f"tags {[self._tags[n][:2] for n in up]} {[self._tags[n][:2] for n in down]}"
        yield f"path {len(up)} {inner}"
        yield f"path names {[word for word in inner if word.startswith('<')]}"
        yield from (f"on path {word[:_STEM]}" for word in inner[:10])
        for name, head in (("a", self.heads[a]), ("b", self.heads[b])):
            above = self._governors.get(head)
            yield f"{name} {self._spellings[head]}"
            yield f"above {name} {'' if above is None else self._word_or_kind(above)}"

    def _between(self, a: Mention, b: Mention) -> list[str]:
        """A descriptor may hold the other mention, so it counts from its head."""
        start = self.heads[a] + 1 if a.kind.is_descriptor else a.stop
        stop = self.heads[b] if b.kind.is_descriptor else b.start
        return list(filter(None, self._words[start:stop]))

    def _word_or_kind(self, place: int) -> str:
        return next(filter(None, self._words[place::-1]), "")

    def _path(self, a: Mention, b: Mention) -> _Path:
        up, down = [self.heads[a]], [self.heads[b]]
        for chain in (up, down):
            while chain[-1] in self._governors:
                chain.append(self._governors[chain[-1]])
        top = next(word for word in up if word in down)
        return _Path(up[: up.index(top)], top, down[: down.index(top)][::-1])
