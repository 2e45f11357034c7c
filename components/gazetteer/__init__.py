"""The `gazetteer` component."""

import re
from collections.abc import Iterator, Mapping, Sequence

from cassis import Cas, TypeSystem
from pydantic import Field, PrivateAttr

from paxflow.components.english.spelling import plain
from paxflow.components.gazetteer.term_lists import TermList, read_term_list
from paxflow.pipeline.errors import ConfigError, Problem
from paxflow.pipeline.model.binding import Direction
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.parameters import Paths
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.tokens import aligned, form_of

# Terms and tokens are both cut into these, so a term is found however the text was tokenized.
_PIECE = re.compile(r"\w+|\S")
_CLITIC = re.compile(r"(?<=\w)(?=n't\b)")

Entries = dict[str, list[dict[str, str]]]
"""The features of the terms that are spelled alike. The beginnings of terms have none."""


class Gazetteer(Component):
    """Finds the terms of word lists. From left to right, the longest match wins."""

    reads = {
        "tokens": Port("Token"),
        "sentences": Port("Sentence"),
        "lemmas": Port("Lemma", when="lemmas"),
    }
    writes = {"terms": Port("Term", features={"term": str, "code": str, "category": str})}

    lists: Paths = Field(min_length=1)
    """Files with a term on each line. Its category follows a tab, or else is the file's name.
    In a .csv or .tsv file, each further column becomes a feature, as in `term,code,category`."""
    columns: list[str] = Field(default_factory=list)
    """The names of the tables' columns, where they have no header or another one."""
    match_case: bool = False
    """Capitals must be as in the list."""
    lemmas: bool = False
    """A word also matches by its lemma: `heart attack` finds *heart attacks*."""

    _lists: list[TermList] | None = PrivateAttr(default=None)
    _entries: Entries = PrivateAttr(default_factory=dict)

    def check(self) -> None:
        if missing := [path for path in self.lists if not path.is_file()]:
            raise ConfigError(*(f"there is no list {path}. Check the path." for path in missing))

    def load(self) -> None:
        entries: Entries = {}
        for entry in (entry for each in self._term_lists() for entry in each.entries()):
            key = ""
            for piece in self._pieces(_CLITIC.sub(" ", plain(entry["term"]))):
                key += piece
                entries.setdefault(key, [])
            alike = entries.setdefault(key, [])
            if all(entry | {"term": other["term"]} != other for other in alike):
                alike.append(entry)
        self._entries = entries

    def process(self, cas: Cas) -> None:
        terms, sentences = self.layer(cas, "terms"), list(self.layer(cas, "sentences"))
        tokens = self.layer(cas, "tokens").split(sentences)
        lemmas = self.layer(cas, "lemmas").split(sentences) if self.lemmas else [[]] * len(tokens)
        for words, their_lemmas in zip(tokens, lemmas, strict=True):
            spellings = [
                [form_of(word, cas.sofa_string), *([lemma.value] if lemma and lemma.value else [])]
                for word, lemma in zip(words, aligned(words, their_lemmas), strict=True)
            ]
            keys = [["".join(self._pieces(plain(each))) for each in word] for word in spellings]
            for first, last, found in _longest_matches(keys, self._entries):
                for features in found:
                    terms.add(words[first].begin, words[last].end, **features)

    def _ports(self, direction: Direction) -> Mapping[str, Port]:
        if direction == "reads":
            return self.reads
        columns = (name for each in self._term_lists() for name in each.columns if name)
        features = {**self.writes["terms"].features, **dict.fromkeys(columns, str)}
        return {"terms": Port("Term", features=features)}

    def _warnings(self, typesystem: TypeSystem) -> Iterator[Problem]:
        for empty in (each for each in self._term_lists() if not any(each.entries())):
            yield Problem("this list has no terms. Check the file.", str(empty.path))

    def _term_lists(self) -> list[TermList]:
        """Those that exist. `check` reports the others."""
        if self._lists is None:
            self._lists = [read_term_list(p, self.columns) for p in self.lists if p.is_file()]
        return self._lists

    def _pieces(self, text: str) -> list[str]:
        return [
            f"{piece} " for piece in _PIECE.findall(text if self.match_case else text.casefold())
        ]


def _longest_matches(
    keys: Sequence[Sequence[str]], entries: Entries
) -> Iterator[tuple[int, int, list[dict[str, str]]]]:
    first = 0
    while first < len(keys):
        begun, best = [""], None
        for last in range(first, len(keys)):
            longer = dict.fromkeys(start + key for start in begun for key in keys[last] if key)
            if not (begun := [start for start in longer if start in entries]):
                break
            best = next(((first, last, entries[each]) for each in begun if entries[each]), best)
        if best:
            yield best
        first = best[1] + 1 if best else first + 1
