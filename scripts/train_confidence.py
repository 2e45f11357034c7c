"""Rebuild the confidence models of `pax`.

Usage: python scripts/train_confidence.py DATA [PIPELINE...]
"""

import logging
from pathlib import Path
from typing import Annotated

import typer

from paxflow.cli.evaluate import print_reports
from paxflow.components.pax.confidence import ARC_MODEL_FILE, MODEL_FILE
from paxflow.training.confidence import Evidence, save, train

FOLDER = Path(__file__).parent.parent / "components" / "pax"
MODELS = {"default": MODEL_FILE, "accurate": ARC_MODEL_FILE}


def evidence_in(data: Path, config: str = "default") -> Evidence:
    gum = sorted((data / "treebank" / "gum" / "dev").glob("*.conllu"))  # `biaffine` saw the rest
    return Evidence(config, data / "propbank" / "dev.conllu", data / "carb" / "dev-gold.tsv", gum)


def main(data: Path, pipelines: Annotated[list[str] | None, typer.Argument()] = None) -> None:
    if unknown := set(pipelines or ()) - MODELS.keys():
        raise typer.BadParameter(f"{min(unknown)} has no model. Choose from {', '.join(MODELS)}.")
    logging.disable(logging.WARNING)
    for config in pipelines or MODELS:
        evidence = evidence_in(data, config)
        save(train(evidence.examples), FOLDER / MODELS[config])
        for name, report in evidence.cross_validated().items():
            print_reports({f"{config}, {name}": report}, calibration=True)


if __name__ == "__main__":
    typer.run(main)
