"""Gold trees as the tensors that the network reads and is scored against."""

from collections.abc import Mapping, Sequence
from random import Random
from typing import NamedTuple

import torch
from torch import Tensor
from torch.nn.utils.rnn import pad_sequence

from paxflow.components.biaffine.inputs import NO_WORD, WordPieces
from paxflow.components.biaffine.inventory import Inventory
from paxflow.components.biaffine.lemmas import Edits, casing_between, edit_between
from paxflow.training.parser.treebank import Tree, Word

UNKNOWN = -100  # a target that the loss ignores
PADDING = NO_WORD - 1
# Sorting only this many batches by length saves most padding, and still mixes lengths.
_BATCHES_SORTED_TOGETHER = 8


class Batch(NamedTuple):
    """Padded sentences. Targets are by sentence and word, with the root as word 0."""

    pieces: Tensor
    fitting_edits: Tensor
    heads: Tensor
    relations: Tensor
    xpos: Tensor
    upos: Tensor
    edits: Tensor
    casings: Tensor


class Batcher:
    """Groups trees into batches and encodes them."""

    def __init__(self, inventory: Inventory) -> None:
        self.word_pieces = WordPieces(inventory.pieces)
        self._edits = Edits(inventory.edits)
        self._numbers: dict[str, dict[str | None, int]] = {
            kind: {name: number for number, name in enumerate(names)}
            for kind, names in inventory.model_dump(exclude={"pieces", "lexicon"}).items()
        }

    def size(self, tree: Tree) -> int:
        return 2 + sum(self.word_pieces.count(word.form) for word in tree)

    def groups(self, trees: Mapping[int, Tree], size: int, random: Random) -> list[list[int]]:
        """The keys of the trees, in shuffled groups of about `size` word pieces."""
        sizes = {key: self.size(tree) for key, tree in trees.items()}
        keys = random.sample(list(trees), len(trees))
        pools = _cut(keys, sizes, size * _BATCHES_SORTED_TOGETHER)
        ordered = (sorted(pool, key=sizes.__getitem__) for pool in pools)
        groups = [group for pool in ordered for group in _cut(pool, sizes, size)]
        return random.sample(groups, len(groups))

    def batch(self, trees: Sequence[Tree], masked_share: float = 0.0) -> Batch:
        pieces = pad_sequence([self._pieces(tree, masked_share) for tree in trees], True, PADDING)
        rows = [torch.tensor([(UNKNOWN,) * 6, *map(self._targets, tree)]) for tree in trees]
        targets = pad_sequence(rows, True, UNKNOWN)
        fitting = torch.zeros(*targets.shape[:2], len(self._numbers["edits"]), dtype=torch.bool)
        cells = fitting.numpy()
        for row, tree in enumerate(trees):
            for column, word in enumerate(tree, 1):
                cells[row, column, self._edits.fitting(word.form)] = True
        return Batch(pieces, fitting, *targets.unbind(-1))

    def _pieces(self, tree: Tree, masked_share: float) -> Tensor:
        """Some words are hidden, so that the network learns to read their context."""
        hidden = {
            n for n, draw in enumerate(torch.rand(len(tree)).tolist(), 1) if draw < masked_share
        }
        mask = self.word_pieces.mask
        pieces = self.word_pieces.encode([word.form for word in tree])
        return torch.tensor(
            [p._replace(entry=mask, suffix=0) if p.word in hidden else p for p in pieces]
        )

    def _targets(self, word: Word) -> tuple[int, ...]:
        edit = self._numbers["edits"].get(word.lemma and edit_between(word.form, word.lemma))
        casing = casing_between(word.form, word.lemma) if word.lemma else None
        return (
            word.head,
            self._numbers["relations"].get(word.relation, UNKNOWN),
            self._numbers["xpos"].get(word.xpos, UNKNOWN),
            self._numbers["upos"].get(word.upos, UNKNOWN),
            edit if edit is not None and edit in self._edits.fitting(word.form) else UNKNOWN,
            UNKNOWN if casing is None else casing,
        )


def _cut(keys: Sequence[int], sizes: Mapping[int, int], size: int) -> list[list[int]]:
    """Consecutive groups of nearly equal size, as near to `size` as leaves no small remainder."""
    total = sum(sizes[key] for key in keys)
    count = max(1, round(total / size))
    groups: list[list[int]] = [[] for _ in range(count)]
    filled = 0
    for key in keys:
        groups[filled * count // total].append(key)
        filled += sizes[key]
    return [group for group in groups if group]
