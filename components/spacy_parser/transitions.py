"""spaCy's dependency parser, stepping through many sentences at once.

It is greedy, non-monotonic arc-eager parsing (Honnibal and Johnson, 2015) with the model's own
weights. Each step is a few array operations for all the sentences, where spaCy takes a step for
each. The sentences are given, so the move that starts a new one never applies.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from paxflow.components.spacy_parser.moves import NOBODY, MoveScorer

_SHIFT, _REDUCE, _LEFT, _RIGHT, _BREAK = range(5)
_KINDS = {"S": _SHIFT, "D": _REDUCE, "L": _LEFT, "R": _RIGHT, "B": _BREAK}
_MARGIN = 3  # the deepest look into a stack
_LIFTED = "||"


class TransitionParser:
    def __init__(self, parser: Any) -> None:
        self._scorer = MoveScorer(parser.model)
        kinds, _, labels = zip(*(name.partition("-") for name in parser.move_names), strict=True)
        self._labels = np.array(labels, dtype=object)
        self._kinds = np.array([_KINDS[kind] for kind in kinds])

    @staticmethod
    def can_replace(parser: Any, settings: dict[str, Any]) -> bool:
        return MoveScorer.can_replace(parser, settings, "parser") and "subtok" not in parser.labels

    def parse(self, vectors: Any, lengths: Sequence[int]) -> Iterator[tuple[list[int], list[str]]]:
        """Each sentence's heads and labels, from the vectors of all their words."""
        projected = self._scorer.project(vectors)
        states = _States(lengths)
        while len(states.top):
            context = states.context()
            scores = self._scorer.scores(projected, context)
            moves = np.where(states.allowed(context)[:, self._kinds], scores, -np.inf).argmax(1)
            states.advance(context, self._kinds[moves], moves)
        words, is_root = np.arange(len(vectors)), states.heads[:-1] == NOBODY
        starts = np.cumsum(lengths) - lengths
        heads = (np.where(is_root, words, states.heads[:-1]) - starts.repeat(lengths)).tolist()
        labels = np.where(is_root, "ROOT", self._labels[states.moves[:-1]]).tolist()
        for start, length in zip(starts.tolist(), lengths, strict=True):
            yield _lowered(heads[start : start + length], labels[start : start + length])


class _States:
    """The stacks and buffers of the unfinished sentences, and the arcs of all.

    Words are numbered through the batch. A sentence owns a stretch of `_slots`, with its stack
    at the left end, up to `top`, and its buffer at the right end, from `front`.
    """

    def __init__(self, lengths: Sequence[int]) -> None:
        count = sum(lengths)
        margins = _MARGIN * np.arange(1, len(lengths) + 1)
        self._slots = np.full(count + margins[-1] + _MARGIN, NOBODY)
        self._slots[np.arange(count) + margins.repeat(lengths)] = np.arange(count)
        self.front = np.cumsum(lengths) - lengths + margins
        self.top = self.front - 1
        self.heads, self.moves, self._leftmost, self._rightmost, self._sibling_before = np.full(
            (5, count + 1), NOBODY
        )
        self._was_put_back = np.zeros(count + 1, dtype=bool)

    def context(self) -> Any:
        """What the model looks at: two words of the buffer, three of the stack, three children."""
        buffer = [self._slots[self.front + place] for place in range(2)]
        stack = [self._slots[self.top - place] for place in range(3)]
        children = self._leftmost[buffer[0]], self._leftmost[stack[0]], self._rightmost[stack[0]]
        return np.array([*buffer, *stack, *children]).T

    def allowed(self, context: Any) -> Any:
        """For each state, which kinds of move it may take."""
        has_next, has_second, has_top, has_below = (context[:, :4] != NOBODY).T
        shift = ~has_top | (has_second & ~self._was_put_back[context[:, 0]])
        reduce = has_below | ~has_next
        link = has_top & has_next
        return np.array([shift, reduce, link, link, np.zeros_like(link)]).T

    def advance(self, context: Any, kinds: Any, moves: Any) -> None:
        following, last = context[:, 0], context[:, 2]
        left, right = kinds == _LEFT, kinds == _RIGHT
        self._link_left(following[left], last[left], moves[left])
        self._link_right(last[right], following[right], moves[right])
        # A word that is reduced without a head goes back to the buffer, to be given one.
        back = (kinds == _REDUCE) & (self.heads[last] == NOBODY) & (context[:, 3] != NOBODY)
        self._was_put_back[last[back]] = True
        self.front -= back
        self._slots[self.front[back]] = last[back]
        pushed = right | (kinds == _SHIFT)
        self.front += pushed
        self.top += np.where(pushed, 1, -1)
        self._slots[self.top[pushed]] = following[pushed]
        busy = (self._slots[self.top] != NOBODY) | (self._slots[self.front] != NOBODY)
        self.top, self.front = self.top[busy], self.front[busy]

    def _link_left(self, heads: Any, children: Any, moves: Any) -> None:
        """The child may have a head already, which then loses its rightmost child."""
        self._rightmost[self.heads[children]] = self._sibling_before[children]
        self.heads[children], self.moves[children] = heads, moves
        self._leftmost[heads] = children
        self._was_put_back[heads] = False

    def _link_right(self, heads: Any, children: Any, moves: Any) -> None:
        self.heads[children], self.moves[children] = heads, moves
        self._sibling_before[children] = self._rightmost[heads]
        self._rightmost[heads] = children


def _lowered(heads: list[int], labels: list[str]) -> tuple[list[int], list[str]]:
    """Restore crossing arcs: `prep||dobj` belongs to the nearest `dobj` below its present head."""
    if _LIFTED not in "".join(labels):
        return heads, labels
    for word, label in enumerate(labels):
        if _LIFTED in label:
            labels[word], wanted = label.split(_LIFTED)
            below = _descendants(heads, heads[word], without=word)
            heads[word] = next((each for each in below if labels[each] == wanted), heads[word])
    return heads, labels


def _descendants(heads: list[int], top: int, without: int) -> Iterator[int]:
    """Level by level, and from left to right."""
    queue = [top]
    for parent in queue:
        for child, head in enumerate(heads):
            if head == parent and child not in (parent, without):
                queue.append(child)
                yield child
