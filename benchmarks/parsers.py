"""Time each parser's pipeline and the ensemble, and try them on the PAX paper's sentences.

Usage: python benchmarks/parsers.py SENTENCES [STANZA_FOLDER]

SENTENCES has a tokenised sentence on each line. The pipelines take turns on each slice of it, so
that all meet the same state of the machine. Loading is left out. `scripts/train_vote.py` gives
their accuracy.
"""

import logging
import sys
import time
from collections import Counter
from pathlib import Path

import paxflow

PARSERS = ("spacy", "accurate", "rules", "sift", "link-grammar", "stanza", "ensemble")
SLICE = 160
PAPER = {
    "President Barack Obama will not meet the Dalai Lama during his five-day trip to the U.S. "
    "capital.": {"Obama NOT meet Lama"},
    "Anna and Ben buy a car.": {"Anna buy car", "Ben buy car"},
    "Anna buys a car and sells his house.": {"Anna buy car", "Anna sell house"},
    "Anna buys a car and a house.": {"Anna buy car", "Anna buy house"},
}


def main(path: Path, stanza: str | None) -> None:
    sentences = list(filter(None, path.read_text(encoding="utf-8").splitlines()))
    pipelines = {name: pipeline for name in PARSERS if (pipeline := load(name, stanza))}
    logging.disable(logging.WARNING)
    right = {name: count_right(pipeline) for name, pipeline in pipelines.items()}  # and warm up
    seconds: Counter[str] = Counter()
    for start in range(0, len(sentences), SLICE):
        for name, pipeline in pipelines.items():
            started = time.perf_counter()
            list(pipeline.stream(sentences[start : start + SLICE]))
            seconds.update({name: time.perf_counter() - started})
    words = sum(len(sentence.split()) for sentence in sentences)
    for name, spent in seconds.items():
        print(
            f"{name}: {words / spent:,.0f} words/s, {seconds['spacy'] / spent:.2f} of spaCy's "
            f"pipeline; {right[name]} of the paper's {len(PAPER)} sentences right"
        )


def load(name: str, stanza: str | None) -> paxflow.Pipeline | None:
    settings = {"stanza.folder": stanza} if stanza and name in ("stanza", "ensemble") else {}
    try:
        return paxflow.load(name, settings)
    except paxflow.ConfigError as error:
        print(f"{name} is left out: {error}", file=sys.stderr)
        return None


def count_right(pipeline: paxflow.Pipeline) -> int:
    return sum(clauses(paxflow.triples(pipeline(text))) == PAPER[text] for text in PAPER)


def clauses(triples: list[paxflow.Triple]) -> set[str]:
    return {
        f"{t.subject and t.subject.head} {'NOT ' * t.negated}{t.predicate.lemma} "
        f"{t.object and t.object.head}"
        for t in triples
        if t.kind == "clause"
    }


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), next(iter(sys.argv[2:]), None))
