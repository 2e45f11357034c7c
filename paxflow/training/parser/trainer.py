"""The training loop."""

import copy
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from random import Random
from statistics import median

import torch
from torch import Tensor
from torch.nn import functional

from paxflow.training.parser.augmentation import augmented
from paxflow.training.parser.batches import UNKNOWN, Batch, Batcher
from paxflow.training.parser.encoder import IMPOSSIBLE
from paxflow.training.parser.network import Network
from paxflow.training.parser.treebank import Tree
from paxflow.training.progress import track

_BATCH_PIECES = 500
_MASKED_SHARE = 0.04
_ENCODER_RATE = 3e-4  # of its last layer
_RATE_DECAY_PER_LAYER = 0.9
_HEAD_RATE = 1.5e-3
_ADDED_TO_ENCODER = ("shapes", "suffix", "distance_bias")
_WARM_UP = 0.03
_FINAL_RATE = 0.03
_AVERAGED_SHARE = 0.07  # of the steps so far: the horizon of the moving average
_FULL_EPOCHS = 2


@dataclass(frozen=True)
class Schedule:
    """How long and how hard to train. `minutes`, if given, is used instead of `epochs`."""

    epochs: int
    minutes: float | None = None
    rate_factor: float = 1.0
    seed: int = 0


@dataclass
class Progress:
    """How far training has come. `resting` are the sentences that the next epoch skips."""

    epochs: int = 0
    steps: int = 0
    words: int = 0
    seconds: float = 0.0
    loss: float = 0.0
    resting: list[int] = field(default_factory=list)


class Trainer:
    """Trains a network, and keeps in `average` the moving average of its weights."""

    def __init__(self, network: Network, trees: Sequence[Tree], schedule: Schedule) -> None:
        self.network, self.trees, self.schedule = network, trees, schedule
        self.average = copy.deepcopy(network).eval().requires_grad_(False)
        self.progress = Progress()
        self._batcher = Batcher(network.inventory)
        trained = [(name, each) for name, each in network.named_parameters() if each.requires_grad]
        self._rates = [self._peak_rate(name) * schedule.rate_factor for name, _ in trained]
        groups = [{"params": [each], "weight_decay": 0.02 * (each.ndim > 1)} for _, each in trained]
        self.optimizer = torch.optim.AdamW(groups, betas=(0.9, 0.98), fused=True)

    def run(self) -> Iterator[Progress]:
        """Trains to the end of the schedule, and pauses after each epoch."""
        torch.set_flush_denormal(True)  # they slow a CPU down many times
        while self._share_done(0) < 1:
            self._epoch()
            yield self.progress

    def _epoch(self) -> None:
        progress = self.progress
        random = Random(f"{self.schedule.seed} {progress.epochs}")
        torch.manual_seed(random.getrandbits(32))
        resting = set(progress.resting)
        trees = {
            n: augmented(tree, random) for n, tree in enumerate(self.trees) if n not in resting
        }
        groups = self._batcher.groups(trees, _BATCH_PIECES, random)
        losses: dict[int, float] = {}
        started = time.monotonic() - progress.seconds
        for number, group in enumerate(track(groups, f"Epoch {progress.epochs + 1}")):
            done = self._share_done((number + 0.5) / len(groups))
            if done >= 1:
                break
            batch = self._batcher.batch([trees[n] for n in group], _MASKED_SHARE)
            losses.update(zip(group, self._step(batch, done), strict=True))
            progress.words += sum(len(trees[n]) for n in group)
            progress.seconds = time.monotonic() - started
        progress.epochs += 1
        progress.loss = sum(losses.values()) / len(losses)
        if progress.epochs >= _FULL_EPOCHS:
            # The half that is parsed best has little to teach, and sits out one epoch.
            typical = median(losses.values())
            progress.resting = [n for n, loss in losses.items() if loss < typical]

    def _share_done(self, of_this_epoch: float) -> float:
        if self.schedule.minutes:
            return self.progress.seconds / 60 / self.schedule.minutes
        return (self.progress.epochs + of_this_epoch) / self.schedule.epochs

    def _step(self, batch: Batch, done: float) -> list[float]:
        """Learns from a batch. Returns each sentence's parsing loss per word."""
        rate = min(done / _WARM_UP, 1 - (1 - _FINAL_RATE) * done)
        for group, peak in zip(self.optimizer.param_groups, self._rates, strict=True):
            group["lr"] = peak * rate
        parsing, auxiliary = _losses(self.network.train(), batch)
        lengths = (batch.heads != UNKNOWN).sum(1)
        torch.autograd.backward((parsing + auxiliary).sum() / lengths.sum())
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), 2.0)
        self.optimizer.step()
        self.optimizer.zero_grad()
        self.progress.steps += 1
        weight = 1 / (1 + _AVERAGED_SHARE * self.progress.steps)
        for mean, each in zip(self.average.parameters(), self.network.parameters(), strict=True):
            if each.requires_grad:
                mean.lerp_(each.detach(), weight)
        return (parsing.detach() / lengths).tolist()

    def _peak_rate(self, name: str) -> float:
        if not name.startswith("encoder.") or any(part in name for part in _ADDED_TO_ENCODER):
            return _HEAD_RATE
        layer = int(name.split(".")[2]) if name.startswith("encoder.layers.") else -1
        return _ENCODER_RATE * _RATE_DECAY_PER_LAYER ** (self.network.size.layers - 1 - layer)


def _losses(network: Network, batch: Batch) -> tuple[Tensor, Tensor]:
    """For each sentence, the loss of its tree and the loss of all else."""
    scores = network(batch.pieces)
    relations = network.relations(scores.states, batch.heads.clamp(min=0))
    edits = scores.edits.masked_fill(~batch.fitting_edits, IMPOSSIBLE)
    parsing = _loss(scores.arcs, batch.heads) + _loss(relations, batch.relations)
    tagging = _loss(scores.xpos, batch.xpos) + _loss(scores.upos, batch.upos)
    lemmas = _loss(edits, batch.edits) + _loss(scores.casings, batch.casings)
    return parsing, 0.4 * (_loss(scores.draft_arcs, batch.heads) + tagging + lemmas)


def _loss(logits: Tensor, targets: Tensor) -> Tensor:
    each = functional.cross_entropy(logits.flatten(0, 1), targets.flatten(), reduction="none")
    return each.view_as(targets).sum(1)
