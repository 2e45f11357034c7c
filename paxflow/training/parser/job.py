"""From trees to a model file."""

import logging
from collections.abc import Sequence
from pathlib import Path

import torch

from paxflow.components.biaffine.inputs import MOST_PIECES
from paxflow.pipeline.errors import ConfigError
from paxflow.training.parser import checkpoint_of, checkpoints
from paxflow.training.parser.batches import Batcher
from paxflow.training.parser.export import export_network
from paxflow.training.parser.network import Network
from paxflow.training.parser.pretrained import from_encoder, from_model
from paxflow.training.parser.trainer import Schedule, Trainer
from paxflow.training.parser.treebank import Tree

logger = logging.getLogger(__name__)


def train(
    trees: Sequence[Tree], base: Path, schedule: Schedule, output: Path, threads: int
) -> None:
    """`base` is a model file or an encoder's folder. A checkpoint of `output` is resumed."""
    torch.set_num_threads(threads)
    torch.manual_seed(schedule.seed)
    network = (from_encoder if base.is_dir() else from_model)(base, trees)
    trainer = Trainer(network, _short_enough(trees, network), schedule)
    if (checkpoint := checkpoint_of(output)).exists():
        checkpoints.restore(trainer, checkpoint)
        logger.info("Resuming after epoch %d.", trainer.progress.epochs)
    for progress in trainer.run():
        checkpoints.save(trainer, checkpoint)
        logger.info(
            "Epoch %d is saved: loss %.3f, after %s words and %.1f minutes.",
            *(progress.epochs, progress.loss, f"{progress.words:,}", progress.seconds / 60),
        )
    export_network(trainer.average, output)
    checkpoint.unlink()


def _short_enough(trees: Sequence[Tree], network: Network) -> list[Tree]:
    batcher = Batcher(network.inventory)
    kept = [tree for tree in trees if batcher.size(tree) <= MOST_PIECES]
    if not kept:
        raise ConfigError(f"every sentence has more than {MOST_PIECES} word pieces. Split them.")
    if skipped := len(trees) - len(kept):
        logger.warning(
            "%d of the sentences have over %d word pieces, and are skipped.", skipped, MOST_PIECES
        )
    return kept
