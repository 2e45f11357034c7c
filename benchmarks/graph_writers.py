"""What the graph writers cost: CPU time beside the pipeline's, and the memory of merging.

Usage: python benchmarks/graph_writers.py DOCUMENTS...

For the memory, the documents are given once and then twenty times, so that the edges multiply and
the distinct entities do not.
"""

import sys
import tempfile
import time
import tracemalloc

import paxflow
from paxflow.pipeline.formats.graph.graphml import GraphMlWriter
from paxflow.pipeline.formats.graph.turtle import TurtleWriter
from paxflow.pipeline.formats.jsonl.writer import JsonlWriter
from paxflow.pipeline.formats.merging import MergingWriter
from paxflow.pipeline.formats.writer import Selection

COPIES = 20


def merge(writer: MergingWriter, parts: list[bytes], copies: int = 1) -> int:
    """Gives the size of the result."""
    with tempfile.TemporaryFile() as file:
        for _ in range(copies):
            file.writelines(parts)
        return sum(map(len, writer.merged(file)))


def peak_memory(writer: MergingWriter, parts: list[bytes], copies: int) -> str:
    tracemalloc.start()
    merge(writer, parts, copies)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{peak / 1e6:.1f} MB"


def main(inputs: list[str]) -> None:
    pipeline = paxflow.load("graph")
    started = time.process_time()
    documents = list(pipeline.stream(paxflow.read(*inputs)))
    annotating = time.process_time() - started
    print(f"| Format | In workers | Merging | Size | Memory | With {COPIES} copies |")
    print("|---|---|---|---|---|---|")
    started = time.process_time()
    size = sum(len(JsonlWriter(Selection()).encode(cas)) for cas in documents)
    share = (time.process_time() - started) / annotating
    print(f"| jsonl | {share:.1%} | | {size / 1e6:.1f} MB | | |")
    for name, kind in {"graphml": GraphMlWriter, "turtle": TurtleWriter}.items():
        writer, started = kind(Selection()), time.process_time()
        parts = list(map(writer.part, documents))
        summarised = time.process_time()
        size = merge(writer, parts)
        seconds = summarised - started, time.process_time() - summarised
        cells = [f"{each / annotating:.1%}" for each in seconds] + [f"{size / 1e6:.1f} MB"]
        cells += (peak_memory(writer, parts, copies) for copies in (1, COPIES))
        print(f"| {name} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main(sys.argv[1:])
