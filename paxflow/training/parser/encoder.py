"""A BERT encoder that is also told letter case, suffixes and the distances between pieces."""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from paxflow.components.biaffine.inputs import MOST_PIECES, SHAPES, SUFFIXES
from paxflow.training.parser.batches import PADDING
from paxflow.training.parser.linear import SampledLinear

IMPOSSIBLE = -1e4  # a score that softmax turns into 0
_EPSILON = 1e-12
_SUFFIX_WIDTH = 48
_FARTHEST = 12
# Adam moves every weight at the same pace, and these few have far to go.
_DISTANCE_GAIN = 4.0


class Dimensions(NamedTuple):
    """The size of an encoder."""

    layers: int
    width: int
    attention_heads: int
    feed_forward: int


def offsets(sequence: Tensor, farthest: int) -> Tensor:
    """For each pair of positions along axis 1, their signed distance as an index from 0."""
    positions = torch.arange(sequence.shape[1])
    return (positions[None] - positions[:, None]).clamp(-farthest, farthest) + farthest


class _Packing:
    """Only attention needs padding. All else works on one row for each real piece."""

    def __init__(self, is_real: Tensor) -> None:
        self._shape = is_real.shape
        self._rows = is_real.flatten().nonzero()[:, 0] if len(is_real) > 1 else None

    def pack(self, padded: Tensor) -> Tensor:
        return padded[0] if self._rows is None else padded.flatten(0, 1).index_select(0, self._rows)

    def pad(self, packed: Tensor) -> Tensor:
        if self._rows is None:
            return packed[None]
        padded = packed.new_zeros(self._shape.numel(), packed.shape[1])
        return padded.index_copy_(0, self._rows, packed).unflatten(0, self._shape)


class _Layer(nn.Module):
    def __init__(self, size: Dimensions) -> None:
        super().__init__()
        self.head_shape = size.attention_heads, size.width // size.attention_heads
        self.query_key_value = SampledLinear(size.width, 3 * size.width)
        self.distance_bias = nn.Parameter(torch.zeros(size.attention_heads, 2 * _FARTHEST + 1))
        self.attended = SampledLinear(size.width, size.width)
        self.attention_norm = nn.LayerNorm(size.width, _EPSILON)
        self.expand = SampledLinear(size.width, size.feed_forward)
        self.contract = SampledLinear(size.feed_forward, size.width)
        self.output_norm = nn.LayerNorm(size.width, _EPSILON)

    def forward(self, states: Tensor, packing: _Packing, distances: Tensor, mask: Tensor) -> Tensor:
        projected = packing.pad(self.query_key_value(states))
        by_head = projected.reshape(len(projected), -1, 3, *self.head_shape)
        query, key, value = by_head.permute(2, 0, 3, 1, 4).unbind()
        scores = query @ key.transpose(2, 3) * self.head_shape[1] ** -0.5
        scores = scores + (_DISTANCE_GAIN * self.distance_bias)[:, distances] + mask
        context = packing.pack((scores.softmax(-1) @ value).transpose(1, 2).flatten(2))
        states = self.attention_norm(states + self.attended(context))
        change = self.contract(functional.gelu(self.expand(states)))
        return self.output_norm(states + change)


class Encoder(nn.Module):
    """Gives each word piece a vector: its states in a middle layer and the last, side by side."""

    def __init__(self, vocabulary: int, size: Dimensions) -> None:
        super().__init__()
        self.entries = nn.Embedding(vocabulary, size.width).requires_grad_(False)
        self.positions = nn.Embedding(MOST_PIECES, size.width)
        self.shapes = nn.Embedding(SHAPES, size.width)
        self.suffixes = nn.Embedding(SUFFIXES, _SUFFIX_WIDTH)
        self.suffix_projection = nn.Linear(_SUFFIX_WIDTH, size.width, bias=False)
        self.norm = nn.LayerNorm(size.width, _EPSILON)
        self.layers = nn.ModuleList(_Layer(size) for _ in range(size.layers))
        # What is new starts at zero, so that training starts from the pretrained encoder.
        nn.init.zeros_(self.shapes.weight)
        nn.init.zeros_(self.suffixes.weight)

    def forward(self, pieces: Tensor) -> Tensor:
        is_real = pieces[..., -1] != PADDING
        packing = _Packing(is_real)
        entries, shapes, suffixes, _ = packing.pack(pieces).unbind(-1)
        states = self.entries(entries) + self.positions(packing.pack(is_real.long().cumsum(1) - 1))
        states = states + self.shapes(shapes) + self.suffix_projection(self.suffixes(suffixes))
        by_layer = [self.norm(states)]
        distances, mask = offsets(pieces, _FARTHEST), (~is_real)[:, None, None] * IMPOSSIBLE
        for layer in self.layers:
            by_layer.append(layer(by_layer[-1], packing, distances, mask))
        return packing.pad(torch.cat([by_layer[2 * len(self.layers) // 3], by_layer[-1]], -1))
