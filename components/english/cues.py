"""Finding the words that negate, by the lists in a cue file."""

import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cache, lru_cache
from itertools import compress
from operator import attrgetter
from pathlib import Path

from paxflow.components.english.graph import Node, word_of
from paxflow.components.english.spelling import plain
from paxflow.components.english.wordlists import entries
from paxflow.pipeline.errors import ConfigError, DocumentError, choices
from paxflow.pipeline.formats.decoding import decode

DEFAULT_CUES = Path(__file__).with_name("cues.toml")


class Kind(StrEnum):
    """The lists of a cue file that hold words and phrases, by their keys."""

    FALSE = "false_cues"
    CANCELLING = "double_negatives"
    GRAMMATICAL = "grammatical"
    LEXICAL = "lexical"
    TRAILING = "trailing"
    AFFIXAL = "affixal"


_OTHER_LISTS = ("prefixes", "suffixes", "false_affixes", "terminators")
_LEMMA = attrgetter("lemma")


@dataclass(frozen=True)
class Cue:
    kind: Kind
    nodes: tuple[Node, ...]
    affix: tuple[int, int] | None = None
    """Where the affix lies within the word."""


class CueLexicon:
    def __init__(self, lists: dict[str, frozenset[str]]) -> None:
        self.terminators = lists["terminators"]
        self._lists = lists
        self._phrases: dict[str, list[tuple[list[str], Kind]]] = {}
        phrases = [(p.split(), kind) for kind in Kind for p in sorted(lists[kind])]
        for words, kind in sorted(phrases, key=lambda phrase: -len(phrase[0])):
            self._phrases.setdefault(words[0], []).append((words, kind))
        self._could_begin_cue = lru_cache(maxsize=15_000)(self._is_opener)

    def find(self, sentence: Sequence[Node]) -> Iterator[Cue]:
        """The cues from left to right. The longest phrase wins, even if it is a false cue."""
        reached = 0
        could_begin = map(self._could_begin_cue, map(word_of, sentence), map(_LEMMA, sentence))
        for node in compress(sentence, could_begin):
            if node.index >= reached and (cue := self._phrase_at(node) or self._affixed(node)):
                reached = cue.nodes[-1].index + 1
                if cue.kind is not Kind.FALSE and not _looks_forward(cue):
                    yield cue

    def _is_opener(self, word: str, lemma: str) -> bool:
        is_listed = word in self._phrases or lemma.lower() in self._phrases
        return is_listed or word.startswith(("un", "non")) or "less" in word

    def _phrase_at(self, node: Node) -> Cue | None:
        candidates = self._phrases.get(node.word, [])
        if (lemma := node.lemma.lower()) != node.word and lemma in self._phrases:
            candidates = sorted(candidates + self._phrases[lemma], key=lambda c: -len(c[0]))
        following = node.neighbour(1)
        for words, kind in candidates:
            if len(words) > 1 and not (following and _is(following, words[1])):
                continue
            nodes = node.sentence[node.index : node.index + len(words)]
            if len(nodes) == len(words) and all(map(_is, nodes, words)):
                affix = self._affix(node.word) if kind is Kind.AFFIXAL else None
                own = (n for n, word in zip(nodes, words, strict=True) if word[0] != "(")
                return Cue(kind, tuple(own) or (node,), affix)
        return None

    def _affixed(self, node: Node) -> Cue | None:
        """*un-* and *-less* are productive, so they count wherever they are not excepted."""
        word = node.word
        if word == "non" and node.word_at(1) == "-" and (stem := node.neighbour(2)):
            return Cue(Kind.AFFIXAL, (node, node.sentence[node.index + 1], stem), (0, 3))
        is_quality = node.tag.startswith(("JJ", "RB", "VBN", "VBG")) or word.endswith("ness")
        has_suffix = "less" in word and word.endswith(("less", "lessly", "lessness"))
        has_prefix = word.startswith("non-") or (is_quality and word.startswith(("un", "non")))
        if not (has_suffix or has_prefix):
            return None
        if any(word.startswith(false) for false in self._lists["false_affixes"]):
            return None
        affix = self._affix(word)
        return Cue(Kind.AFFIXAL, (node,), affix) if affix else None

    def _affix(self, word: str) -> tuple[int, int] | None:
        for suffix in self._lists["suffixes"]:
            if (start := word.rfind(suffix)) > 2:
                return start, start + len(suffix)
        lengths = (len(p) for p in self._lists["prefixes"] if word.startswith(p) and word != p)
        return (0, length) if (length := max(lengths, default=0)) else None


def _looks_forward(cue: Cue) -> bool:
    """*got NEGATIVE reviews* and *RESOLVED the dispute* deny nothing that came before."""
    before, after = cue.nodes[0].neighbour(-1), cue.nodes[-1].neighbour(1)
    if cue.kind is not Kind.TRAILING or not after:
        return False
    return after.tag in ("DT", "PRP$") or (after.is_noun and not (before and before.is_noun))


def _is(node: Node, word: str) -> bool:
    return word.strip("()") in (node.word, node.lemma.lower(), "*")


@cache
def default_lexicon() -> CueLexicon:
    return read_lexicon(DEFAULT_CUES)


def read_lexicon(path: Path) -> CueLexicon:
    try:
        table = tomllib.loads(decode(path.read_bytes(), str(path)))
    except OSError as error:
        raise ConfigError(f"the cue file {path}: {error.strerror}. Check the path.") from None
    except (tomllib.TOMLDecodeError, DocumentError) as error:
        raise ConfigError(
            f"the cue file {path} is not valid TOML: {error}. Start from a copy of {DEFAULT_CUES}."
        ) from None
    keys = (*Kind, *_OTHER_LISTS)
    for key, value in table.items():
        if key not in keys:
            raise ConfigError(f"the cue file {path} has no list '{key}'. {choices(key, keys)}")
        if not all(
            isinstance(item, str) for item in (value if isinstance(value, list) else [value])
        ):
            raise ConfigError(f"in the cue file {path}, '{key}' must be a text or a list of texts.")
    lists = {key: _entries(table.get(key, "")) for key in keys}
    if not any(lists.values()):
        raise ConfigError(
            f"the cue file {path} lists no cues. Start from a copy of {DEFAULT_CUES}."
        )
    return CueLexicon(lists)


def _entries(value: str | list[str]) -> frozenset[str]:
    if isinstance(value, list):
        value = " ".join("_".join(item.split()) for item in value)
    # Tokens are compared in their plain spelling, and a list is often typed with commas.
    words = (plain(word).lower().rstrip(",") or word for word in value.split())
    return entries(" ".join(word for word in words if word.strip("_")))
