import numpy as np
from thinc.api import Linear

from paxflow.components.spacy_parser.arithmetic import Arithmetic


def test_products_that_are_left_to_thinc_are_right():
    Arithmetic([layer := Linear()])
    x = np.arange(6, dtype="float32").reshape(2, 3)
    assert (layer.ops.gemm(x, x, trans1=True) == x.T @ x).all()
    out = np.zeros((2, 2), "float32")
    layer.ops.gemm(x, x, out=out, trans2=True)
    assert (out == x @ x.T).all()
