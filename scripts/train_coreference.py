"""Rebuild the shipped ranker of `coreference`. Usage: python scripts/train_coreference.py DATA"""

import logging
from pathlib import Path

import typer

from paxflow.cli.train.coreference import coreference

OUTPUT = Path(__file__).parent.parent / "components" / "coreference" / "ranker.json"
CORPORA = (
    "treebank/gum/train",
    "coreference/gap-development.tsv",
    "treebank/gum-more/train",
    "coreference/litbank/train",
)


def main(data: Path) -> None:
    logging.basicConfig(level=logging.INFO, format="%(message)s")
    coreference([data / corpus for corpus in CORPORA], OUTPUT, fresh=True)


if __name__ == "__main__":
    typer.run(main)
