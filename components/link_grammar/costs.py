"""What a linkage costs beyond the dictionary's own figure, which knows nothing of frequency.

`scripts/train_link_costs.py` fits the costs in `costs.json`.
"""

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path

from paxflow.components.link_grammar.library import WALL, Link
from paxflow.components.link_grammar.spelling import Word
from paxflow.components.link_grammar.tree import relation

COSTS_FILE = Path(__file__).with_name("costs.json")
DICTIONARY = "dictionary"
"""The name of the weight of the dictionary's own cost."""

# A link, or a token with all its links.
Part = Link | tuple[int, tuple[Link, ...]]

_WALL = Word("", "wall")
_CONTENT_TAGS = ("NN", "JJ", "CD", "AD", "FW")
_FINITE_TAGS = ("VBD", "VBP", "VBZ", "MD")


@cache
def shipped_costs() -> Mapping[str, float]:
    return dict(json.loads(COSTS_FILE.read_text(encoding="utf-8"))["costs"])


def parts(links: Sequence[Link], tokens: Sequence[int]) -> list[Part]:
    """The linkages of a sentence share most of their parts, so each is weighed only once."""
    own: dict[int, list[Link]] = {token: [] for token in (WALL, *tokens)}
    for link in links:
        own[link.left].append(link)
        own[link.right].append(link)
    return [*links, *((token, tuple(each)) for token, each in own.items())]


def features(part: Part, words: Sequence[Word]) -> Iterator[str]:
    return _of_link(part, words) if isinstance(part, Link) else _of_token(*part, words)


def _of_link(link: Link, words: Sequence[Word]) -> Iterator[str]:
    kind = relation(link.label)
    left, right = _word(link.left, words), words[link.right]
    between = words[link.left + 1 : link.right]
    commas = sum(word.text == "," for word in between)
    verbs = sum(word.tag in _FINITE_TAGS for word in between)
    yield kind
    yield f"{kind} tags {left.tag[:3]} {right.tag[:3]}"
    yield f"{kind} left {_class(left)}"
    yield f"{kind} right {_class(right)}"
    yield f"{kind} pair {_class(left)} {_class(right)}"
    yield f"{kind} left-tag {left.tag}"
    yield f"{kind} right-tag {right.tag}"
    yield f"{kind} length {min(len(between).bit_length(), 4)}"
    yield f"{kind} commas {min(commas, 2)}"
    yield f"{kind} verbs {min(verbs, 2)}"
    yield f"{kind} before {_word(link.right - 1, words).tag}"
    yield f"{kind} after {words[link.left + 1].tag}"


def _of_token(token: int, links: Sequence[Link], words: Sequence[Word]) -> Iterator[str]:
    word = _word(token, words)
    sides = sorted({relation(link.label) + "+-"[link.right == token] for link in links})
    yield f"{word.tag} has {' '.join(sides)}"
    yield f"{_class(word)} takes {' '.join(sides)}"
    ends = (link.left + link.right - token for link in links if link.label[1:2] == "J")
    if len(conjuncts := [_word(end, words) for end in sorted(ends)]) > 1:
        first, last = conjuncts[0], conjuncts[-1]
        yield f"{word.tag} joins {first.tag} {last.tag}"
        yield f"{word.tag} joins {'like' if first.tag == last.tag else 'unlike'}"


def _word(token: int, words: Sequence[Word]) -> Word:
    return _WALL if token == WALL else words[token]


def _class(word: Word) -> str:
    """Nouns and adjectives go by their tags, so that no subject matter is learned."""
    return word.tag if word is _WALL or word.tag.startswith(_CONTENT_TAGS) else word.lower
