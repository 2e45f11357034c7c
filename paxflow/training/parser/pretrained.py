"""The network that training starts from."""

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import torch
from safetensors import SafetensorError
from safetensors.torch import load_file
from torch import Tensor

from paxflow.components.biaffine.inputs import WordPieces
from paxflow.components.biaffine.inventory import Inventory
from paxflow.pipeline.errors import ConfigError, described
from paxflow.training.parser.encoder import Dimensions
from paxflow.training.parser.export import import_network
from paxflow.training.parser.network import Network
from paxflow.training.parser.treebank import Tree, extended

_DIMENSIONS = ("num_hidden_layers", "hidden_size", "num_attention_heads", "intermediate_size")
_LAYER_PARTS = {
    "query_key_value": [f"attention.self.{part}" for part in ("query", "key", "value")],
    "attended": ["attention.output.dense"],
    "attention_norm": ["attention.output.LayerNorm"],
    "expand": ["intermediate.dense"],
    "contract": ["output.dense"],
    "output_norm": ["output.LayerNorm"],
}


def from_encoder(folder: Path, trees: Sequence[Tree]) -> Network:
    """A new parser on a BERT encoder, stored as Hugging Face does."""
    for column in ("lemma", "upos", "xpos"):
        if not any(getattr(word, column) for tree in trees for word in tree):
            remedy = "Fill the column in, or leave out --encoder to fine-tune a model."
            raise ConfigError(f"the trees have no {column.upper()} to learn from. {remedy}")
    try:
        config = json.loads((folder / "config.json").read_bytes())
        size = Dimensions(*(config[name] for name in _DIMENSIONS))
        pieces = (folder / "vocab.txt").read_text("utf-8-sig").removesuffix("\n").split("\n")
        WordPieces(pieces).encode([""])  # it needs the special pieces
        network = Network(extended(Inventory(pieces=pieces), trees), size)
        stored = load_file(folder / "model.safetensors")
        weights = {name.removeprefix("bert."): each for name, each in stored.items()}
        network.encoder.load_state_dict(_renamed(weights, size), strict=False)
    except (OSError, ValueError, LookupError, TypeError, RuntimeError, SafetensorError) as error:
        raise ConfigError(
            f"cannot read the encoder in {folder} ({described(error)}). Give the folder of an "
            "uncased BERT model, with config.json, vocab.txt and model.safetensors."
        ) from None
    return network


def from_model(path: Path, trees: Sequence[Tree]) -> Network:
    """A trained parser, with room for the tags, lemma edits and relations that are new to it."""
    trained = import_network(path)
    network = Network(extended(trained.inventory, trees), trained.size)
    weights = network.state_dict()
    for name, known in trained.state_dict().items():
        weights[name][: len(known)] = known
    return network


def _renamed(bert: Mapping[str, Tensor], size: Dimensions) -> dict[str, Tensor]:
    first_segment = bert["embeddings.token_type_embeddings.weight"][0]
    weights = {
        "entries.weight": bert["embeddings.word_embeddings.weight"],
        "positions.weight": bert["embeddings.position_embeddings.weight"] + first_segment,
    }
    for kind in ("weight", "bias"):
        weights[f"norm.{kind}"] = bert[f"embeddings.LayerNorm.{kind}"]
        for layer in range(size.layers):
            for ours, theirs in _LAYER_PARTS.items():
                parts = [bert[f"encoder.layer.{layer}.{part}.{kind}"] for part in theirs]
                weights[f"layers.{layer}.{ours}.{kind}"] = torch.cat(parts)
    return weights
