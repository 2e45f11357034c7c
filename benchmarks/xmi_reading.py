"""Time the reading of our own XMI by paxflow and by cassis, and print Markdown.

Usage: python benchmarks/xmi_reading.py CORPUS [ROUNDS]

CORPUS has a paragraph on each line, and the first 200 are parsed. Both readers are given the
files' bytes and a loaded type system. They take turns, and each counts with its median CPU time.
"""

import gc
import io
import statistics
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path

import cassis

import paxflow
from paxflow.pipeline.formats.reader import ReadOptions
from paxflow.pipeline.formats.uima.xmi_reader import XmiReader
from paxflow.typesystem.foreign import definitions_of

PARAGRAPHS = 200

Read = Callable[[bytes], cassis.Cas]


def seconds_for(read: Read, files: Sequence[bytes]) -> float:
    started = time.process_time()
    for file in files:
        read(file)
    return time.process_time() - started


def main(corpus: Path, rounds: int = 3) -> None:
    paragraphs = list(filter(None, corpus.read_text(encoding="utf-8").splitlines()))[:PARAGRAPHS]
    pipeline = paxflow.load()
    typesystem, types = pipeline.typesystem, definitions_of(pipeline.typesystem)
    reader = XmiReader(ReadOptions(), typesystem)

    def ours(file: bytes) -> cassis.Cas:
        return reader.read(paxflow.Source("a", file, "xmi", types))

    def theirs(file: bytes) -> cassis.Cas:
        return cassis.load_cas_from_xmi(io.BytesIO(file), typesystem)

    corpora = {
        name: [paxflow.export(cas, "xmi").encode() for cas in pipeline.stream(texts)]
        for name, texts in (
            ("A file for each paragraph", paragraphs),
            ("One file", ["\n\n".join(paragraphs)]),
        )
    }
    gc.freeze()  # or each collection would walk the pipeline's models
    words = sum(len(paragraph.split()) for paragraph in paragraphs)
    print(f"{len(paragraphs):,} paragraphs, {words:,} words, median of {rounds}\n")
    print("| Reading XMI | cassis, words/s | paxflow, words/s | Times faster |\n|---|---|---|---|")
    for name, files in corpora.items():
        if len(ours(files[0]).select_all_fs()) != len(theirs(files[0]).select_all_fs()):
            sys.exit("the readers do not find the same structures.")
        times = [[seconds_for(read, files) for read in (theirs, ours)] for _ in range(rounds)]
        slow, fast = map(statistics.median, zip(*times, strict=True))
        print(f"| {name} | {words / slow:,.0f} | {words / fast:,.0f} | {slow / fast:.1f} |")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), *map(int, sys.argv[2:]))
