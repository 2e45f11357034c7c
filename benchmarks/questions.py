"""Time `paxflow ask` on 200,000 words and on ten times as many, and print Markdown.

Usage: python benchmarks/questions.py SQUAD_FILE [PARSED_FOLDER]

The file's paragraphs are parsed, unless PARSED_FOLDER has them already. The small corpus is the
first 200,000 words, and the large one has each of those documents ten times. So every word is ten
times as frequent, which is worse than in real text, but there are no new words.
"""

import json
import statistics
import sys
import tempfile
import time
from contextlib import ExitStack, closing
from itertools import accumulate
from pathlib import Path

from speed import Bench

import paxflow
from paxflow.evaluation.questions import read_squad
from paxflow.questions.answerer import Answerer
from paxflow.questions.folder import INDEX_FILE, IndexedFolder
from paxflow.questions.question import PARSING, parse_questions
from paxflow.questions.ranker import Ranker
from paxflow.questions.tables import Tables

WORDS, COPIES, QUESTIONS = 200_000, 10, 200


def linked(parsed: Path, folder: Path, documents: int, copies: int) -> Path:
    folder.mkdir()
    (folder / "TypeSystem.xml").write_bytes((parsed / "TypeSystem.xml").read_bytes())
    for path in sorted(parsed.rglob("*.xmi"), key=lambda path: int(path.stem))[:documents]:
        for copy in range(copies):
            (folder / f"{copy}-{path.name}").symlink_to(path.absolute())
    return folder


def milliseconds(folders: list[Path], questions: list[str]) -> list[list[float]]:
    """The CPU time of each question, parsing included. The corpora take turns."""
    tables, ranker, parser = Tables.load(), Ranker.read(), paxflow.load(PARSING)

    def timed(folder: IndexedFolder, text: str) -> float:
        started = time.process_time()
        (question,) = parse_questions([text], parser)
        folder.use(lambda index: Answerer(index, tables, ranker).answer(question))
        return (time.process_time() - started) * 1000

    with ExitStack() as stack:
        opened = [stack.enter_context(closing(IndexedFolder(f, tables, list))) for f in folders]
        times = [[timed(folder, text) for folder in opened] for text in ["Who won?", *questions]]
    return [sorted(column) for column in zip(*times[1:], strict=True)]


def main(squad: Path, parsed: Path | None, scratch: Path) -> None:
    paragraphs = [each for article in read_squad(squad).values() for each in article]
    totals = list(accumulate(len(context.split()) for context, _ in paragraphs))
    count = next((n for n, total in enumerate(totals, 1) if total >= WORDS), len(totals))
    source, bench = scratch / "paragraphs.jsonl", Bench(squad, scratch, rounds=1)
    source.write_text("".join(json.dumps({"text": text}) + "\n" for text, _ in paragraphs[:count]))
    if not parsed:
        parsed = scratch / "parsed"
        bench.measure({"": ["-m", "paxflow", "run", source, "-c", "questions", "-o", parsed]})
    folders = {n: linked(parsed, scratch / f"times-{n}", count, n) for n in (1, COPIES)}
    asked = [question.text for _, questions in paragraphs[:count] for question in questions]
    indexing = bench.measure(
        {n: ["-m", "paxflow", "ask", f, "--rebuild", "--workers", 1] for n, f in folders.items()}
    )
    starting = bench.measure({n: ["-m", "paxflow", "ask", f, asked[0]] for n, f in folders.items()})
    sample = asked[:: max(len(asked) // QUESTIONS, 1)]
    print("| Words | Median ms | Mean | 95% | Start-up s | Indexing s | Peak MB | Index MB |")
    print("|---|---|---|---|---|---|---|---|")
    for (n, folder), times in zip(
        folders.items(), milliseconds([*folders.values()], sample), strict=True
    ):
        figures = (
            *(totals[count - 1] * n, statistics.median(times), statistics.mean(times)),
            *(times[len(times) * 95 // 100], starting[n].seconds, indexing[n].seconds),
            *(indexing[n].megabytes, (folder / INDEX_FILE).stat().st_size / 1e6),
        )
        print("|", " | ".join(f"{figure:,.0f}" for figure in figures), "|")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        main(Path(sys.argv[1]), Path(sys.argv[2]) if sys.argv[2:] else None, Path(folder))
