"""A statement: the stretch of a note within which a cue works."""

from collections.abc import Callable, Iterable, Sequence, Set
from functools import cached_property, lru_cache

from paxflow.components.assertion.cues import Cue, Flag
from paxflow.components.assertion.patterns import words_of
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WordLists

WORDS = WordLists(__package__)

CueFinder = Callable[[Sequence[Node]], Iterable[Cue]]

_FINITE_TAGS = ("VBD", "VBP", "VBZ", "MD")


class Statement:
    """A sentence, a line, or one `label: value` of a form. Words are known by their places."""

    def __init__(self, nodes: list[Node], finder: CueFinder) -> None:
        self.nodes = nodes
        self.words = words_of(nodes)
        self._finder = finder

    def __len__(self) -> int:
        return len(self.nodes)

    def __getitem__(self, place: int) -> str:
        """The word in lower case, and nothing beyond either end."""
        return self.words[place] if 0 <= place < len(self.words) else ""

    @cached_property
    def cues(self) -> list[Cue]:
        found = (cue for cue in self._finder(self.nodes) if cue.flag is not Flag.IGNORE)
        return [cue for cue in found if not self._is_mere_dash(cue)]

    def words_without_hyphens(self) -> list[str]:
        """Without the hyphens of compounds, which are too common to be taken for cues."""
        if "-" not in self.words:
            return self.words
        return [w for n, w in enumerate(self.words) if w != "-" or not self._is_hyphen(n)]

    def cue_at(self, place: int) -> Cue | None:
        return self._cues_by_place.get(place)

    def flag_at(self, place: int) -> Flag | None:
        return cue.flag if (cue := self.cue_at(place)) else None

    @cached_property
    def is_parsed(self) -> bool:
        """Whether to trust the parse: the parser saw this alone, and found a full clause in it.

        Of a fragment, a line among others or a text in capitals, its parse is a guess.
        """
        first, last = self.nodes[0], self.nodes[-1]
        is_whole = first.sentence is last.sentence and not last.word_at(1).isalnum()
        if not is_whole or first.index > 1 or all(n.text == n.text.upper() for n in self.nodes):
            return False
        return any(
            node.is_finite and node.first(Rel.SUBJECT, Rel.EXPLETIVE) for node in self.nodes
        ) and not WORDS.clause_words.isdisjoint(self.words)

    def place_of(self, node: Node) -> int:
        """For a statement that `is_parsed`."""
        return node.index - self.nodes[0].index

    def is_word(self, place: int) -> bool:
        return self[place][:1].isalnum()

    def is_adverb(self, place: int) -> bool:
        word = self[place]
        return word in WORDS.adverbs or (word.endswith("ly") and not word.endswith(_NOUNS_IN_LY))

    def is_glued(self, place: int) -> bool:
        """Whether no space comes before this word."""
        nodes = self.nodes
        return 0 < place < len(nodes) and nodes[place - 1].token.end == nodes[place].token.begin

    def is_form_of(self, place: int, lemmas: Set[str]) -> bool:
        return not lemmas.isdisjoint(_stems(self[place]))

    def is_finite_verb(self, place: int) -> bool:
        """By a list, or by the parse. Parsers take *chills* and *rubs* in a list for verbs."""
        word, before = self[place], self[place - 1]
        if before in WORDS.determiners or before in ("no", "of", "to", "-"):
            return False
        if word in WORDS.finite_verbs:
            return True
        if not word or not self.is_parsed or self.nodes[place].tag not in _FINITE_TAGS:
            return False
        if before == "and":
            return word.endswith("ed") or self[place + 1] in WORDS.determiners
        return before not in WORDS.separators and bool(self.nodes[place].first(Rel.SUBJECT))

    @cached_property
    def _cues_by_place(self) -> dict[int, Cue]:
        return {place: cue for cue in self.cues for place in cue.places}

    def _is_mere_dash(self, cue: Cue) -> bool:
        """A dash is a minus only among other signs: *+cough, -fever*, *cough+, fever-*."""
        if self.words[cue.start : cue.stop] != ["-"]:
            return False
        place = cue.start
        if not self.is_word(place + 1):
            return "+" not in self.words or not self.is_word(place - 1)
        prefixes = [n for n, word in enumerate(self.words) if word == "-" and self._is_prefix(n)]
        is_listed = "+" in self.words or any(self[n - 1] == "," for n in prefixes)
        return not (is_listed and place in prefixes)

    def _is_hyphen(self, place: int) -> bool:
        is_between = self.is_word(place - 1) and self.is_word(place + 1)
        return is_between and self.is_glued(place) and self.is_glued(place + 1)

    def _is_prefix(self, place: int) -> bool:
        is_detached = not (self.is_glued(place) and self.is_word(place - 1))
        return is_detached and self.is_glued(place + 1) and self[place + 1].isalpha()


_NOUNS_IN_LY = ("megaly", "omaly", "phaly", "dactyly", "belly", "family", "supply")


@lru_cache(maxsize=10_000)
def _stems(word: str) -> frozenset[str]:
    """What the word may be a regular form of. Taggers get lemmas wrong in notes and capitals."""
    stems = {word}
    for suffix in ("s", "es", "ed", "ing"):
        if (stem := word.removesuffix(suffix)) != word and len(stem) > 1:
            stems |= {stem, f"{stem}e"} if suffix in ("ed", "ing") else {stem}
            stems |= {stem[:-1]} if stem[-1] == stem[-2] else set()
            stems |= {f"{stem[:-1]}y"} if stem[-1] == "i" else set()
    return frozenset(stems)
