"""Paths between mentions in spaCy's dependency tree. `rules.toml` explains the notation."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from spacy.tokens import Doc, Token

_SILENT = {"nsubj", "nsubjpass", "prep", "agent", "pobj", "acl", "relcl", "amod", "advcl"}
_SUBJECTS = ("nsubj", "nsubjpass")
_MOST_STEPS = 4


class Paths:
    """A name counts as one word, its root, and each conjunct has the links of the first."""

    def __init__(self, doc: Doc, names: Iterable[tuple[int, int]]) -> None:
        self._doc = doc
        roots = {n: doc[start:stop].root.i for start, stop in names for n in range(start, stop)}
        self._steps: dict[int, list[tuple[str, int]]] = defaultdict(list)
        for word in doc:
            for governor, label in _governors(word):
                lower, upper = roots.get(word.i, word.i), roots.get(governor.i, governor.i)
                if lower != upper and not _is_denied(governor):
                    self._steps[upper].append(("" if label in _SILENT else label, lower))
                    self._steps[lower].append(("" if label in _SILENT else f"^{label}", upper))

    def leaving(self, start: int) -> Iterator[tuple[str, int]]:
        """Each short path from a word, and the word at its end."""
        pending: list[tuple[list[str], list[int]]] = [([], [start])]
        for parts, visited in pending:
            for label, word in self._steps[visited[-1]]:
                if word not in visited:
                    yield " ".join(filter(None, [*parts, label])), word
                    if len(visited) < _MOST_STEPS:
                        lemma = self._doc[word].lemma_.lower()
                        pending.append(([*parts, label, lemma], [*visited, word]))


def _governors(word: Token) -> Iterator[tuple[Token, str]]:
    while word.dep_ == "conj" and word.pos_ not in ("VERB", "AUX"):
        word = word.head
    yield word.head, word.dep_
    if word.dep_ in _SUBJECTS:
        for verb in word.head.conjuncts:
            if verb.i > word.i and not any(each.dep_ in _SUBJECTS for each in verb.children):
                yield verb, word.dep_


def _is_denied(word: Token) -> bool:
    return any(child.dep_ == "neg" for child in word.children)
