import numpy as np
import pytest
from thinc.api import NumpyOps

from paxflow.components.spacy_parser.arithmetic import OpenBlasOps


def test_products_that_are_left_to_thinc_are_right():
    ops, x = OpenBlasOps(), np.arange(6, dtype="float32").reshape(2, 3)
    assert (ops.gemm(x, x, trans1=True) == x.T @ x).all()
    out = np.zeros((2, 2), "float32")
    ops.gemm(x, x, out=out, trans2=True)
    assert (out == x @ x.T).all()


@pytest.mark.parametrize("ops", [OpenBlasOps(), NumpyOps()], ids=["OpenBLAS", "BLIS"])
@pytest.mark.parametrize("count", [1, 2, 7])
def test_either_library_multiplies_few_rows(ops, count):
    rows, weights = np.random.default_rng(0).normal(size=(2, 96, 96)).astype("float32")
    expected = (rows @ weights.T)[:count]
    assert ops.gemm(rows[:count], weights, trans2=True) == pytest.approx(expected, abs=1e-4)
