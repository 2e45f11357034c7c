"""paxflow against medspaCy: F1 of each flag and speed, on twenty notes and on ConText's kit.

Usage: python benchmarks/clinical.py PYTHON [KIT]

PYTHON is the interpreter of an environment with medspaCy (`pip install medspacy==1.3.1`), and
KIT is `negation/context-dev.tsv`. Both systems get the text and the gold mentions. Speed is
in CPU time, without loading.
"""

import csv
import json
import re
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from paxflow.cli.messages import print_columns
from paxflow.components.assertion.cues import FLAGS
from paxflow.evaluation.context import ContextFlags, Labels
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.config import read_config
from paxflow.pipeline.model.pipeline import start
from paxflow.pipeline.model.plan import make_plan

HERE = Path(__file__).parent
MENTION = re.compile(r"\[([^]|]+)\|?([^]]*)\]")

Result = tuple[Labels, float]


def note_rows() -> Iterator[tuple[str, str, int, str]]:
    """The notes as a gold table."""
    notes = re.split(r"(?m)^=== .*\n", (HERE / "clinical_notes.txt").read_text(encoding="utf-8"))
    for note in notes[1:]:
        for found in MENTION.finditer(note):
            begin = len(MENTION.sub(r"\1", note[: found.start()]))
            yield MENTION.sub(r"\1", note), found[1], begin, found[2]


def ours(benchmark: ContextFlags) -> Result:
    config = read_config("clinical")
    benchmark.adapt(config)
    pipeline = start(make_plan(config), config)
    pipeline(benchmark.texts[0])
    started = time.process_time()
    documents = benchmark.annotate(pipeline)
    seconds = time.process_time() - started
    return benchmark.predictions(documents, Selection(())), seconds


def theirs(benchmark: ContextFlags, python: str, folder: Path) -> dict[str, Result]:
    numbers: dict[str, list[int]] = {}
    for number, mention in enumerate(benchmark.mentions):
        numbers.setdefault(mention.text, []).extend([number] if mention.span else [])
    gold = [(text, [benchmark.mentions[n].span for n in own]) for text, own in numbers.items()]
    given, taken = folder / "gold.json", folder / "flags.json"
    given.write_text(json.dumps(gold), encoding="utf-8")
    subprocess.run([python, HERE / "medspacy_flags.py", given, taken], check=True)
    results = {}
    for name, result in json.loads(taken.read_text(encoding="utf-8")).items():
        pairs = zip(numbers.values(), result["flags"], strict=True)
        found = [each for own, flags in pairs for each in zip(own, flags, strict=True)]
        labels = {flag: {number for number, flags in found if flag in flags} for flag in FLAGS}
        results[name] = labels, result["seconds"]
    return results


def compare(title: str, gold: Path, python: str, folder: Path) -> None:
    benchmark = ContextFlags(gold)
    results = {"paxflow": ours(benchmark), **theirs(benchmark, python, folder)}
    scores = [benchmark.score(labels).measures for labels, _ in results.values()]
    words = sum(len(text.split()) for text in benchmark.texts)
    rows = [
        [f"{flag} F1 ({len(wanted)})", *(f"{each.get(f'{flag} f1', 0):.3f}" for each in scores)]
        for flag, wanted in benchmark.gold.items()
    ]
    rows.append(["all flags right", *(f"{each['all flags right']:.3f}" for each in scores)])
    rows.append(["words a second", *(f"{words / seconds:,.0f}" for _, seconds in results.values())])
    print_columns([[f"{title} ({len(benchmark.mentions)} mentions)", *results], *rows])


def main(python: str, kit: str | None = None) -> None:
    with TemporaryDirectory() as name:
        notes = Path(name) / "notes.csv"
        with notes.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([("text", "term", "begin", "expected"), *note_rows()])
        compare("Twenty notes", notes, python, Path(name))
        if kit:
            compare("ConText's kit", Path(kit), python, Path(name))


if __name__ == "__main__":
    main(*sys.argv[1:])
