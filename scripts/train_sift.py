"""Rebuild the shipped SIFT model from the public data, and print its scores.

Usage: python scripts/train_sift.py DATA [MODEL]

It learns only from MASC train, GUM, CRAFT, UD English EWT train and Re-DocRED, whose licences
allow us to ship the result. MASC dev and CoNLL04 serve for scoring.
"""

from pathlib import Path
from typing import Annotated

import typer
from sift_data import annotated_sentences, corpora

from paxflow.cli.messages import logger, send_to_standard_error
from paxflow.cli.train.sift import print_scores
from paxflow.components.sift import SHIPPED_MODEL, storage
from paxflow.evaluation.gold_trees import read_treebank
from paxflow.evaluation.mentions import Mentions
from paxflow.evaluation.parseval import Parseval
from paxflow.training.sift import TrainingData, train

CRAFT_EVERY = 3  # all of it would outweigh the everyday English


def main(data: Path, model: Annotated[Path, typer.Argument()] = SHIPPED_MODEL) -> None:
    send_to_standard_error()
    banks = data / "treebank"
    masc = read_treebank(banks / "masc" / "train")
    craft = read_treebank(banks / "craft")[::CRAFT_EVERY]
    trees = masc + corpora.gum_trees(banks / "gum") + craft
    tagged = list(map(corpora.tagged, corpora.conllu(data / "ud-ewt" / "train.conllu")))
    logger.info("Labelling descriptors and relations.")
    annotated = annotated_sentences(data, [*tagged, *map(corpora.tagged_tree, masc)])
    material = TrainingData(trees, annotated, tagged)
    storage.save(train(material, is_published=False), model)
    print_scores("MASC dev", Parseval(banks / "masc" / "dev"), model)
    news = corpora.conll04(data / "relations" / "conll04-dev.json")
    print_scores("CoNLL04 dev", Mentions(news), model)


if __name__ == "__main__":
    typer.run(main)
