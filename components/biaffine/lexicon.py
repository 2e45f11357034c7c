"""Choosing a word's lemma edit. Word pieces hide spelling from the network, so it has help."""

import tomllib
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cache, lru_cache
from importlib.resources import files

from paxflow.components.biaffine.inventory import Inventory
from paxflow.components.biaffine.lemmas import NO_EDIT, Edits, edit_between, lemmatise

_LONGEST_ENDING = 5
# How much more likely an edit becomes if it gives a lemma of the treebank, or any known word.
_KNOWN_LEMMA, _KNOWN_WORD = 100, 10
_CACHED_WORDS = 50_000


class Lexicon:
    """Looks a word up under its tag. A new word inflects like those that end as it does."""

    def __init__(self, inventory: Inventory) -> None:
        self._entries, self._edits = inventory.lexicon, inventory.edits
        self._numbers = {edit: number for number, edit in enumerate(inventory.edits)}
        self._fitting = Edits(inventory.edits).fitting
        self._irregular = _irregular_forms()
        self._words = frozenset(inventory.pieces)
        self._lemmas = {
            (_word_class(tag), lemma)
            for tag, forms in inventory.lexicon.items()
            for lemmas in forms.values()
            for lemma in lemmas
        }
        self._by_ending = cache(self._count_edits)
        self._candidates = lru_cache(_CACHED_WORDS)(self._find_candidates)

    def best_edit(self, form: str, tag: str, logits: Sequence[float]) -> str:
        """The network's `logits` for all edits decide only between readings, as of *'s*."""
        edits = self._candidates(form.lower(), tag)
        return max(edits, key=lambda edit: logits[self._numbers[edit]]) if edits[1:] else edits[0]

    def _find_candidates(self, form: str, tag: str) -> list[str]:
        if tag not in self._entries:
            return [self._edits[number] for number in self._fitting(form)]
        irregular = self._irregular.get((tag, form))
        lemmas = [irregular] if irregular else self._entries[tag].get(form, [])
        return [edit_between(form, lemma) for lemma in lemmas] or [self._by_analogy(form, tag)]

    def _count_edits(self, tag: str) -> dict[str, Counter[str]]:
        """For each ending, how many of the tag's words take each edit."""
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for form, lemmas in self._entries[tag].items():
            edit = edit_between(form, lemmas[0])
            for ending in _endings(form):
                counts[ending][edit] += 1
        return counts

    def _by_analogy(self, form: str, tag: str) -> str:
        """Each longer ending that the lexicon knows refines the estimate of the shorter one."""
        chances = {self._edits[number]: 0.0 for number in self._fitting(form)} | {NO_EDIT: 1e-3}
        for ending in _endings(form):
            if counts := self._by_ending(tag).get(ending):
                weight = len(counts)  # Witten and Bell's, for the shorter ending
                total = counts.total() + weight
                chances = {e: (counts[e] + weight * p) / total for e, p in chances.items()}
        return max(chances, key=lambda edit: chances[edit] * self._support(form, tag, edit))

    def _support(self, form: str, tag: str, edit: str) -> int:
        lemma = lemmatise(form, edit, 0)
        if (_word_class(tag), lemma) in self._lemmas:
            return _KNOWN_LEMMA
        return _KNOWN_WORD if lemma in self._words and lemma != form else 1


def _irregular_forms() -> dict[tuple[str, str], str]:
    """Lemmas by tag and form."""
    listed = tomllib.loads((files(__package__) / "irregular.toml").read_text(encoding="utf-8"))
    return {
        (tag, form): lemma
        for tags, entries in listed.items()
        for lemma, *forms in (entry.split("/") for entry in entries.split())
        for tag in tags.split()
        for form in forms
    }


def _endings(form: str) -> list[str]:
    """From the empty one to the longest."""
    return [form[len(form) - size :] for size in range(min(len(form), _LONGEST_ENDING) + 1)]


def _word_class(tag: str) -> str:
    """VB for VBD, and NN for NNS and NNP."""
    return tag[:2]
