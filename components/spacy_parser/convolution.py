"""spaCy's MaxoutWindowEncoder, without what its layers keep for training."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from paxflow.components.spacy_parser.arithmetic import product

_EPSILON = 1e-8


class Convolution:
    """Residual blocks, each of which looks at a window of words."""

    def __init__(self, encode: Any) -> None:
        self._padding: int = encode.attrs["pad"]
        self._blocks = [_Block(residual) for residual in encode.layers[0].layers]

    def in_context(self, embedded: Any, lengths: Sequence[int]) -> Any:
        """The sentences lie end to end, with enough empty rows between them to keep them apart."""
        paddings_before = np.arange(1, len(lengths) + 1).repeat(lengths)
        rows = np.arange(len(embedded)) + self._padding * paddings_before
        vectors = np.zeros((rows[-1] + 1 + self._padding, embedded.shape[1]), embedded.dtype)
        vectors[rows] = embedded
        for block in self._blocks:
            vectors += block(vectors)
        return vectors[rows]


class _Block:
    """A window, maxout and layer normalisation."""

    def __init__(self, residual: Any) -> None:
        layers = {layer.name: layer for layer in residual.walk()}
        self._window, maxout, norm = (layers[n] for n in ("expand_window", "maxout", "layernorm"))
        _, self._pieces, inputs = maxout.get_param("W").shape
        # Piece by piece, so that the maximum is taken of whole blocks of columns.
        self._weights = np.ascontiguousarray(maxout.get_param("W").T.reshape(inputs, -1))
        self._bias = maxout.get_param("b").T.ravel()
        self._gain, self._shift = norm.get_param("G"), norm.get_param("b")

    def __call__(self, vectors: Any) -> Any:
        hidden = product(self._window.predict(vectors), self._weights)
        hidden += self._bias
        best = reduce(np.maximum, np.split(hidden, self._pieces, axis=1))
        best -= best.mean(axis=1, keepdims=True)
        best *= (np.square(best).mean(axis=1, keepdims=True) + _EPSILON) ** -0.5
        best *= self._gain
        best += self._shift
        return best
