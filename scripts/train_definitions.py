"""Rebuild the model of `definitions`. Usage: python scripts/train_definitions.py DATA

It learns from three sources:
  - Wikipedia sentences labelled by position alone: an article's first sentence is a definition,
    and a later one is not. Many later ones are, so these count for little.
  - `definition_labels.tsv`: model-labelled sentences from the middle of encyclopedia articles, and
    from GUM and EWT. Most were chosen because an earlier classifier accepted or doubted them. A row
    points to a line of the public data, with the offsets of the sentence and of its term. The label
    is 1 if the sentence alone says what the term is, 0 if not, and ? if it does so only in part
    ("This is called X", "X is also known as Y", "X is a useful solvent").
  - `definition_sentences.tsv`: model-written and model-labelled sentences in the short style of
    textbooks and papers, which the encyclopedia lacks.
"""

import logging
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

import typer

from paxflow.components.definitions.model import FORMAT, SHIPPED
from paxflow.evaluation.definitions import LabelledSentence, read_labelled
from paxflow.evaluation.files import read_text, records
from paxflow.pipeline.model.config import read_config
from paxflow.training.definitions import Describer, train

LABELS = Path(__file__).with_name("definition_labels.tsv")
WRITTEN = Path(__file__).with_name("definition_sentences.tsv")
WRITTEN_IMPORTANCE = 2.0
SILVER_ROWS = 8000
LOOKS_DEFINING = re.compile(
    r"\b(is|are|was|were) (\w+ )?(an?|the|one|any|called|known)\b"
    r"|\b(refer|mean|defin|denot|describ)"
)
SILVER_IMPORTANCE = {True: 0.6, False: 0.15}
# In a glossary, a wrong entry costs more than a missing one.
IMPORTANCE = {"1": 1.0, "0": 1.4, "?": 1.2}


@cache
def lines_of(path: Path) -> list[str]:
    return read_text(path).split("\n")


def model_labelled(data: Path) -> Iterator[tuple[LabelledSentence, float]]:
    for _, row in records(LABELS, ("file", "line", "label")):
        line = lines_of(data / row["file"])[int(row["line"]) - 1]
        text = line[int(row["begin"]) : int(row["end"])]
        term = line[int(row["term_begin"]) : int(row["term_end"])]
        sentence = LabelledSentence(text, row["label"] == "1", (term,), is_later=True)
        yield sentence, IMPORTANCE[row["label"]]


def silver(data: Path) -> Iterator[tuple[LabelledSentence, float]]:
    """Their position is withheld, since it would give their label away."""
    for sentence in read_labelled(data / "definitions" / "silver-train.tsv.gz")[:SILVER_ROWS]:
        if sentence.is_definition or LOOKS_DEFINING.search(sentence.text):
            yield sentence, SILVER_IMPORTANCE[sentence.is_definition]


def written() -> Iterator[tuple[LabelledSentence, float]]:
    return ((replace(each, is_later=True), WRITTEN_IMPORTANCE) for each in read_labelled(WRITTEN))


def main(data: Path) -> None:
    logging.disable(logging.WARNING)
    sentences, importance = zip(*model_labelled(data), *silver(data), *written(), strict=True)
    examples = Describer(read_config("definitions")).examples(sentences)
    model = train([replace(e, importance=i) for e, i in zip(examples, importance, strict=True)])
    FORMAT.write(SHIPPED, model.to_json())
    print(f"{len(model.weights):,} weights from {len(sentences):,} sentences.")


if __name__ == "__main__":
    typer.run(main)
