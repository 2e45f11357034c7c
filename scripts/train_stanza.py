"""Train the small Stanza model that the benchmarks use. It is not Stanford's released model.

Usage: python scripts/train_stanza.py TREEBANK.conllu FOLDER

It takes about 30 minutes of one core on UD English EWT. Use it with `--set stanza.folder=FOLDER`.
"""

from pathlib import Path

import torch
import typer

from paxflow.training.stanza import train


def main(treebank: Path, folder: Path) -> None:
    torch.set_flush_denormal(True)  # they slow a CPU down many times over
    train(treebank, folder)


if __name__ == "__main__":
    typer.run(main)
