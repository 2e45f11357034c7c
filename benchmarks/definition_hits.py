"""The precision of `definitions` in the middle of articles, where most sentences define nothing.

Usage: python benchmarks/definition_hits.py DATA

It takes paragraphs at random from a part of the encyclopedia that no label of the model comes from,
skips each article's first paragraph, and stops at 100 hits. `definition_hits.tsv` has a label for
each hit, model-labelled by the rule in scripts/train_definitions.py. Hits without one are printed.
"""

import random
from collections import Counter
from collections.abc import Iterator
from itertools import islice, pairwise
from pathlib import Path

import typer

import paxflow
from paxflow.evaluation.benchmark import sentence_key
from paxflow.evaluation.definitions import read_labelled
from paxflow.evaluation.files import read_text, records

PART = "text/encyclopedia/15.txt.gz"
LABELS = Path(__file__).with_suffix(".tsv")
HITS = 100
OPENING = "This opens the article.\n\n"


def later_paragraphs(data: Path) -> list[tuple[int, str]]:
    """With their line numbers. A blank line ends an article."""
    lines = enumerate(pairwise(["", *read_text(data / PART).split("\n")]), 1)
    paragraphs = [(number, line) for number, (before, line) in lines if before and line]
    random.Random(0).shuffle(paragraphs)
    return paragraphs


def hits(data: Path, words: Counter[str]) -> Iterator[tuple[tuple[str, str], str]]:
    """Each hit's line and the offset of its term, and how it reads."""
    silver = read_labelled(data / "definitions" / "silver-train.tsv.gz")
    trained_on = {sentence_key(sentence.text) for sentence in silver}
    paragraphs = later_paragraphs(data)
    documents = paxflow.load("definitions").stream(OPENING + text for _, text in paragraphs)
    for (number, text), cas in zip(paragraphs, documents, strict=True):
        words["read"] += len(text.split())
        for hit in cas.select("paxflow.type.Definition"):
            if sentence_key(sentence := hit.get_covered_text()) not in trained_on:
                parts = (each and each.get_covered_text() for each in (hit.term, hit.hypernym))
                place = str(number), str(hit.term.begin - len(OPENING))
                yield place, "\t".join(map(str, (*parts, hit.confidence, sentence)))


def main(data: Path) -> None:
    rows = records(LABELS, ("line", "term_begin", "label"))
    labels = {(row["line"], row["term_begin"]): row["label"] for _, row in rows}
    counts, words = Counter[str](), Counter[str]()
    for place, reading in islice(hits(data, words), HITS):
        counts[labels.get(place, "")] += 1
        if place not in labels:
            print(*place, reading, sep="\t")
    print(
        f"Of {counts.total()} hits in {words['read']:,} words, {counts['1']} are definitions, "
        f"{counts['?']} are partly so, {counts['0']} are not, and {counts['']} have no label."
    )


if __name__ == "__main__":
    typer.run(main)
