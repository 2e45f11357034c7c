"""Training the model of `biaffine`. The modules that read and score trees need no PyTorch."""

from importlib.util import find_spec
from pathlib import Path

from paxflow.pipeline.errors import NotInstalledError


def require_pytorch() -> None:
    if not all(map(find_spec, ("torch", "onnx", "safetensors"))):
        remedy = "Run: pip install 'paxflow[train]'"
        raise NotInstalledError(f"training a parser needs PyTorch, ONNX and safetensors. {remedy}")


def checkpoint_of(output: Path) -> Path:
    return output.with_name(output.name + ".checkpoint")
