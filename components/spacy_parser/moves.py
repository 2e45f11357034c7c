"""Scores the moves of spaCy's transition-based models: the parser and the entity recognizer."""

from typing import Any

import numpy as np

from paxflow.components.spacy_parser.arithmetic import product

NOBODY = -1
"""A missing word. As an index, it is the spare last row of each array of words."""


class MoveScorer:
    """The layers above a pipe's tok2vec, applied to many states at once."""

    def __init__(self, model: Any) -> None:
        self._project = model.get_ref("tok2vec").layers[-1]
        self._score = model.get_ref("upper")
        lower = model.get_ref("lower")
        # A missing word has a vector of its own: one more dimension, weighted by the padding.
        weights = np.concatenate((lower.get_param("W"), lower.get_param("pad")[0, ..., None]), 3)
        _, self._width, self._pieces, _ = weights.shape
        self._weights = weights.transpose(0, 3, 2, 1).reshape(-1, self._pieces * self._width)
        self._bias = lower.get_param("b").T.ravel()

    @staticmethod
    def can_replace(pipe: Any, settings: dict[str, Any], state_type: str) -> bool:
        usual = {
            "@architectures": "spacy.TransitionBasedParser.v2",
            "state_type": state_type,
            "extra_state_tokens": False,
            "use_upper": True,
        }
        return (
            usual.items() <= settings.items()
            and settings["maxout_pieces"] > 1
            and pipe.cfg["beam_width"] == 1
            and not pipe.model.attrs["unseen_classes"]
        )

    def project(self, vectors: Any) -> Any:
        """The words as `scores` takes them."""
        projected = np.pad(self._project.predict(vectors), ((0, 1), (0, 1)))
        projected[NOBODY, -1] = 1
        return projected

    def scores(self, projected: Any, context: Any) -> Any:
        """A score for each state and move. `context` has the words that each state looks at."""
        features = projected.take(context, axis=0).reshape(len(context), -1)
        hidden = product(features, self._weights) + self._bias
        return self._score.predict(hidden.reshape(-1, self._pieces, self._width).max(axis=1))
