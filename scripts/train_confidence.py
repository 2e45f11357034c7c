"""Rebuild the confidence model of `pax`. Usage: python scripts/train_confidence.py DATA"""

import logging
from pathlib import Path

import typer

from paxflow.cli.evaluate import print_reports
from paxflow.components.pax.confidence import MODEL_FILE
from paxflow.training.confidence import Evidence, save, train


def evidence_in(data: Path) -> Evidence:
    gum = sorted((data / "treebank" / "gum").rglob("*.conllu"))
    return Evidence(data / "propbank" / "dev.conllu", data / "carb" / "dev-gold.tsv", gum)


def main(data: Path) -> None:
    logging.disable(logging.WARNING)
    evidence = evidence_in(data)
    for name, report in evidence.cross_validated().items():
        print_reports({name: report}, calibration=True)
    save(train(evidence.examples), Path(__file__).parent.parent / "components/pax" / MODEL_FILE)


if __name__ == "__main__":
    typer.run(main)
