"""Rebuild the confidence models of `pax`. Usage: python scripts/train_confidence.py DATA"""

import logging
from pathlib import Path

import typer

from paxflow.cli.evaluate import print_reports
from paxflow.components.pax.confidence import ARC_MODEL_FILE, MODEL_FILE
from paxflow.training.confidence import Evidence, save, train

MODELS = {"default": MODEL_FILE, "accurate": ARC_MODEL_FILE}


def evidence_in(data: Path, config: str = "default") -> Evidence:
    gum = sorted((data / "treebank" / "gum" / "dev").glob("*.conllu"))  # `biaffine` saw the rest
    return Evidence(config, data / "propbank" / "dev.conllu", data / "carb" / "dev-gold.tsv", gum)


def main(data: Path) -> None:
    logging.disable(logging.WARNING)
    for config, file in MODELS.items():
        evidence = evidence_in(data, config)
        for name, report in evidence.cross_validated().items():
            print_reports({f"{config}, {name}": report}, calibration=True)
        save(train(evidence.examples), Path(__file__).parent.parent / "components/pax" / file)


if __name__ == "__main__":
    typer.run(main)
