"""Time queries beside the parsing of their corpus, start-up included, and print Markdown.

Usage: python benchmarks/query.py CORPUS [ROUNDS]

CORPUS has a paragraph on each line, and each is a document. Every command has one worker, and
counts with its median round. A few hundred paragraphs will do, but start-up then weighs more.
"""

import shutil
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path
from statistics import median

from speed import Bench, Command, Cost

from paxflow.query.store import STORE_FILE

PASSIVES = '//node[@pos="verb" and @rel="hd" and ../node[@rel="nsubjpass"]]'
PARSING = "Parsing, to XMI"
COUNT = ("--xpath", PASSIVES, "--count")


def query(corpus: Path, *arguments: str) -> Command:
    return ["-m", "paxflow", "query", corpus, *arguments, "--workers", 1]


def linked(parsed: Path, folder: Path, step: int = 1, copies: int = 1) -> Path:
    """A corpus of links to some of the documents, or to each of them several times."""
    folder.mkdir()
    for path in sorted(parsed.rglob("*.xmi"))[::step]:
        for copy in range(copies):
            (folder / f"{copy}-{path.name}").symlink_to(path)
    return folder


def ten_times(parsed: Path, folder: Path) -> Path:
    """With the store that a first query would leave, which would take ten times as long to make."""
    linked(parsed, folder, copies=10)
    (folder / STORE_FILE).write_bytes((parsed / STORE_FILE).read_bytes())
    with closing(sqlite3.connect(folder / STORE_FILE)) as store, store:
        rows = store.execute("SELECT * FROM pieces").fetchall()
        store.execute("DELETE FROM pieces")
        for copy in range(10):
            renamed = ((b"%d-%s" % (copy, file.split(b"/")[-1]), *rest) for file, *rest in rows)
            store.executemany("INSERT INTO pieces VALUES (?, ?, ?, ?, ?, ?)", renamed)
    return folder


def first_query(bench: Bench, parsed: Path) -> dict[str, Cost]:
    """Each round parses afresh, and so leaves no store for its query."""
    source = bench.collection(bench.paragraphs)
    parsing = ["-m", "paxflow", "run", source, "-o", parsed, "--workers", 1]
    commands = {PARSING: parsing, "First XPath query": query(parsed, *COUNT)}
    rounds = []
    for _ in range(bench.rounds):
        shutil.rmtree(parsed, ignore_errors=True)
        rounds.append(bench.measure(commands, rounds=1))
    return {
        name: Cost(median(r[name].seconds for r in rounds), max(r[name].megabytes for r in rounds))
        for name in commands
    }


def measure(bench: Bench) -> dict[str, Cost]:
    costs = first_query(bench, parsed := bench.scratch / "parsed")
    tenth = linked(parsed, bench.scratch / "tenth", step=10)
    tenfold = ten_times(parsed, bench.scratch / "tenfold")
    costs |= bench.measure(
        {
            "First XPath query, a tenth of the corpus": query(tenth, *COUNT, "--store"),
            "Repeated XPath query, ten times the corpus": query(tenfold, *COUNT),
            "Repeated XQuery, `deaths`": query(parsed, "--xquery", "deaths"),
        },
        rounds=1,
    )
    return costs | bench.measure(
        {
            "Repeated XPath query": query(parsed, *COUNT),
            "Repeated XPath query, as a concordance": query(parsed, "--xpath", PASSIVES),
            "Repeated `--predicate use`": query(parsed, "--predicate", "use"),
        }
    )


def main(bench: Bench) -> None:
    costs = measure(bench)
    print(f"{len(bench.paragraphs):,} paragraphs; the XPath query is {PASSIVES}\n")
    print("| Command | Seconds | Times faster than parsing | Peak MB |\n|---|---|---|---|")
    for name, cost in costs.items():
        speed = "" if "corpus" in name else f"{costs[PARSING].seconds / cost.seconds:.1f}"
        print(f"| {name} | {cost.seconds:.1f} | {speed} | {cost.megabytes:,.0f} |")
    print("\n| Comparison | Result |\n|---|---|")
    for name, larger, smaller in (
        ("repeated", "Repeated XPath query, ten times the corpus", "Repeated XPath query"),
        ("first", "First XPath query", "First XPath query, a tenth of the corpus"),
    ):
        ratio = costs[larger].megabytes / costs[smaller].megabytes
        print(f"| Memory for ten times the corpus, {name} query | {ratio:.2f} times |")
    parsed = bench.scratch / "parsed"
    xmi = sum(path.stat().st_size for path in parsed.rglob("*.xmi"))
    print(f"| The store's size beside the XMI | {(parsed / STORE_FILE).stat().st_size / xmi:.1%} |")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(Bench(Path(sys.argv[1]), Path(scratch), int(sys.argv[2]) if sys.argv[2:] else 3))
