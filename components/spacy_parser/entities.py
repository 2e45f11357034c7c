"""spaCy's entity recognizer, stepping through many sentences at once.

It takes one move for each word: the word begins an entity, is inside it, is its last, is a whole
entity (a unit), or is outside.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from paxflow.components.spacy_parser.analysis import Entities, Words
from paxflow.components.spacy_parser.encoder import Encoder
from paxflow.components.spacy_parser.moves import NOBODY, MoveScorer


class EntityRecognizer:
    """Finds the entities that the pipe `ner` would, with its weights."""

    def __init__(self, ner: Any) -> None:
        self._encoder = Encoder(ner.vocab, ner.model.get_ref("tok2vec").layers[0])
        self._scorer = MoveScorer(ner.model)
        names = (ner.moves.get_class_name(move) for move in range(ner.moves.n_moves))
        kinds, _, labels = map(np.array, zip(*(n.partition("-") for n in names), strict=True))
        self._labels, self._outside = labels.tolist(), kinds.tolist().index("O")
        self._opens, self._ends = np.isin(kinds, ("B", "U")), np.isin(kinds, ("L", "U"))
        self._goes_on = np.isin(kinds, ("B", "I"))
        continues = np.isin(kinds, ("I", "L")) & (labels == labels[:, None])
        starts = (self._opens & (labels != "")) | (kinds == "O")
        self._may_follow = np.where(self._goes_on[:, None], continues, starts)

    @staticmethod
    def can_replace(ner: Any, settings: dict[str, Any]) -> bool:
        is_usual = MoveScorer.can_replace(ner, settings, "ner")
        return is_usual and Encoder.can_replace(settings["tok2vec"])

    def find(self, sentences: Sequence[Words], batch_size: int) -> list[Entities]:
        lengths = np.array([len(words.forms) for words in sentences])
        starts = np.cumsum(lengths) - lengths
        moves = self._moves(self._encoder.vectors(sentences, batch_size), starts, starts + lengths)
        firsts, lasts = np.flatnonzero(self._opens[moves]), np.flatnonzero(self._ends[moves])
        numbers = np.searchsorted(starts, firsts, side="right") - 1
        columns = numbers, firsts - starts[numbers], lasts - starts[numbers], moves[lasts]
        found: list[list[tuple[int, int, str]]] = [[] for _ in sentences]
        for number, first, last, move in np.array(columns).T.tolist():
            found[number].append((first, last, self._labels[move]))
        return list(found)

    def _moves(self, vectors: Any, words: Any, stops: Any) -> Any:
        """Each word's move. `words` has the next word of each unfinished sentence."""
        projected, moves = self._scorer.project(vectors), np.empty(len(vectors), dtype=int)
        latest, opened = np.full(len(words), self._outside), np.full(len(words), NOBODY)
        while len(words):
            before = np.where(opened == NOBODY, NOBODY, words - 1)
            scores = self._scorer.scores(projected, np.array([words, opened, before]).T)
            busy = words + 1 < stops
            allowed = self._may_follow[latest] & (busy[:, None] | ~self._goes_on)
            moves[words] = latest = np.where(allowed, scores, -np.inf).argmax(axis=1)
            opened = np.where(self._opens[latest], words, opened)
            opened[~self._goes_on[latest]] = NOBODY
            words, stops, latest, opened = words[busy] + 1, stops[busy], latest[busy], opened[busy]
        return moves
