"""Matrix products for a model's layers, by the faster of the two BLAS libraries at hand.

thinc's BLIS uses no instruction wider than AVX2, and takes up to three times as long as NumPy's
OpenBLAS on a processor that has such. On one that has not, it is the other way round.
"""

from collections.abc import Iterable
from contextlib import AbstractContextManager
from functools import cache
from typing import Any

import numpy as np
from thinc.api import Model, NumpyOps
from threadpoolctl import ThreadpoolController

# OpenBLAS sums a smaller product in another order, so rounding would depend on the batch's size.
_FEWEST_MULTIPLICATIONS = 2**20
_AVX2_KERNELS = ("Haswell", "Zen")


class OpenBlasOps(NumpyOps):  # type: ignore[misc]
    """thinc's operations, with NumPy's product."""

    def gemm(
        self, x: Any, y: Any, out: Any = None, trans1: bool = False, trans2: bool = False
    ) -> Any:
        if out is not None or trans1:
            return super().gemm(x, y, out=out, trans1=trans1, trans2=trans2)
        weights = y.T if trans2 else y
        fewest = max(2, -(-_FEWEST_MULTIPLICATIONS // weights.size))
        if len(x) >= fewest:
            return x @ weights
        padded = np.zeros((fewest, x.shape[1]), x.dtype)
        padded[: len(x)] = x
        return (padded @ weights)[: len(x)]


@cache
def _fastest_ops() -> Any:
    """By the processor and not by timing, so that one machine always rounds the same way."""
    kernels = (library.get("architecture") for library in ThreadpoolController().info())
    return NumpyOps() if any(name in _AVX2_KERNELS for name in kernels) else OpenBlasOps()


def product(rows: Any, weights: Any) -> Any:
    return _fastest_ops().gemm(rows, weights)


class Arithmetic:
    """Chooses the library that spaCy's models multiply with, and limits its threads."""

    def __init__(self, models: Iterable[Model[Any, Any]]) -> None:
        for model in models:
            for layer in model.walk():
                layer.ops = _fastest_ops()
        self._libraries = ThreadpoolController()

    def on_one_thread(self) -> AbstractContextManager[Any]:
        """The matrices are too small to share out, and the other cores may have workers."""
        return self._libraries.limit(limits=1, user_api="blas")  # type: ignore[no-any-return]
