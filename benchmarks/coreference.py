"""Time `graph` against `default`, and `coreference` on documents of growing length.

Usage: python benchmarks/coreference.py CORPUS [WORDS]

CORPUS is raw text with a paragraph on each line, of which the first WORDS words are used. The
pipelines take turns on each document, so that both meet the same state of the machine. Times are
CPU time, and loading is left out.
"""

import time
from collections import Counter
from pathlib import Path

import typer

import paxflow

PARAGRAPHS = 10
GROWTH = (1, 4, 16)
BEFORE_COREFERENCE = ["tokenizer", {"use": "spacy", "with": {"entities": True}}, "np-chunker"]


def main(corpus: Path, words: int = typer.Argument(40_000)) -> None:
    text = " ".join(corpus.read_text(encoding="utf-8").split(" ")[:words])
    paragraphs = list(filter(None, text.splitlines()))
    compare_pipelines(paragraphs)
    compare_lengths(paragraphs)


def compare_pipelines(paragraphs: list[str]) -> None:
    pipelines = {name: paxflow.load(name) for name in ("default", "graph")}
    for pipeline in pipelines.values():
        pipeline(paragraphs[-1])
    seconds: Counter[str] = Counter()
    for start in range(0, len(paragraphs), PARAGRAPHS):
        for name, pipeline in pipelines.items():
            started = time.process_time()
            pipeline("\n\n".join(paragraphs[start : start + PARAGRAPHS]))
            seconds.update({name: time.process_time() - started})
    words = sum(len(paragraph.split()) for paragraph in paragraphs)
    for name, spent in seconds.items():
        print(f"{name}: {words / spent:,.0f} words/s, {seconds['default'] / spent:.2f} of default")


def compare_lengths(paragraphs: list[str]) -> None:
    parse, resolve = paxflow.load(BEFORE_COREFERENCE), paxflow.component("coreference")
    resolve(parse(paragraphs[-1]))
    for factor in GROWTH:
        text = "\n\n".join(paragraphs[: max(len(paragraphs) * factor // GROWTH[-1], 1)])
        cas, words = parse(text), len(text.split())
        started = time.process_time()
        resolve(cas)
        spent = time.process_time() - started
        print(
            f"coreference on one document of {words:,} words: {1e6 * spent / words:.0f} µs a word"
        )


if __name__ == "__main__":
    typer.run(main)
