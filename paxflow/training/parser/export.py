"""Writing a network as a model file with 8-bit weights, and reading one back to train further."""

import copy
import io
import json
import logging
import tempfile
import warnings
from pathlib import Path

import onnx
import torch
from onnx import numpy_helper
from torch import Tensor, nn

from paxflow.components.biaffine.inputs import WordPieces
from paxflow.components.biaffine.model import FORMAT_VERSION, INPUT, Model, Outputs
from paxflow.components.biaffine.runtime import onnx_runtime
from paxflow.training.parser.encoder import Dimensions
from paxflow.training.parser.network import Network

_OPSET = 17
_PREFIX = "network."


class _Linear(nn.Module):
    """The quantiser keeps a weight's name only if the graph need not transpose it."""

    def __init__(self, layer: nn.Linear) -> None:
        super().__init__()
        self.out_features, self.bias = layer.out_features, layer.bias
        self.transposed = nn.Parameter(layer.weight.T.contiguous())

    def forward(self, states: Tensor) -> Tensor:
        product = states @ self.transposed
        return product if self.bias is None else product + self.bias


class _FeedForward(_Linear):
    """All rows are quantised with one range, and here those of [CLS] and [SEP] are far larger."""

    def forward(self, states: Tensor) -> Tensor:
        scale = states.abs().amax(-1, keepdim=True).clamp(min=1e-8)
        return (states / scale) @ self.transposed * scale + self.bias


class _Embedding(nn.Module):
    """The quantiser would give a whole table one scale. Here each row has its own."""

    def __init__(self, table: nn.Embedding) -> None:
        super().__init__()
        scale = table.weight.abs().amax(1, keepdim=True).clamp(min=1e-8) / 127
        self.rows_scale = nn.Buffer(scale)
        self.rows_quantized = nn.Buffer((table.weight / scale).round().to(torch.int8))

    def forward(self, rows: Tensor) -> Tensor:
        return self.rows_quantized[rows].float() * self.rows_scale[rows]


class _OneSentence(nn.Module):
    def __init__(self, network: Network) -> None:
        super().__init__()
        self.network = copy.deepcopy(network).requires_grad_(False)
        for parent in list(self.network.modules()):
            for name, child in parent.named_children():
                if name in ("expand", "contract"):
                    setattr(parent, name, _FeedForward(child))
                elif isinstance(child, nn.Linear):
                    setattr(parent, name, _Linear(child))
                elif isinstance(child, nn.Embedding):
                    setattr(parent, name, _Embedding(child))

    def forward(self, pieces: Tensor) -> tuple[Tensor, ...]:
        scores = {name: each[0] for name, each in self.network(pieces[None])._asdict().items()}
        scores["relations"] = self.network.relations.for_all_heads(scores["states"])
        return tuple(scores[name] for name in Outputs._fields)


def export_network(network: Network, path: Path) -> None:
    graph = _traced(network)
    metadata = {
        "formatVersion": FORMAT_VERSION,
        "inventory": network.inventory.model_dump_json(),
        "encoder": json.dumps(network.size._asdict()),
    }
    onnx.helper.set_model_props(graph, metadata)
    with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
        _quantise(graph, unfinished := Path(scratch, "model.onnx"))
        unfinished.replace(path)


def _traced(network: Network) -> onnx.ModelProto:
    example = torch.tensor(WordPieces(network.inventory.pieces).encode(["An", "example", "."]))
    buffer = io.BytesIO()
    with warnings.catch_warnings(action="ignore"):  # of what is fixed by there being one sentence
        torch.onnx.export(
            _OneSentence(network).eval(),
            (example,),
            buffer,
            dynamo=False,
            opset_version=_OPSET,
            do_constant_folding=False,  # it would rename the weights
            input_names=[INPUT],
            output_names=list(Outputs._fields),
            dynamic_axes={INPUT: {0: "pieces"}} | {name: {0: "words"} for name in Outputs._fields},
        )
    return onnx.load_from_string(buffer.getvalue())


def _quantise(graph: onnx.ModelProto, path: Path) -> None:
    quantization = onnx_runtime("onnxruntime.quantization")
    quiet = logging.Filter("none")  # it advises the root logger to optimise, which renames weights
    logging.root.addFilter(quiet)
    try:
        # Without VNNI instructions, sums of products overflow unless the weights keep to 7 bits.
        quantization.quantize_dynamic(graph, path, ["MatMul"], per_channel=True, reduce_range=True)
    finally:
        logging.root.removeFilter(quiet)


def import_network(path: Path) -> Network:
    """The network that a model file was made from, to within rounding."""
    inventory = Model(path).inventory
    stored = onnx.load_from_string(path.read_bytes())
    metadata = {each.key: each.value for each in stored.metadata_props}
    network = Network(inventory, Dimensions(**json.loads(metadata["encoder"])))
    tensors = {
        each.name: torch.tensor(numpy_helper.to_array(each)) for each in stored.graph.initializer
    }
    for node in stored.graph.node:  # weights that are equal are stored once
        if node.op_type == "Identity" and node.input[0] in tensors:
            tensors[node.output[0]] = tensors[node.input[0]]
    network.load_state_dict(
        {name: _weight(_PREFIX + name, tensors) for name in network.state_dict()}
    )
    return network


def _weight(name: str, tensors: dict[str, Tensor]) -> Tensor:
    layer = name.removesuffix("weight")
    if name in tensors:
        return tensors[name]
    if layer + "rows_scale" in tensors:
        return tensors[layer + "rows_quantized"] * tensors[layer + "rows_scale"]
    return (tensors[layer + "transposed_quantized"] * tensors[layer + "transposed_scale"]).T
