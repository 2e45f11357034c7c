"""Saving the state of training, and going on from it."""

import json
import zlib
from dataclasses import asdict
from pathlib import Path

from safetensors import SafetensorError, safe_open
from safetensors.torch import load_file, save_file
from torch import Tensor

from paxflow.pipeline.errors import ConfigError
from paxflow.training.parser.trainer import Progress, Trainer

_REMEDY = "Delete it to start anew."


def save(trainer: Trainer, path: Path) -> None:
    parts = {"network": trainer.network.state_dict(), "average": trainer.average.state_dict()}
    parts |= {str(n): state for n, state in trainer.optimizer.state_dict()["state"].items()}
    tensors = {f"{part}/{name}": each for part in parts for name, each in parts[part].items()}
    metadata = {"progress": json.dumps(asdict(trainer.progress)), "task": _fingerprint(trainer)}
    save_file(tensors, unfinished := path.with_name(path.name + ".part"), metadata)
    unfinished.replace(path)


def restore(trainer: Trainer, path: Path) -> None:
    parts: dict[str, dict[str, Tensor]] = {}
    try:
        with safe_open(path, "pt") as file:
            metadata = file.metadata()
        task, progress = metadata["task"], Progress(**json.loads(metadata["progress"]))
        for key, tensor in load_file(path).items():
            part, name = key.split("/")
            parts.setdefault(part, {})[name] = tensor
    except (SafetensorError, ValueError, LookupError, TypeError):
        raise ConfigError(f"the checkpoint {path} is damaged. {_REMEDY}") from None
    if task != _fingerprint(trainer):
        raise ConfigError(f"the checkpoint {path} is of other trees or another model. {_REMEDY}")
    trainer.network.load_state_dict(parts.pop("network"))
    trainer.average.load_state_dict(parts.pop("average"))
    state = {int(number): each for number, each in parts.items()}
    trainer.optimizer.load_state_dict(trainer.optimizer.state_dict() | {"state": state})
    trainer.progress = progress


def _fingerprint(trainer: Trainer) -> str:
    task = trainer.trees, trainer.network.size, trainer.network.inventory.model_dump()
    return str(zlib.crc32(json.dumps(task).encode()))
