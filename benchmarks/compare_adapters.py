"""How far the Penn adapter agrees with the UD adapter, on texts that have both parses.

Usage: python benchmarks/compare_adapters.py FOLDER, which holds NAME.ptb beside NAME.conllu.
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import paxflow
from paxflow.pipeline.formats.conllu.reader import ConlluReader
from paxflow.pipeline.formats.parses.penn import PennReader
from paxflow.pipeline.formats.reader import Reader, ReadOptions, Source
from paxflow.typesystem import names
from paxflow.typesystem.layer import group, select

Triple = tuple[int | None, int | None, int | None, bool]
Sentence = tuple[list[str], set[Triple]]

FUNCTION_TAGS = re.compile(r"(?<=\()([A-Z]+)(?:-[A-Z]+)+")


def sentences(pipeline: paxflow.Pipeline, reader: type[Reader], text: str) -> Iterator[Sentence]:
    """Each sentence's words, and its clauses as the places of their heads, with their polarity."""
    cas = pipeline(reader(ReadOptions(), pipeline.typesystem).read(Source("document", text)))
    spans = select(cas, names.SENTENCE)
    layers = (group(select(cas, name), spans) for name in (names.TOKEN, names.PAS))
    for tokens, structures in zip(*layers, strict=True):
        places = {token.begin: number for number, token in enumerate(tokens)}
        triples = {
            (
                pas.subject and places[pas.subject.head.begin],
                places[pas.begin],
                pas.object and places[pas.object.head.begin],
                pas.negated,
            )
            for pas in structures
            if pas.kind == "clause"
        }
        yield [token.get_covered_text() for token in tokens], triples


def main(folder: Path) -> None:
    pipeline = paxflow.load()
    counts: dict[str, Counter[str]] = {"as given": Counter(), "no function tags": Counter()}
    for path in sorted(folder.glob("*.ptb")):
        trees = path.read_text(encoding="utf-8")
        conllu = path.with_suffix(".conllu").read_text(encoding="utf-8")
        gold = list(sentences(pipeline, ConlluReader, conllu))
        for count, text in zip(
            counts.values(), (trees, FUNCTION_TAGS.sub(r"\1", trees)), strict=True
        ):
            pairs = zip(gold, sentences(pipeline, PennReader, text), strict=True)
            for (words, wanted), (others, found) in pairs:
                if len(words) == len(others):
                    count.update(
                        sentences=1, ud=len(wanted), penn=len(found), both=len(wanted & found)
                    )
    for name, count in counts.items():
        both, penn, ud = count["both"], count["penn"], count["ud"]
        scores = (
            f"precision {both / penn:.3f}, recall {both / ud:.3f}, F1 {2 * both / (penn + ud):.3f}"
        )
        print(f"{name}: {scores} ({count['sentences']} sentences, {ud} structures from UD)")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
