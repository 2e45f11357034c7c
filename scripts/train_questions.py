"""Rebuild the shipped ranker of `paxflow ask`. It needs the extra `fit`.

Usage: python scripts/train_questions.py DATA
"""

import sys
from pathlib import Path

from paxflow.cli import messages
from paxflow.questions.ranker import SHIPPED
from paxflow.training.questions import parse, train


def main(data: Path) -> None:
    messages.send_to_standard_error()
    articles = parse(data / "questions" / "train-wikipedia.json")
    train([paragraph for article in articles for paragraph in article]).ranker.write(SHIPPED)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
