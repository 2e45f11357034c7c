"""Rebuild the shipped pronunciation models from the public data, and print their dev scores.

Usage: python scripts/train_pronunciation.py DATA [LANGUAGE...]
"""

import subprocess
import sys
from pathlib import Path

from paxflow.components.pronunciation import DUTCH_RULES, LANGUAGES, MODELS


def main(data: Path, languages: list[str]) -> None:
    folder = data / "pronunciation"
    sources = {
        "en": [folder / "eng_us-train.tsv", "--dev", folder / "eng_us-dev.tsv"],
        "nl": [
            *(folder / "dut-train.tsv", folder / "dut-wikipron.tsv"),
            *("--dev", folder / "dut-dev.tsv", "--rules", DUTCH_RULES),
        ],
    }
    for language in languages or LANGUAGES:
        options = [*sources[language], "--language", language, "-o", MODELS / f"{language}.rules"]
        options += ["--learner", "none"]  # after this start, corrections gain nothing on new words
        command = [sys.executable, "-m", "paxflow", "train", "pronunciation", *map(str, options)]
        subprocess.run(command, check=True)


if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(LANGUAGES):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2:])
