"""A linear layer whose backward pass skips most of the rows that have little to teach.

Most words are soon parsed well, and their gradients are tiny. Sampling rows by the norm of their
gradient, and scaling up those that are kept, leaves the gradient unbiased at a lower cost.
"""

from typing import Any

import torch
from torch import Tensor, nn

# A row is always kept from this multiple of the root mean square norm. That adds at most a
# quarter of its square to the variance.
_ALWAYS_KEPT = 0.7


class _SampledBackward(torch.autograd.Function):
    @staticmethod
    def forward(context: Any, rows: Tensor, weight: Tensor, bias: Tensor) -> Tensor:
        context.save_for_backward(rows, weight)
        return torch.addmm(bias, rows, weight.T)

    @staticmethod
    def backward(context: Any, gradient: Tensor) -> tuple[Tensor, Tensor, Tensor]:
        rows, weight = context.saved_tensors
        norms = gradient.norm(dim=1)
        chances = (norms / (_ALWAYS_KEPT * norms.square().mean().sqrt())).clamp(max=1)
        kept = (torch.rand_like(chances) < chances).nonzero()[:, 0]
        sample = gradient.index_select(0, kept).div_(chances[kept, None])
        by_rows = torch.zeros_like(rows).index_copy_(0, kept, sample @ weight)
        return by_rows, sample.T @ rows.index_select(0, kept), gradient.sum(0)


class SampledLinear(nn.Linear):
    """Use it only on a residual branch, where the noise of one layer does not feed the next."""

    def forward(self, rows: Tensor) -> Tensor:
        if not self.training:
            return super().forward(rows)
        outputs = _SampledBackward.apply(rows.flatten(0, -2), self.weight, self.bias)
        return outputs.unflatten(0, rows.shape[:-1])
