"""The sentences that the parser learns from."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from paxflow.components.biaffine.inventory import ROOT, Inventory
from paxflow.components.biaffine.lemmas import NO_EDIT, edit_between
from paxflow.evaluation import files

# The lemma of such a word is that of another spelling, which no edit of its ending should learn.
_RESPELT = ("Typo=Yes", "Abbr=Yes")
# A lemma that a word has less often than this is taken for a slip of the annotation.
_RAREST_LEMMA = 0.15


class Word(NamedTuple):
    """A word of a gold tree. What the treebank does not say is None, and the root's head is 0."""

    form: str
    lemma: str | None
    upos: str | None
    xpos: str | None
    head: int
    relation: str
    space_after: bool = True


Tree = list[Word]


def read_trees(path: Path) -> list[Tree]:
    """The sentences of a CoNLL-U file, or of all those under a folder."""
    paths = conllu_files(path)
    trees = [_tree(each, b) for each in paths for b in files.blocks(each, 10, "CoNLL-U", "\t")]
    if not trees:
        raise files.bad_line(path, None, "it has no sentences. Give CoNLL-U, in *.conllu files.")
    return trees


def conllu_files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    found = (each for each in path.rglob("*") if each.suffix.lower() == ".conllu")
    return sorted(each for each in found if not each.name.startswith("."))


def _tree(path: Path, block: files.Block) -> Tree:
    rows = [[cell.strip() for cell in row] for row in block.rows]
    rows = [row for row in rows if not {"-", "."} & set(row[0])]  # ranges and empty nodes
    numbers = [str(number) for number in range(len(rows) + 1)]
    if not rows or [row[0] for row in rows] != numbers[1:]:
        fault = "the words are not numbered from 1. Put a blank line after each sentence."
    elif not all(row[1] and row[6] in numbers and _given(row[7]) for row in rows):
        fault = "a word lacks its FORM, its DEPREL, or a HEAD in its sentence. Fill them in."
    elif not _is_tree([int(row[6]) for row in rows]):
        fault = "the heads make no tree. Give the sentence one root and no cycle."
    else:
        return list(map(_word, rows))
    raise files.bad_line(path, block.line, fault)


def _word(row: Sequence[str]) -> Word:
    _, form, lemma, upos, xpos, features, head, relation, _, misc = row[:10]
    return Word(
        form,
        None if any(each in features for each in _RESPELT) else _given(lemma),
        _given(upos),
        _given(xpos),
        int(head),
        relation if int(head) else ROOT,
        "SpaceAfter=No" not in misc,
    )


def _given(cell: str) -> str | None:
    return None if cell in ("", "_") else cell


def _is_tree(heads: Sequence[int]) -> bool:
    ancestors = [0, *heads]
    for _ in range(len(heads).bit_length()):  # each round doubles the distance
        ancestors = [ancestors[each] for each in ancestors]
    return heads.count(0) == 1 and not any(ancestors)


def extended(inventory: Inventory, trees: Sequence[Tree]) -> Inventory:
    """Adds the classes that the trees use. Those that are there keep their numbers."""
    words = [word for tree in trees for word in tree]
    found = {
        "xpos": {word.xpos for word in words if word.xpos},
        "upos": {word.upos for word in words if word.upos},
        "edits": {NO_EDIT, *(edit_between(word.form, word.lemma) for word in words if word.lemma)},
        "relations": {word.relation for word in words},
    }
    known = inventory.model_dump()
    classes = {kind: known[kind] + sorted(found[kind] - set(known[kind])) for kind in found}
    lexicon = known["lexicon"]
    for (tag, form), lemmas in _lemmas(words).items():
        usual = (each for each in lemmas if lemmas[each] >= _RAREST_LEMMA * max(lemmas.values()))
        lexicon.setdefault(tag, {})[form] = sorted(usual)
    return inventory.model_copy(update={**classes, "lexicon": lexicon})


def _lemmas(words: Sequence[Word]) -> dict[tuple[str, str], Counter[str]]:
    counts: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for word in words:
        if word.xpos and word.lemma:
            counts[word.xpos, word.form.lower()][word.lemma.lower()] += 1
    return counts
