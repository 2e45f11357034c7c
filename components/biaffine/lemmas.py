"""Lemmas as classes: a change of letter case, and an edit of the word's ending."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from os.path import commonprefix

CASINGS: tuple[Callable[[str], str], ...] = (str.lower, str, str.capitalize, str.upper)
NO_EDIT = "\t"
_LONGEST_ENDING = 12


def edit_between(form: str, lemma: str) -> str:
    """The ending to remove and the one to add, with a tab between: *ies*, *y* for *Cities*."""
    form, lemma = form.lower(), lemma.lower()
    stem = len(commonprefix([form, lemma]))  # noqa: RUF071
    return f"{form[stem:]}\t{lemma[stem:]}"


def lemmatise(form: str, edit: str, casing: int) -> str:
    removed, added = edit.split("\t")
    return CASINGS[casing](form[: len(form) - len(removed)] + added) or form


def casing_between(form: str, lemma: str) -> int | None:
    edit = edit_between(form, lemma)
    return next((n for n in range(len(CASINGS)) if lemmatise(form, edit, n) == lemma), None)


class Edits:
    """Finds the edits that fit a word, so that only those compete."""

    def __init__(self, edits: Sequence[str]) -> None:
        self._by_ending: dict[str, list[int]] = defaultdict(list)
        for number, edit in enumerate(edits):
            self._by_ending[edit.partition("\t")[0]].append(number)

    def fitting(self, form: str) -> list[int]:
        ending = form.lower()[-_LONGEST_ENDING:]
        endings = (ending[start:] for start in range(len(ending) + 1))
        return [number for each in endings for number in self._by_ending.get(each, ())]
