"""The notation of a cue: `a|b`, `optional?`, `(must follow)`, `*`, `...` and `<class>`."""

import re
from collections.abc import Iterable
from functools import cached_property, lru_cache

from paxflow.components.english.graph import Node
from paxflow.components.english.spelling import plain
from paxflow.components.english.wordlists import read_data
from paxflow.pipeline.errors import choices

# Cues and tokens are both cut into these, so *r/o* is found however it was tokenized.
_PIECE = re.compile(r"[^\W\d]+|\d+|\S")
_CLASS = re.compile(r"<(\w+)>")
_LOOKAHEAD = re.compile(r"\((?=.*[\w*])([^()]+)\)$")
_DIGITS = "0"
_COMMON = {*"(),", "for", "from", "further", "more", "of", "one", "point", "time", "to", "we"}
_ANY_WORD = r"\w+ "
_GAP = r"(?P<gap>(?:(?!and |but )[\w'-]+ ){0,4}?)"
_CLASSES = {name: text.split() for name, text in read_data(__package__, "classes.toml").items()}
_NUMERALS = {"<digits>": r"\d+ (?:\. \d+ )?", "<year>": r"(?:19|20)\d\d "}


@lru_cache(maxsize=20_000)
def spaced(word: str) -> str:
    """The word's pieces, each with a space after it."""
    return "".join(f"{piece} " for piece in _PIECE.findall(word.replace("_", " "))) or "_ "


@lru_cache(maxsize=20_000)
def first_piece(word: str) -> str:
    return _DIGITS if word[:1].isdigit() else spaced(word).partition(" ")[0]


@lru_cache(maxsize=20_000)
def pieces_of(word: str) -> frozenset[str]:
    return frozenset(map(first_piece, spaced(word).split()))


def words_of(nodes: Iterable[Node]) -> list[str]:
    """In lower case, and without a bullet that the tokenizer left on one: *-no*."""
    words = [node.word for node in nodes]
    return [w[1:] if w[:1] in "-*•" and w[1:].isalpha() and w != "-ve" else w for w in words]


class Pattern:
    """A cue as the table writes it. It matches words that `spaced` has prepared."""

    def __init__(self, written: str) -> None:
        written = plain(written.replace("…", "...")).lower()
        following = _LOOKAHEAD.search(written)
        self._own = written[: following.start() if following else None].split()
        self._following = following[1].split() if following else []
        for name in _CLASS.findall(written):
            if name not in (known := [*_CLASSES, "digits", "year"]):
                raise ValueError(f"there is no word class <{name}>. {choices(name, known)}")
        if all(map(_is_optional, self._own)) or {"*", "..."} & {self._own[0], self._own[-1]}:
            raise ValueError(f"the cue '{written}' must begin and end with a word. Add one.")
        if written.count("...") > 1:
            raise ValueError(f"the cue '{written}' has two gaps. Write * for a single word.")

    @cached_property
    def openers(self) -> set[str]:
        """The pieces that a match can begin with."""
        required = next(n for n, element in enumerate(self._own) if not _is_optional(element))
        words = (word for element in self._own[: required + 1] for word in _alternatives(element))
        return {_DIGITS if word in _NUMERALS else first_piece(word) for word in words}

    @cached_property
    def anchors(self) -> set[str]:
        """A match has one of these pieces. They are the longest to be had, and so are rare."""
        required = (e for e in self._own if not _is_optional(e) and e not in ("*", "..."))
        options = ({max(_pieces(word), key=_rarity) for word in _alternatives(e)} for e in required)
        return max(options, key=lambda pieces: min(map(_rarity, pieces)))

    def match(self, text: str, offset: int) -> re.Match[str] | None:
        return self._regex.match(text, offset)

    @cached_property
    def _regex(self) -> re.Pattern[str]:
        own, following = ("(?:- )??".join(map(_regex, e)) for e in (self._own, self._following))
        return re.compile(f"(?P<cue>{own}){following}")


def _pieces(word: str) -> frozenset[str]:
    return pieces_of(_DIGITS if word in _NUMERALS else word)


def _rarity(piece: str) -> tuple[bool, int, str]:
    return piece not in _COMMON, len(piece), piece


def _is_optional(element: str) -> bool:
    return element.endswith("?") and len(element) > 1


def _alternatives(element: str) -> list[str]:
    words = []
    for word in filter(None, (element[:-1] if _is_optional(element) else element).split("|")):
        is_class = _CLASS.fullmatch(word) and word[1:-1] in _CLASSES
        words += _alternatives("|".join(_CLASSES[word[1:-1]])) if is_class else [word]
    return sorted(words, key=len, reverse=True) or [element]


def _regex(element: str) -> str:
    if element == "...":
        return _GAP
    special = {"*": _ANY_WORD, **_NUMERALS}
    options = (special.get(word) or re.escape(spaced(word)) for word in _alternatives(element))
    return f"(?:{'|'.join(options)}){'?' * _is_optional(element)}"
