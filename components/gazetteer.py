"""The `gazetteer` component."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Annotated

from cassis import Cas
from pydantic import BeforeValidator, Field, PrivateAttr

from paxflow.components.english.spelling import plain
from paxflow.pipeline.errors import ConfigError, DocumentError, Problem
from paxflow.pipeline.formats.decoding import decode
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.tokens import aligned, form_of

# Terms and tokens are both cut into these, so a term is found however the text was tokenized.
_PIECE = re.compile(r"\w+|\S")
_CLITIC = re.compile(r"(?<=\w)(?=n't\b)")


def _as_list(value: object) -> object:
    return [value] if isinstance(value, str | Path) else value


class Gazetteer(Component):
    """Finds the terms of word lists. From left to right, the longest match wins."""

    reads = {
        "tokens": Port("Token"),
        "sentences": Port("Sentence"),
        "lemmas": Port("Lemma", when="lemmas"),
    }
    writes = {"terms": Port("Term", features={"term": str, "category": str})}

    lists: Annotated[list[Path], BeforeValidator(_as_list)] = Field(min_length=1)
    """Files with a term on each line. Its category follows a tab, or else is the file's name."""
    match_case: bool = False
    """Capitals must be as in the list."""
    lemmas: bool = False
    """A word also matches by its lemma: `heart attack` finds *heart attacks*."""

    _entries: dict[str, dict[str, str]] = PrivateAttr(default_factory=dict)
    """Each term by its categories. The beginnings of terms are here too, with none."""

    def check(self) -> None:
        if missing := [path for path in self.lists if not path.is_file()]:
            raise ConfigError(*(f"there is no list {path}. Check the path." for path in missing))

    def load(self) -> None:
        entries: dict[str, dict[str, str]] = {}
        for term, category in (entry for path in self.lists for entry in _read(path)):
            key = ""
            for piece in self._pieces(_CLITIC.sub(" ", plain(term))):
                key += piece
                entries.setdefault(key, {})
            entries.setdefault(key, {}).setdefault(category, term)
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
                for category, term in found.items():
                    terms.add(words[first].begin, words[last].end, term=term, category=category)

    def _pieces(self, text: str) -> list[str]:
        return [
            f"{piece} " for piece in _PIECE.findall(text if self.match_case else text.casefold())
        ]


def _longest_matches(
    keys: Sequence[Sequence[str]], entries: dict[str, dict[str, str]]
) -> Iterator[tuple[int, int, dict[str, str]]]:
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


def _read(path: Path) -> Iterator[tuple[str, str]]:
    try:
        text = decode(path.read_bytes(), str(path))
    except DocumentError as error:
        raise ConfigError(Problem(error.message, str(path), error.line)) from None
    for line in text.splitlines():
        term, category, *_ = (" ".join(cell.split()) for cell in [*line.split("\t"), ""])
        if term and not line.startswith("# "):
            yield term, category or path.stem
