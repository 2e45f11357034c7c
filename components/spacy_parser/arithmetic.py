"""Matrix products for a model's layers, by NumPy's BLAS.

thinc's own BLAS leaves a recent processor's widest instructions unused, and takes up to three
times as long.
"""

from collections.abc import Iterable
from contextlib import AbstractContextManager
from typing import Any

import numpy as np
from thinc.api import Model, NumpyOps
from threadpoolctl import ThreadpoolController

# BLAS sums a smaller product in another order, so rounding would depend on the batch's size.
_FEWEST_MULTIPLICATIONS = 2**20


class _Ops(NumpyOps):  # type: ignore[misc]
    def gemm(
        self, x: Any, y: Any, out: Any = None, trans1: bool = False, trans2: bool = False
    ) -> Any:
        if out is not None or trans1:
            return super().gemm(x, y, out=out, trans1=trans1, trans2=trans2)
        return product(x, y.T if trans2 else y)


def product(rows: Any, weights: Any) -> Any:
    fewest = max(2, -(-_FEWEST_MULTIPLICATIONS // weights.size))
    if len(rows) >= fewest:
        return rows @ weights
    padded = np.zeros((fewest, rows.shape[1]), rows.dtype)
    padded[: len(rows)] = rows
    return (padded @ weights)[: len(rows)]


class Arithmetic:
    """Makes spaCy's models multiply with NumPy, and limits the threads that it uses."""

    def __init__(self, models: Iterable[Model[Any, Any]]) -> None:
        """From now on, these models multiply with `product`."""
        ops = _Ops()
        for model in models:
            for layer in model.walk():
                layer.ops = ops
        self._libraries = ThreadpoolController()

    def on_one_thread(self) -> AbstractContextManager[Any]:
        """The matrices are too small to share out, and the other cores may have workers."""
        return self._libraries.limit(limits=1, user_api="blas")  # type: ignore[no-any-return]
