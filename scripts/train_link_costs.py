"""Rebuild the shipped costs of `link-grammar`. Usage: python scripts/train_link_costs.py DATA"""

import logging
from pathlib import Path

import typer

from paxflow.components.link_grammar.costs import COSTS_FILE
from paxflow.training.link_costs import save, train


def main(data: Path) -> None:
    logging.disable(logging.WARNING)
    gum = sorted(data.glob("treebank/gum/train/*.conllu"))
    save(train([[data / "ud-ewt" / "train.conllu"], gum]), COSTS_FILE)


if __name__ == "__main__":
    typer.run(main)
